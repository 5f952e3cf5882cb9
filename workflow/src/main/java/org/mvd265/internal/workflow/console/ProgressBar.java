package org.mvd265.internal.workflow.console;

import java.util.Locale;

/** Shows frames done, speed and time left on the console's status line. */
public final class ProgressBar {
    private static final int WIDTH = 24;
    private static final long REDRAW_NANOS = 100_000_000;

    private final Console console;
    private final long total;
    private final long start = System.nanoTime();
    private long drawn = start - REDRAW_NANOS;
    private long done;

    /** The total is in frames, and negative if it is not known. */
    public ProgressBar(Console console, long total) {
        this.console = console;
        this.total = total;
        console.status(line(0, total, 0));
    }

    public synchronized void advance(int frames) {
        done += frames;
        long now = System.nanoTime();
        if (now - drawn >= REDRAW_NANOS) {
            drawn = now;
            console.status(line(done, total, (now - start) / 1e9));
        }
    }

    static String line(long done, long total, double seconds) {
        String speed = done == 0 ? "" : String.format(Locale.ROOT, "  %.1f fps", done / seconds);
        if (total <= 0) {
            return done + " frames" + speed;
        }
        int filled = (int) (WIDTH * Math.min(done, total) / total);
        String left = done == 0 ? "" : "  " + clock(Math.round(seconds * (total - done) / done)) + " left";
        return "[" + "#".repeat(filled) + "-".repeat(WIDTH - filled) + "] " + done + "/" + total + " frames" + speed
                + left;
    }

    private static String clock(long seconds) {
        return seconds < 3600
                ? String.format(Locale.ROOT, "%d:%02d", seconds / 60, seconds % 60)
                : String.format(Locale.ROOT, "%d:%02d:%02d", seconds / 3600, seconds / 60 % 60, seconds % 60);
    }
}

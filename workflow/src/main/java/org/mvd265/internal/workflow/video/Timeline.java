package org.mvd265.internal.workflow.video;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.mvd265.internal.workflow.file.Limits;

/** When each frame of a source is shown: at a steady rate, or by time stamps that vary. */
public final class Timeline {
    /** MPEG's clock. Finer stamps are rounded to it, so that long frames still fit a container's 32 bits. */
    private static final int FINEST_TIMESCALE = 90_000;

    private final Ratio rate;
    private final int frames;
    private final double origin;
    private final int timescale;

    /** The start of each frame and the end of the last, from 0; null at a steady rate. */
    private final long @Nullable [] ticks;

    private Timeline(Ratio rate, int frames, double origin, int timescale, long @Nullable [] ticks) {
        this.rate = rate;
        this.frames = frames;
        this.origin = origin;
        this.timescale = timescale;
        this.ticks = ticks;
    }

    /** The number of frames may be {@link VideoReader#UNKNOWN}. */
    public static Timeline steady(Ratio rate, int frames, double origin) {
        return new Timeline(rate, frames, origin, rate.numerator(), null);
    }

    /**
     * The time stamps of some frames.
     *
     * @param starts at least one, in order
     * @param lastDuration 0 if it is not known
     * @param timescale ticks per second
     */
    @SuppressWarnings("ArrayRecordComponent")
    record Stamps(long[] starts, long lastDuration, double timescale) {}

    /** Stamps that are only rounded become a steady rate, which is the stated one if that fits them. */
    static Timeline of(Stamps stamps, @Nullable Ratio stated, double origin) {
        long[] starts = stamps.starts;
        int last = starts.length - 1;
        double scale = Math.max(1, Math.min(FINEST_TIMESCALE, Math.rint(stamps.timescale))) / stamps.timescale;
        long[] ticks = new long[starts.length + 1];
        for (int i = 1; i <= last; i++) {
            ticks[i] = ticks[i - 1] + step((starts[i] - starts[0]) * scale - ticks[i - 1]);
        }
        ticks[last + 1] = ticks[last]
                + step(
                        stamps.lastDuration > 0
                                ? stamps.lastDuration * scale
                                : (double) ticks[last] / Math.max(1, last));
        Timeline stamped = stamped(ticks, (int) Math.round(stamps.timescale * scale), origin);
        Ratio even = last == 0 ? stamped.rate : Ratio.near((long) last * stamped.timescale, ticks[last]);
        if (stated != null && (stamped.fits(stated) || (stamped.fits(even) && stated.isCloseTo(even)))) {
            return steady(stated, starts.length, origin);
        }
        return stamped.fits(even) ? steady(even, starts.length, origin) : stamped;
    }

    /** Frames that share a stamp are moved apart, and a pause is at most what a container can state. */
    private static long step(double ticks) {
        return Math.max(1, Math.min(Integer.MAX_VALUE, Math.round(ticks)));
    }

    private static Timeline stamped(long[] ticks, int timescale, double origin) {
        int frames = ticks.length - 1;
        return new Timeline(Ratio.near((long) frames * timescale, ticks[frames]), frames, origin, timescale, ticks);
    }

    /** Stamps may have been rounded to their own ticks, or on the way to Matroska's milliseconds. */
    private boolean fits(Ratio steady) {
        double rounding = 1.001 * Math.max(1.0 / timescale, 0.001);
        return driftFrom(steady) <= Math.min(rounding, 0.25 / steady.value());
    }

    /** The most seconds by which a frame would be early or late at another rate. */
    public double driftFrom(Ratio other) {
        if (frames == VideoReader.UNKNOWN) {
            return rate.equals(other) ? 0 : Double.POSITIVE_INFINITY;
        }
        return IntStream.range(0, frames)
                .mapToDouble(frame -> Math.abs(seconds(frame) - frame / other.value()))
                .max()
                .orElse(0);
    }

    /** The frames from one on; all the rest if the count is null. */
    public Timeline part(int first, @Nullable Integer count) {
        int length = count != null ? count : frames > first ? frames - first : VideoReader.UNKNOWN;
        double start = origin + seconds(first);
        if (ticks == null || length == VideoReader.UNKNOWN) {
            return steady(rate, length, start);
        }
        long[] part = new long[Math.max(1, Math.min(length, frames - first)) + 1];
        Arrays.setAll(part, i -> ticks(first + i) - ticks(first));
        return stamped(part, timescale, start);
    }

    /** The mean, if it varies. */
    public Ratio rate() {
        return rate;
    }

    public boolean isSteady() {
        return ticks == null;
    }

    /** How many the source lists, or {@link VideoReader#UNKNOWN}. Only decoding shows how many there are. */
    public int frames() {
        return frames;
    }

    /** When the first frame is shown, in seconds by its file's clock. */
    public double origin() {
        return origin;
    }

    /** Ticks per second. */
    public int timescale() {
        return timescale;
    }

    /** When a frame is shown, from the first one. Frames beyond the stamps last as long as the last of those. */
    public long ticks(int frame) {
        if (ticks == null) {
            return (long) frame * rate.denominator();
        }
        return frame <= frames ? ticks[frame] : ticks[frames] + (frame - frames) * (ticks[frames] - ticks[frames - 1]);
    }

    public double seconds(int frame) {
        return (double) ticks(frame) / timescale;
    }

    /** How many of its frames have their middle before a time from its start. */
    public int framesBefore(double time) {
        return (int) IntStream.range(0, frames == VideoReader.UNKNOWN ? Limits.MAX_FRAMES : frames)
                .takeWhile(frame -> seconds(frame) + seconds(frame + 1) < 2 * time)
                .count();
    }
}

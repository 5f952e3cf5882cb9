package org.mvd265.internal.workflow.mp4;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.mvd265.internal.workflow.file.Limits;

/**
 * Which stretch of a track is played, and when, in the track's ticks.
 *
 * @param delay how long after the start of the movie it begins
 * @param start the presentation time at which it begins
 * @param duration {@link #TO_THE_END} if it is not cut
 */
public record Edit(long delay, long start, long duration) {
    /** Beyond any time in a file, yet safe to add to one. */
    public static final long TO_THE_END = 1L << 61;

    private static final Edit WHOLE = new Edit(0, 0, TO_THE_END);
    private static final int NORMAL_SPEED = 1 << 16;

    /** The stretches of an {@code elst} box, at least one. Those that simply follow on are joined. */
    static List<Edit> read(@Nullable Box list, double trackTicksPerMovieTick) throws IOException {
        if (list == null) {
            return List.of(WHOLE);
        }
        Fields fields = list.versionedFields();
        long count = fields.u32();
        if (count > Limits.MAX_EDITS) {
            throw list.damaged("lists more than the limit of " + Limits.MAX_EDITS + " edits");
        }
        List<Edit> edits = new ArrayList<>();
        double delay = 0;
        for (long left = count; left > 0; left--) {
            double duration = Math.max(0, fields.time()) * trackTicksPerMovieTick;
            long start = Math.min(fields.time(), TO_THE_END);
            fields.skip(4);
            // A negative start marks a pause. A last stretch of no length runs to the end.
            if (start >= 0 && (duration > 0 || left == 1)) {
                Edit edit = new Edit(bounded(delay), start, duration > 0 ? bounded(duration) : TO_THE_END);
                append(edits, edit, Math.ceil(trackTicksPerMovieTick));
            }
            delay += duration;
        }
        return edits.isEmpty() ? List.of(WHOLE) : edits;
    }

    private static void append(List<Edit> edits, Edit next, double rounding) {
        Edit last = edits.isEmpty() ? null : edits.get(edits.size() - 1);
        if (last != null
                && Math.abs(next.start - last.end()) <= rounding
                && Math.abs(next.delay - last.delay - last.duration) <= rounding) {
            edits.set(edits.size() - 1, new Edit(last.delay, last.start, bounded(next.end() - last.start)));
        } else {
            edits.add(next);
        }
    }

    private static long bounded(double ticks) {
        return Math.max(0, Math.min(TO_THE_END, Math.round(ticks)));
    }

    public long end() {
        return start + duration;
    }

    /** What is left of it in a movie that starts so many ticks later, or earlier if negative. */
    public Edit from(long ticks) {
        long dropped = Math.max(0, ticks - delay);
        return new Edit(Math.max(0, delay - ticks), start + dropped, duration - dropped);
    }

    /** What is left of it in a movie of a given length. */
    public Edit until(long ticks) {
        return new Edit(delay, start, Math.min(duration, ticks - delay));
    }

    /** Its end in the movie's ticks. */
    long movieDuration(double movieTicksPerTrackTick) {
        return Math.round(delay * movieTicksPerTrackTick) + Math.round(duration * movieTicksPerTrackTick);
    }

    BoxBuilder toBox(double movieTicksPerTrackTick) {
        long wait = Math.round(delay * movieTicksPerTrackTick);
        long whole = movieDuration(movieTicksPerTrackTick);
        int bytes = Math.max(whole, start) > Integer.MAX_VALUE ? 8 : 4;
        BoxBuilder list = BoxBuilder.versioned("elst", bytes / 8, 0).u32(wait > 0 ? 2 : 1);
        if (wait > 0) {
            list.number(wait, bytes).number(-1, bytes).u32(NORMAL_SPEED);
        }
        return new BoxBuilder("edts")
                .add(list.number(whole - wait, bytes).number(start, bytes).u32(NORMAL_SPEED));
    }
}

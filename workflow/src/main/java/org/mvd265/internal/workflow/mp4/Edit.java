package org.mvd265.internal.workflow.mp4;

import java.io.IOException;
import org.jspecify.annotations.Nullable;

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

    /** A list of several stretches is taken as one, from the first one's start to the end of the track. */
    static Edit read(@Nullable Box list, double trackTicksPerMovieTick) throws IOException {
        if (list == null) {
            return WHOLE;
        }
        double delay = 0;
        Fields fields = list.versionedFields();
        for (long left = fields.u32(); left > 0; left--) {
            double duration = fields.time() * trackTicksPerMovieTick;
            long start = fields.time();
            fields.skip(4);
            if (start >= 0) {
                boolean cut = left == 1 && duration > 0;
                return new Edit(bounded(delay), Math.min(start, TO_THE_END), cut ? bounded(duration) : TO_THE_END);
            }
            delay += duration;
        }
        return WHOLE;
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

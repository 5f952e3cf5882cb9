package org.mvd265.internal.workflow.mux;

import org.mvd265.internal.workflow.video.Timeline;

/** The times of a video track, in ticks that are as fine as its longest wait allows. */
final class TrackClock {
    /** The movie counts in the video's ticks, which should be fine enough to place the sound. */
    private static final int USUAL_TIMESCALE = 10_000;

    private static final int COARSEST_ROUNDING = 1000;
    /** FFmpeg drops a table of composition offsets that reach 2^28. Some room is left for rounding. */
    private static final long MAX_OFFSET = (1 << 28) - 4;

    private final Timeline times;
    private final int timescale;
    private final long delay;

    /**
     * The leads are the least and the most by which a frame is shown after the time of its place in decoding order, in
     * the timeline's ticks.
     */
    TrackClock(Timeline times, long leastLead, long mostLead) {
        this.times = times;
        int own = times.timescale();
        long wait = Math.max(1, mostLead - leastLead);
        long parts = Math.min((USUAL_TIMESCALE - 1) / own + 1, MAX_OFFSET / wait);
        timescale = (int) (parts > 0 ? own * parts : own / ((wait - 1) / MAX_OFFSET + 1));
        if (parts == 0 && timescale < COARSEST_ROUNDING) {
            throw new IllegalArgumentException(
                    "neighbouring frames lie days apart, which MP4 cannot state; give --fps");
        }
        delay = scaled(-leastLead) + (parts > 0 ? 0 : 1);
    }

    int timescale() {
        return timescale;
    }

    /** How long the first frame is shown after it is decoded, so that none is shown before. */
    long delay() {
        return delay;
    }

    long ticks(int frame) {
        return scaled(times.ticks(frame));
    }

    private long scaled(long ticks) {
        int own = times.timescale();
        return ticks / own * timescale + (ticks % own * timescale + own / 2) / own;
    }
}

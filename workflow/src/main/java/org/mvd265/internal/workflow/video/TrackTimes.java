package org.mvd265.internal.workflow.video;

import java.io.IOException;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.mvd265.internal.workflow.file.InputException;
import org.mvd265.internal.workflow.mp4.HevcTrack;
import org.mvd265.internal.workflow.mp4.MovieTrack;

/** Which frames of a track its edit list shows, and when. Frames count as a decoder gives them out. */
public final class TrackTimes {
    private final MovieTrack track;
    private final HevcTrack.Times times;
    private final int first;
    private final int end;

    TrackTimes(HevcTrack hevc) throws IOException {
        track = hevc.track();
        times = hevc.times();
        int from = countBefore(track.edit().start());
        int to = countBefore(track.edit().end());
        first = from < to ? from : 0;
        end = from < to ? to : times.starts().length;
    }

    private int countBefore(long time) {
        return (int) Arrays.stream(times.starts()).filter(start -> start < time).count();
    }

    /** Whether a frame only serves those after it. */
    boolean isLeadIn(int frame) {
        return frame < first;
    }

    /** Whether the edit list ends before a frame. */
    boolean endsBefore(int frame) {
        return frame >= end && end < times.starts().length;
    }

    /** What the index shows to be wrong with the file, before any of it is decoded. */
    public @Nullable InputException damage() {
        return times.damage();
    }

    /** The mean rate, which is the one that the stream states if that fits. */
    public @Nullable Ratio rate(@Nullable Ratio stated) {
        Timeline timeline = timeline(stated);
        return timeline == null ? stated : timeline.rate();
    }

    /** Null if there is no frame. The rate is the one that the stream states, if it does. */
    @Nullable
    Timeline timeline(@Nullable Ratio stated) {
        if (end == 0) {
            return null;
        }
        long[] starts = times.starts();
        long lastDuration = end < starts.length ? starts[end] - starts[end - 1] : times.lastDuration();
        double origin =
                (double) (starts[first] - track.edit().start() + track.edit().delay()) / track.timescale();
        return Timeline.of(
                new Timeline.Stamps(Arrays.copyOfRange(starts, first, end), lastDuration, track.timescale()),
                stated,
                origin);
    }
}

package org.mvd265.internal.workflow.video;

import java.io.IOException;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;
import org.mvd265.internal.workflow.file.InputException;
import org.mvd265.internal.workflow.mp4.Edit;
import org.mvd265.internal.workflow.mp4.HevcTrack;

/** Which frames of a track its edit list shows, and when. Frames count as a decoder gives them out. */
public final class TrackTimes {
    private final int timescale;
    private final HevcTrack.Times times;
    private final BitSet shown = new BitSet();
    private final boolean inOrder;

    /** Of the frames that are shown, by the movie's clock. */
    private final long[] starts;

    TrackTimes(HevcTrack hevc) throws IOException {
        timescale = hevc.track().timescale();
        times = hevc.times();
        long[] all = times.starts();
        LongStream.Builder edited = LongStream.builder();
        boolean ordered = true;
        for (Edit edit : hevc.edits()) {
            int from = countBefore(edit.start());
            int to = countBefore(edit.end());
            ordered &= from == to || from >= shown.length();
            if (ordered && from < to) {
                shown.set(from, to);
                Arrays.stream(all, from, to).forEach(start -> edited.add(start - edit.start() + edit.delay()));
            }
        }
        inOrder = ordered;
        // A list that shows nothing is taken for a muxer's slip.
        boolean whole = !ordered || shown.isEmpty();
        shown.set(0, whole ? all.length : 0);
        starts = whole ? all : edited.build().toArray();
    }

    private int countBefore(long time) {
        long[] all = times.starts();
        int low = 0;
        for (int high = all.length; low < high; ) {
            int middle = (low + high) >>> 1;
            if (all[middle] < time) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }

    /** False if the edit list goes back to earlier frames. It is then passed over. */
    boolean isInOrder() {
        return inOrder;
    }

    /** Whether a player shows a frame. */
    public boolean shows(int frame) {
        return !isHidden(frame) && !endsBefore(frame);
    }

    /** Whether a frame only serves others. */
    boolean isHidden(int frame) {
        return frame < shown.length() && !shown.get(frame);
    }

    /** Whether the edit list ends before a frame. */
    boolean endsBefore(int frame) {
        return frame >= shown.length() && shown.length() < times.starts().length;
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
        int end = shown.length();
        if (end == 0) {
            return null;
        }
        long[] all = times.starts();
        long lastDuration = end < all.length ? all[end] - all[end - 1] : times.lastDuration();
        return Timeline.of(
                new Timeline.Stamps(starts, lastDuration, timescale), stated, (double) starts[0] / timescale);
    }
}

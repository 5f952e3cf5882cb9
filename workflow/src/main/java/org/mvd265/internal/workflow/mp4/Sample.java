package org.mvd265.internal.workflow.mp4;

import java.io.IOException;
import org.jspecify.annotations.Nullable;

/**
 * One coded frame of a track, of video or of sound. Times are in the track's ticks.
 *
 * @param offset where its bytes lie in the track's file
 * @param time when it is decoded
 * @param compositionOffset how much later it is shown
 * @param sync {@link #DEPENDENT}, {@link #SYNC}, or in HEVC that is being written its IRAP nal_unit_type
 * @param entry which of the track's sample entries describes it, from 0
 */
public record Sample(long offset, int size, long time, long duration, int compositionOffset, int sync, int entry) {
    /** Decoding cannot start here. */
    public static final int DEPENDENT = -1;

    public static final int SYNC = 0;

    /** A track's samples in decoding order. */
    public interface Cursor {
        /** Null at the end. Damage is an input exception, after all the samples before it. */
        @Nullable
        Sample next() throws IOException;
    }

    /** Starts a cursor at the first sample, as often as is needed. */
    public interface Source {
        Cursor open() throws IOException;
    }

    public boolean isSync() {
        return sync != DEPENDENT;
    }

    public long presentationTime() {
        return time + compositionOffset;
    }
}

package org.mvd265.internal.workflow.video;

import java.io.Closeable;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** One stream of source pictures. Faults are reported as input exceptions that name the file and the frame. */
public interface VideoReader extends Closeable {
    /** The length of a pipe, which shows only at its end. */
    int UNKNOWN = -1;

    Layout layout();

    Display display();

    /** The number of whole frames, or {@link #UNKNOWN}. */
    int frames();

    /** When its frames are shown; null if it does not say. */
    default @Nullable Timeline timeline() {
        Ratio rate = display().rate();
        return rate == null ? null : Timeline.steady(rate, frames(), 0);
    }

    /** What its file holds beside the pictures. */
    default Extras extras() {
        return Extras.NONE;
    }

    /** What is wrong after the last whole frame, where that shows without reading them all. */
    default @Nullable String damage() {
        return null;
    }

    /** The next picture, valid until the following call, or null at the end. */
    @Nullable
    Raster next() throws IOException;

    /** Whether its frames are still images. */
    default boolean isImages() {
        return false;
    }

    /** Whether the file is bare samples, whose layout it does not state. */
    default boolean isRaw() {
        return false;
    }

    default RangeTag rangeTag() {
        return RangeTag.NONE;
    }

    /** Passes over a picture; false at the end. */
    default boolean skip() throws IOException {
        return next() != null;
    }
}

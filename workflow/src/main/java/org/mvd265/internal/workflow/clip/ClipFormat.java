package org.mvd265.internal.workflow.clip;

import org.jspecify.annotations.Nullable;
import org.mvd265.api.media.DepthRepresentation;
import org.mvd265.api.media.Frame;
import org.mvd265.internal.workflow.video.Display;
import org.mvd265.internal.workflow.video.Ratio;
import org.mvd265.internal.workflow.video.Size;
import org.mvd265.internal.workflow.video.VideoReader;

/**
 * What a clip turned out to be.
 *
 * @param size of one view
 * @param bitDepth of the textures: 8, or 10 if a source has more
 * @param frames how many will be read, or {@link VideoReader#UNKNOWN} if only the end will tell
 * @param movingCameras whether the cameras change from frame to frame
 * @param depth what the depth levels stand for, if that is known
 */
public record ClipFormat(
        Size size,
        int bitDepth,
        int views,
        boolean hasDepth,
        Ratio rate,
        Display display,
        int frames,
        boolean movingCameras,
        @Nullable DepthRepresentation depth) {
    public ClipFormat(
            Size size, int views, boolean hasDepth, Ratio rate, Display display, int frames, boolean movingCameras) {
        this(size, 8, views, hasDepth, rate, display, frames, movingCameras, null);
    }

    /** Each view's texture, then its depth if it has one. */
    public int layers() {
        return hasDepth ? 2 * views : views;
    }

    public ClipFormat withFrames(int count) {
        return new ClipFormat(size, bitDepth, views, hasDepth, rate, display, count, movingCameras, depth);
    }

    ClipFormat withBitDepth(int bits) {
        return new ClipFormat(size, bits, views, hasDepth, rate, display, frames, movingCameras, depth);
    }

    public boolean isDepth(int layer) {
        return hasDepth && layer % 2 == 1;
    }

    public int viewOf(int layer) {
        return hasDepth ? layer / 2 : layer;
    }

    public Frame newFrame(int layer) {
        return isDepth(layer)
                ? Frame.depth(size.width(), size.height())
                : Frame.texture(size.width(), size.height(), bitDepth);
    }
}

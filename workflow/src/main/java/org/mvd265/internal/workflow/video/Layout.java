package org.mvd265.internal.workflow.video;

import org.mvd265.api.media.Frame;
import org.mvd265.internal.workflow.image.NumberImage;

/** How a source picture lies in memory: plane after plane, with samples of over 8 bits as little-endian pairs. */
public record Layout(Size size, Sampling sampling, int bitDepth) {
    public static Layout of(Frame frame) {
        return new Layout(
                new Size(frame.width(), frame.height()),
                frame.planeCount() == 1 ? Sampling.MONO : Sampling.YUV420,
                frame.bitDepth());
    }

    /** The bytes of a whole picture. */
    public int bytes() {
        return planeOffset(sampling.planes) * bytesPerSample();
    }

    /** Whether a region of this size, or a picture, holds whole chroma samples. */
    public boolean isWhole(Size region) {
        return (sampling.shiftX == 0 || region.width() % 2 == 0) && (sampling.shiftY == 0 || region.height() % 2 == 0);
    }

    /** Whether the samples are floats, which only depth may be. */
    public boolean hasFloats() {
        return bitDepth == NumberImage.FLOATS;
    }

    int bytesPerSample() {
        return (bitDepth + 7) / 8;
    }

    int planeWidth(int plane) {
        return plane == 0 ? size.width() : -(-size.width() >> sampling.shiftX);
    }

    /** In samples. */
    int planeOffset(int plane) {
        return plane == 0 ? 0 : size.samples() + (plane - 1) * planeWidth(1) * -(-size.height() >> sampling.shiftY);
    }

    /** Such as "10-bit 4:4:4". */
    public String describe() {
        return bitDepth + "-bit " + sampling;
    }
}

package org.mvd265.api.media;

import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A picture: 4:2:0 texture of 8 or 10 bits, or an 8-bit depth map (255 nearest, 0 farthest) that has luma alone.
 *
 * <p>Planes are stored row by row with no padding. The arrays are the frame's own, not copies.
 */
public final class Frame {
    private final int width;
    private final int height;
    private final int bitDepth;
    private final byte[][] planes;
    private final short[][] deepPlanes;
    private @Nullable Measurements measurements;
    private Capture capture = Capture.NONE;

    private Frame(int width, int height, int planeCount, int bitDepth) {
        if (width <= 0 || height <= 0 || (planeCount > 1 && ((width | height) & 1) != 0)) {
            throw new IllegalArgumentException(
                    "size " + width + "x" + height + " must be positive, and even for 4:2:0");
        }
        if (bitDepth != 8 && bitDepth != 10) {
            throw new IllegalArgumentException("the bit depth is " + bitDepth + " but must be 8 or 10");
        }
        this.bitDepth = bitDepth;
        this.width = width;
        this.height = height;
        planes = new byte[planeCount][];
        deepPlanes = new short[planeCount][];
        for (int c = 0; c < planeCount; c++) {
            int size = Math.multiplyExact(width, height) >> (c == 0 ? 0 : 2);
            planes[c] = new byte[bitDepth == 8 ? size : 0];
            deepPlanes[c] = new short[bitDepth == 8 ? 0 : size];
        }
    }

    /** An 8-bit 4:2:0 picture with every sample 0. */
    public static Frame texture(int width, int height) {
        return texture(width, height, 8);
    }

    /** The same with samples of 8 or 10 bits. */
    public static Frame texture(int width, int height, int bitDepth) {
        return new Frame(width, height, 3, bitDepth);
    }

    /** A depth map with every sample 0. */
    public static Frame depth(int width, int height) {
        return new Frame(width, height, 1, 8);
    }

    public int width() {
        return width;
    }

    public int height() {
        return height;
    }

    /** 3 for texture, 1 for depth. */
    public int planeCount() {
        return planes.length;
    }

    /** 8 or 10. */
    public int bitDepth() {
        return bitDepth;
    }

    /** The samples of Y (0), Cb (1) or Cr (2), to be read as unsigned. Of a 10-bit frame, a copy rounded to 8 bits. */
    public byte[] plane(int index) {
        if (bitDepth == 8) {
            return planes[index];
        }
        short[] deep = deepPlanes[index];
        byte[] rounded = new byte[deep.length];
        for (int i = 0; i < deep.length; i++) {
            rounded[i] = (byte) Math.min(255, (deep[i] + 2) >> 2);
        }
        return rounded;
    }

    /** The samples of a 10-bit frame, from 0 to 1023. */
    public short[] deepPlane(int index) {
        if (bitDepth == 8) {
            throw new IllegalStateException("the frame has 8 bits: use plane");
        }
        return deepPlanes[index];
    }

    /** The distances or disparities that a depth map's levels only approximate, if it has them. */
    public Optional<Measurements> measurements() {
        return Optional.ofNullable(measurements);
    }

    /** Gives a depth map its measurements, which may be of another size. Null takes them away. */
    public void setMeasurements(@Nullable Measurements value) {
        measurements = value;
    }

    /** When it was taken and how it was padded, as far as that is known. */
    public Capture capture() {
        return capture;
    }

    public void setCapture(Capture value) {
        capture = value;
    }
}

package org.mvd265.api.media;

import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * An 8-bit picture: 4:2:0 texture, or a depth map (255 nearest, 0 farthest) that has luma alone.
 *
 * <p>Planes are stored row by row with no padding. The arrays are the frame's own, not copies.
 */
public final class Frame {
    private final int width;
    private final int height;
    private final byte[][] planes;
    private @Nullable Measurements measurements;
    private Capture capture = Capture.NONE;

    private Frame(int width, int height, int planeCount) {
        if (width <= 0 || height <= 0 || (planeCount > 1 && ((width | height) & 1) != 0)) {
            throw new IllegalArgumentException(
                    "size " + width + "x" + height + " must be positive, and even for 4:2:0");
        }
        this.width = width;
        this.height = height;
        planes = new byte[planeCount][];
        for (int c = 0; c < planeCount; c++) {
            planes[c] = new byte[Math.multiplyExact(width, height) >> (c == 0 ? 0 : 2)];
        }
    }

    /** A 4:2:0 picture with every sample 0. */
    public static Frame texture(int width, int height) {
        return new Frame(width, height, 3);
    }

    /** A depth map with every sample 0. */
    public static Frame depth(int width, int height) {
        return new Frame(width, height, 1);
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

    /** The samples of Y (0), Cb (1) or Cr (2), to be read as unsigned. */
    public byte[] plane(int index) {
        return planes[index];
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

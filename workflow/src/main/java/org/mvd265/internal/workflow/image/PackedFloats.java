package org.mvd265.internal.workflow.image;

import java.awt.image.BufferedImage;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The ways in which simulators spread a 32-bit float over the red, green, blue and alpha bytes of a PNG. */
public enum PackedFloats {
    /** The lowest byte in red. */
    RGBA(3, 2, 1, 0),
    /** The lowest byte in blue, as OpenCV writes it. */
    BGRA(3, 0, 1, 2),
    /** The highest byte in red. */
    ABGR(0, 1, 2, 3);

    private static final float LEAST_DEPTH = 1e-6f;
    private static final float MOST_DEPTH = 1e11f;

    /** The band of each byte, from the highest. */
    private final int[] bands;

    PackedFloats(int... bands) {
        this.bands = bands;
    }

    /** The order that gives the smoothest picture of plausible numbers; null for an image that is just colours. */
    public static @Nullable PackedFloats of(BufferedImage image) {
        if (!fits(image)) {
            return null;
        }
        int[] alpha = image.getRaster().getSamples(0, 0, image.getWidth(), image.getHeight(), 3, (int[]) null);
        if (IntStream.of(alpha).allMatch(value -> value == 0 || value == 255)
                && IntStream.of(alpha).anyMatch(value -> value != 0)) {
            return null;
        }
        PackedFloats best = null;
        double least = Double.POSITIVE_INFINITY;
        for (PackedFloats order : values()) {
            double roughness = roughness(order.unpack(image).values());
            best = roughness < least ? order : best;
            least = Math.min(least, roughness);
        }
        return best;
    }

    /** Whether an image has four bands of 8 bits. */
    public static boolean fits(BufferedImage image) {
        return image.getRaster().getNumBands() == 4 && image.getColorModel().getComponentSize(0) == 8;
    }

    public NumberImage unpack(BufferedImage image) {
        int width = image.getWidth();
        float[] values = new float[width * image.getHeight()];
        int[] row = new int[4 * width];
        for (int y = 0; y < image.getHeight(); y++) {
            image.getRaster().getPixels(0, y, width, 1, row);
            for (int x = 0; x < width; x++) {
                int bits = 0;
                for (int band : bands) {
                    bits = bits << 8 | row[4 * x + band];
                }
                values[y * width + x] = Float.intBitsToFloat(bits);
            }
        }
        return new NumberImage(width, image.getHeight(), NumberImage.FLOATS, values);
    }

    /** The mean relative step between neighbours, or infinity if over 1% of the numbers could be no depth. */
    private static double roughness(float[] values) {
        double sum = 0;
        int plausible = 0;
        int absurd = 0;
        float last = 0;
        for (float value : values) {
            if (value > LEAST_DEPTH && value < MOST_DEPTH) {
                sum += Math.abs(value - last) / (value + last);
                last = value;
                plausible++;
            } else if (value != 0 && Float.isFinite(value)) {
                absurd++;
            }
        }
        return plausible > 100L * absurd ? sum / plausible : Double.POSITIVE_INFINITY;
    }
}

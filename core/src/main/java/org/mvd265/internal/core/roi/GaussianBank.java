package org.mvd265.internal.core.roi;

/** A Gaussian for each strength, wider as the strength rises. Chroma has its own, half as wide. */
public final class GaussianBank {
    public static final int RADIUS = 12;

    /** A Gaussian's taps sum to two to the power of this. */
    public static final int BITS = 8;

    public static final int MAX_SIGMA = 6;
    public static final int LENGTH = 2 * (RoiKernels.MAX_STRENGTH + 1) * (RADIUS + 1);

    /** For luma and then chroma, for each strength from 0: the taps from the centre outwards. */
    public final int[] taps = new int[LENGTH];

    /** {@code sigma} is that of the top strength, in luma samples. */
    public GaussianBank(double sigma) {
        for (int cIdx = 0; cIdx < 2; cIdx++) {
            for (int strength = 0; strength <= RoiKernels.MAX_STRENGTH; strength++) {
                design(start(cIdx, strength), sigma * strength / RoiKernels.MAX_STRENGTH / (1 + cIdx));
            }
        }
    }

    /** With the taps of another. */
    public GaussianBank(int[] saved) {
        System.arraycopy(saved, 0, taps, 0, LENGTH);
    }

    static int start(int cIdx, int strength) {
        return (Math.min(cIdx, 1) * (RoiKernels.MAX_STRENGTH + 1) + strength) * (RADIUS + 1);
    }

    private void design(int start, double sigma) {
        double total = 1;
        for (int k = 1; k <= RADIUS; k++) {
            total += 2 * bell(k, sigma);
        }
        taps[start] = 1 << BITS;
        for (int k = 1; k <= RADIUS; k++) {
            taps[start + k] = (int) Math.round(bell(k, sigma) / total * (1 << BITS));
            taps[start] -= 2 * taps[start + k];
        }
    }

    private static double bell(int distance, double sigma) {
        return StrictMath.exp(-distance * distance / (2 * sigma * sigma));
    }
}

package org.mvd265.internal.core.roi;

/** Applies one Gaussian along one direction, to a run of samples. */
interface Convolver {
    /**
     * Sets {@code into[from..to)}, and may overwrite up to a vector beyond.
     *
     * @param step from a sample to its neighbour in the direction of filtering
     * @param first where the Gaussian starts in {@link GaussianBank#taps}
     */
    void convolve(short[] samples, int step, int[] taps, int first, short[] into, int from, int to);

    /** The plain twin of {@link VectorConvolver}. */
    static void scalar(short[] samples, int step, int[] taps, int first, short[] into, int from, int to) {
        for (int i = from; i < to; i++) {
            int sum = taps[first] * samples[i] + (1 << (GaussianBank.BITS - 1));
            for (int k = 1; k <= GaussianBank.RADIUS; k++) {
                sum += taps[first + k] * (samples[i - k * step] + samples[i + k * step]);
            }
            into[i] = (short) (sum >> GaussianBank.BITS);
        }
    }
}

package org.mvd265.internal.core.dsp;

import static org.mvd265.internal.core.dsp.SampleKernels.BIAS;

import org.mvd265.internal.core.picture.Plane;

/** The reference for {@link VectorFilterKernels}. */
final class ScalarFilterKernels extends FilterKernels {
    private final int extraBits;

    ScalarFilterKernels(int bitDepth) {
        extraBits = bitDepth - 8;
    }

    @Override
    public void horizontal(Plane source, int at, Taps taps, Plane target, int width, int height) {
        for (int y = 0; y < height; y++) {
            for (int x = 0; x < width; x++) {
                int sum = convolve(source.samples, at + y * source.stride + x, 1, taps.weights);
                target.samples[y * target.stride + x] = (short) ((sum >> extraBits) - BIAS);
            }
        }
    }

    @Override
    public void vertical(Plane source, int at, Taps taps, Plane target, int width, int height) {
        for (int y = 0; y < height; y++) {
            for (int x = 0; x < width; x++) {
                int sum = convolve(source.samples, at + y * source.stride + x, source.stride, taps.weights);
                target.samples[y * target.stride + x] = (short) ((sum >> extraBits) - BIAS);
            }
        }
    }

    @Override
    public void verticalAgain(Plane source, int at, Taps taps, Plane target, int width, int height) {
        for (int y = 0; y < height; y++) {
            for (int x = 0; x < width; x++) {
                int sum = convolve(source.samples, at + y * source.stride + x, source.stride, taps.weights);
                target.samples[y * target.stride + x] = (short) (sum >> 6);
            }
        }
    }

    private static int convolve(short[] s, int at, int step, short[] w) {
        int sum = w[0] * s[at] + w[1] * s[at + step] + w[2] * s[at + 2 * step] + w[3] * s[at + 3 * step];
        if (w.length == 8) {
            sum += w[4] * s[at + 4 * step]
                    + w[5] * s[at + 5 * step]
                    + w[6] * s[at + 6 * step]
                    + w[7] * s[at + 7 * step];
        }
        return sum;
    }
}

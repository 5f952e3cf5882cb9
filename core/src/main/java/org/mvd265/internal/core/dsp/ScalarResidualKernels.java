package org.mvd265.internal.core.dsp;

import org.mvd265.internal.core.picture.Plane;

/** The reference for {@link VectorResidualKernels}. */
final class ScalarResidualKernels extends ResidualKernels {
    @Override
    public void subtract(Plane a, int aAt, Plane b, int bAt, int[] residual, int size) {
        for (int y = 0; y < size; y++) {
            for (int x = 0; x < size; x++) {
                residual[y * size + x] = a.samples[aAt + y * a.stride + x] - b.samples[bAt + y * b.stride + x];
            }
        }
    }

    @Override
    public void add(Plane prediction, int at, int[] residual, Plane target, int to, int size, int maxSample) {
        for (int y = 0; y < size; y++) {
            for (int x = 0; x < size; x++) {
                int sum = prediction.samples[at + y * prediction.stride + x] + residual[y * size + x];
                target.samples[to + y * target.stride + x] = (short) Math.max(0, Math.min(maxSample, sum));
            }
        }
    }

    @Override
    public void multiply(int[] a, int[] b, int[] product, int size, int inner, int shift) {
        for (int y = 0; y < size; y++) {
            for (int x = 0; x < size; x++) {
                int sum = 1 << (shift - 1);
                for (int k = 0; k < inner; k++) {
                    sum += a[y * size + k] * b[k * size + x];
                }
                product[y * size + x] = Math.max(Short.MIN_VALUE, Math.min(Short.MAX_VALUE, sum >> shift));
            }
        }
    }

    @Override
    public void multiplyMirrored(int[] matrix, int[] b, int[] product, int size, int shift) {
        multiply(matrix, b, product, size, size, shift);
    }

    @Override
    public long quantize(int[] coefficients, int[] magnitudes, int size, int scale, int offset, int shift) {
        long subBlocks = 0;
        for (int y = 0; y < size; y++) {
            for (int x = 0; x < size; x++) {
                int magnitude = (Math.abs(coefficients[y * size + x]) * scale + offset) >> shift;
                magnitudes[y * size + x] = magnitude;
                if (magnitude != 0) {
                    subBlocks |= 1L << ((y >> 2) * 8 + (x >> 2));
                }
            }
        }
        return subBlocks;
    }

    @Override
    public int estimate(int[] coefficients, int log2Size, LevelPrices prices) {
        int[] distances = LevelPrices.DISTANCES[log2Size];
        int cost = 0;
        int reach = 0;
        for (int i = 0; i < distances.length; i++) {
            int magnitude = (Math.abs(coefficients[i]) * prices.scale + (1 << (prices.shift - 1))) >> prices.shift;
            int level = (magnitude + LevelPrices.ROUNDING) >> LevelPrices.FRACTION_BITS;
            int left = magnitude - (level << LevelPrices.FRACTION_BITS);
            int quarterBits = Math.max(0, Math.min(Math.min(6 * level - 6, level + 8), 40));
            int coded = left * left + prices.level + quarterBits * prices.quarterBit;
            int dropped = Math.min(magnitude, LevelPrices.LARGE) * Math.min(magnitude, LevelPrices.LARGE);
            boolean pays = coded + prices.margin + distances[i] * prices.marginPerDistance < dropped;
            cost += pays ? coded : dropped;
            reach = pays ? Math.max(reach, distances[i]) : reach;
        }
        return reach == 0 ? -1 : cost + reach * prices.reach;
    }
}

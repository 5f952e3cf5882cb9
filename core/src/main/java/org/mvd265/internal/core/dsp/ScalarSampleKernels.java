package org.mvd265.internal.core.dsp;

import org.mvd265.internal.core.picture.Plane;
import org.mvd265.internal.core.picture.Samples;

/** The reference for {@link VectorSampleKernels}; it also serves the narrowest blocks. */
class ScalarSampleKernels extends SampleKernels {
    private final int extraBits;
    private final int fractionBits;
    private final int maxSample;

    ScalarSampleKernels(int bitDepth) {
        extraBits = bitDepth - 8;
        fractionBits = INTERMEDIATE_BITS - bitDepth;
        maxSample = Samples.max(bitDepth);
    }

    private short roundAndClip(int value, int shift) {
        return (short) Math.max(0, Math.min(maxSample, (value + (1 << shift >> 1)) >> shift));
    }

    @Override
    public void lift(Plane source, int at, Plane target, int to, int width, int height) {
        for (int y = 0; y < height; y++) {
            for (int x = 0; x < width; x++) {
                int sample = source.samples[at + y * source.stride + x];
                target.samples[to + y * target.stride + x] = (short) ((sample << fractionBits) - BIAS);
            }
        }
    }

    @Override
    public void average(Plane a, Plane b, Plane target, int to, int width, int height) {
        for (int y = 0; y < height; y++) {
            for (int x = 0; x < width; x++) {
                int sum = a.samples[y * a.stride + x] + b.samples[y * b.stride + x] + 2 * BIAS;
                target.samples[to + y * target.stride + x] = roundAndClip(sum, fractionBits + 1);
            }
        }
    }

    @Override
    public void angular(short[] neighbours, int corner, int angle, Plane target, int to, int size) {
        for (int y = 0; y < size; y++) {
            int at = corner + 1 + ((y + 1) * angle >> 5);
            int fraction = (y + 1) * angle & 31;
            for (int x = 0; x < size; x++) {
                int sum = (32 - fraction) * neighbours[at + x] + fraction * neighbours[at + x + 1];
                target.samples[to + y * target.stride + x] = (short) ((sum + 16) >> 5);
            }
        }
    }

    @Override
    public void planar(short[] above, short[] left, int corner, Plane target, int to, int size) {
        int shift = Integer.numberOfTrailingZeros(size) + 1;
        int first = corner + 1;
        for (int y = 0; y < size; y++) {
            for (int x = 0; x < size; x++) {
                int horizontal = (size - 1 - x) * left[first + y] + (x + 1) * above[first + size];
                int vertical = (size - 1 - y) * above[first + x] + (y + 1) * left[first + size];
                target.samples[to + y * target.stride + x] = (short) ((horizontal + vertical + size) >> shift);
            }
        }
    }

    @Override
    public void widen(byte[] source, int at, int stride, Plane target, int width, int height) {
        for (int y = 0; y < height; y++) {
            for (int x = 0; x < width; x++) {
                target.samples[y * target.stride + x] = (short) (source[at + y * stride + x] & 0xff);
            }
        }
    }

    @Override
    public void copy(short[] source, int at, int stride, Plane target, int width, int height) {
        for (int y = 0; y < height; y++) {
            System.arraycopy(source, at + y * stride, target.samples, y * target.stride, width);
        }
    }

    @Override
    public void scale(Plane plane, int at, int slope, int offset, int width, int height) {
        for (int y = 0; y < height; y++) {
            for (int x = 0, i = at + y * plane.stride; x < width; x++, i++) {
                plane.samples[i] =
                        (short) Math.max(0, Math.min(255, (slope * plane.samples[i] >> SCALE_SHIFT) + offset));
            }
        }
    }

    @Override
    public void addDifference(Plane target, Plane a, Plane b, int shift, int width, int height) {
        for (int y = 0; y < height; y++) {
            for (int x = 0; x < width; x++) {
                int difference = a.samples[y * a.stride + x] - b.samples[y * b.stride + x];
                target.samples[y * target.stride + x] += (short) (difference >> shift);
            }
        }
    }

    @Override
    public void mean(Plane a, int aAt, Plane b, int bAt, Plane target, int to, int width, int height) {
        for (int y = 0; y < height; y++) {
            for (int x = 0; x < width; x++) {
                int sum = a.samples[aAt + y * a.stride + x] + b.samples[bAt + y * b.stride + x];
                target.samples[to + y * target.stride + x] = (short) ((sum + 1) >> 1);
            }
        }
    }

    @Override
    public short usedBits(short[] samples, int from, int to) {
        int bits = 0;
        for (int i = from; i < to; i++) {
            bits |= samples[i];
        }
        return (short) bits;
    }

    @Override
    public void narrow(short[] source, int at, int stride, byte[] target, int to, int width, int height) {
        for (int y = 0; y < height; y++) {
            for (int x = 0; x < width; x++) {
                target[to + y * width + x] = (byte) Math.min(255, roundAndClip(source[at + y * stride + x], extraBits));
            }
        }
    }

    @Override
    public void addLimited(Plane target, Plane a, Plane b, int weight, int limit, int size) {
        for (int y = 0; y < size; y++) {
            for (int x = 0; x < size; x++) {
                int difference = a.samples[y * a.stride + x] - b.samples[y * b.stride + x];
                int most = Math.max(0, 2 * limit - Math.abs(difference));
                int change = weight * Math.max(-most, Math.min(most, difference));
                target.samples[y * target.stride + x] += (short) ((change + (1 << extraBits >> 1)) >> extraBits);
            }
        }
    }

    @Override
    public void weigh(Plane a, Plane b, Weights weights, Plane target, int to, int width, int height) {
        for (int y = 0; y < height; y++) {
            for (int x = 0; x < width; x++) {
                int sum = a.samples[y * a.stride + x] * weights.first
                        + b.samples[y * b.stride + x] * weights.second
                        + weights.constant;
                target.samples[to + y * target.stride + x] = roundAndClip(sum, weights.shift + fractionBits);
            }
        }
    }
}

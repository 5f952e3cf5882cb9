package org.mvd265.internal.core.dsp;

import org.mvd265.internal.core.picture.Plane;

/** The reference for {@link VectorMeasureKernels}; it also serves the narrowest blocks. */
class ScalarMeasureKernels extends MeasureKernels {
    private final int extraBits;

    ScalarMeasureKernels(int bitDepth) {
        extraBits = bitDepth - 8;
    }

    private int toEightBits(int value) {
        return (value + (1 << extraBits >> 1)) >> extraBits;
    }

    @Override
    public int sad(Plane a, int aAt, Plane b, int bAt, int width, int height) {
        int sum = 0;
        for (int y = 0; y < height; y++) {
            for (int x = 0; x < width; x++) {
                sum += Math.abs(a.samples[aAt + y * a.stride + x] - b.samples[bAt + y * b.stride + x]);
            }
        }
        return toEightBits(sum);
    }

    @Override
    public long sse(short[] a, int aAt, int stride, Plane b, int bAt, int width, int height) {
        long sum = 0;
        for (int y = 0; y < height; y++) {
            for (int x = 0; x < width; x++) {
                int difference = a[aAt + y * stride + x] - b.samples[bAt + y * b.stride + x];
                sum += difference * difference;
            }
        }
        return sum;
    }

    @Override
    public int sse(byte[] a, int aAt, int stride, Plane b, int bAt, int width, int height) {
        int sum = 0;
        for (int y = 0; y < height; y++) {
            for (int x = 0; x < width; x++) {
                int difference = (a[aAt + y * stride + x] & 0xff) - b.samples[bAt + y * b.stride + x];
                sum += difference * difference;
            }
        }
        return sum;
    }

    @Override
    public int satd(Plane a, int aAt, Plane b, int bAt, int width, int height) {
        int sum = 0;
        for (int y = 0; y < height; y += 4) {
            for (int x = 0; x < width; x += 4) {
                sum += hadamard(a, aAt + y * a.stride + x, b, bAt + y * b.stride + x);
            }
        }
        return toEightBits(sum >> 1);
    }

    /** Each row's four coefficients share a long, so the column transform is done for all four at once. */
    private static int hadamard(Plane a, int aAt, Plane b, int bAt) {
        long r0 = hadamardRow(a.samples, aAt, b.samples, bAt);
        long r1 = hadamardRow(a.samples, aAt + a.stride, b.samples, bAt + b.stride);
        long r2 = hadamardRow(a.samples, aAt + 2 * a.stride, b.samples, bAt + 2 * b.stride);
        long r3 = hadamardRow(a.samples, aAt + 3 * a.stride, b.samples, bAt + 3 * b.stride);
        return sumOfMagnitudes(r0 + r1 + r2 + r3)
                + sumOfMagnitudes(r0 - r1 + r2 - r3)
                + sumOfMagnitudes(r0 + r1 - r2 - r3)
                + sumOfMagnitudes(r0 - r1 - r2 + r3);
    }

    private static long hadamardRow(short[] a, int aAt, short[] b, int bAt) {
        long d0 = a[aAt] - b[bAt];
        long d1 = a[aAt + 1] - b[bAt + 1];
        long d2 = a[aAt + 2] - b[bAt + 2];
        long d3 = a[aAt + 3] - b[bAt + 3];
        long low = d0 + d1 + ((d0 - d1) << 16);
        long high = d2 + d3 + ((d2 - d3) << 16);
        return low + high + ((low - high) << 32);
    }

    private static int sumOfMagnitudes(long packed) {
        // Adding half the range to each field takes back what a negative field borrowed from the next.
        long biased = packed + 0x8000_8000_8000_8000L;
        int sum = 0;
        for (int shift = 0; shift < 64; shift += 16) {
            sum += Math.abs(((int) (biased >>> shift) & 0xffff) - 0x8000);
        }
        return sum;
    }

    @Override
    public void correlate(Plane a, int aAt, Plane b, int bAt, Gradients gradients, int width, int height) {
        short[] s = gradients.plane.samples;
        int stride = gradients.plane.stride;
        gradients.xx = 0;
        gradients.xy = 0;
        gradients.yy = 0;
        gradients.xe = 0;
        gradients.ye = 0;
        for (int y = 0; y < height; y++) {
            for (int x = 0, k = gradients.at + y * stride; x < width; x++, k++) {
                int horizontal = limited(s[k + 1] - s[k - 1]);
                int vertical = limited(s[k + stride] - s[k - stride]);
                int error = limited(a.samples[aAt + y * a.stride + x] - b.samples[bAt + y * b.stride + x]);
                gradients.xx += horizontal * horizontal;
                gradients.xy += horizontal * vertical;
                gradients.yy += vertical * vertical;
                gradients.xe += horizontal * error;
                gradients.ye += vertical * error;
            }
        }
    }

    private int limited(int difference) {
        return Math.max(-Gradients.LIMIT, Math.min(Gradients.LIMIT, toEightBits(difference)));
    }

    @Override
    public void warpSlopes(Plane texture, int at, WarpModel model, int width, int height) {
        int nearLevels = model.nearLevels;
        int farLevels = model.farLevels - nearLevels;
        for (int y = 0; y < height; y++) {
            for (int x = 0; x < width; x++) {
                int near = contrast(texture.samples, at + y * texture.stride + x, 1);
                int far = Math.max(0, contrast(texture.samples, at + y * texture.stride + x, WarpModel.FAR) - near);
                int to = model.nearSlopes.index(x, y);
                model.nearSlopes.samples[to] =
                        (short) (near * WarpModel.slopeFactor(nearLevels) >> WarpModel.slopeShift(nearLevels));
                model.farSlopes.samples[to] =
                        (short) (far * WarpModel.slopeFactor(farLevels) >> WarpModel.slopeShift(farLevels));
            }
        }
    }

    /** About four times the root mean square of the differences to either side. */
    private static int contrast(short[] samples, int at, int distance) {
        int left = Math.abs(samples[at] - samples[at - distance]);
        int right = Math.abs(samples[at] - samples[at + distance]);
        return Math.min(WarpModel.MAX_CONTRAST, left + right + 2 * Math.max(left, right));
    }

    @Override
    public int warpError(Plane a, int aAt, Plane b, int bAt, WarpModel model, int width, int height) {
        int total = 0;
        for (int x = 0; x < width; x += 2) {
            int columnPair = 0;
            for (int y = 0, i = aAt + x, j = bAt + x; y < height; y++, i += a.stride, j += b.stride) {
                columnPair += warpError(a.samples[i] - b.samples[j], model, i)
                        + warpError(a.samples[i + 1] - b.samples[j + 1], model, i + 1);
            }
            total += columnPair >> 4;
        }
        return total;
    }

    private static int warpError(int difference, WarpModel model, int at) {
        int error = Math.abs(difference);
        int near = Math.min(error, model.nearLevels);
        int far = Math.min(error, model.farLevels) - near;
        int sum = near * model.nearSlopes.samples[at] + far * model.farSlopes.samples[at] + error * model.floor;
        int amplitude = Math.min(sum >> 3, WarpModel.MAX_AMPLITUDE);
        return amplitude * amplitude;
    }
}

package org.mvd265.internal.core.dsp;

import org.mvd265.internal.core.picture.Plane;

/**
 * The kernels for widths of 4 and 12, with vectors where profiles show a gain. Measures use eight lanes and drop half,
 * since the JIT has no vector of one long. What writes samples must keep to four.
 */
final class NarrowSampleKernels extends ScalarSampleKernels {
    static final int WIDTH = 4;

    private final SampleKernels wide =
            KernelTemplate.instantiate(SampleKernels.class, "VectorSampleKernels", 2 * WIDTH);
    private final SampleKernels exact = KernelTemplate.instantiate(SampleKernels.class, "VectorSampleKernels", WIDTH);

    @Override
    public int sad(Plane a, int aAt, Plane b, int bAt, int width, int height) {
        return width == WIDTH ? wide.sad(a, aAt, b, bAt, width, height) : super.sad(a, aAt, b, bAt, width, height);
    }

    @Override
    public int sse(Plane a, int aAt, Plane b, int bAt, int width, int height) {
        return width == WIDTH ? wide.sse(a, aAt, b, bAt, width, height) : super.sse(a, aAt, b, bAt, width, height);
    }

    @Override
    public int satd(Plane a, int aAt, Plane b, int bAt, int width, int height) {
        return width == WIDTH ? wide.satd(a, aAt, b, bAt, width, height) : super.satd(a, aAt, b, bAt, width, height);
    }

    @Override
    public void correlate(Plane a, int aAt, Plane b, int bAt, Gradients gradients, int width, int height) {
        if (width == WIDTH) {
            wide.correlate(a, aAt, b, bAt, gradients, width, height);
        } else {
            super.correlate(a, aAt, b, bAt, gradients, width, height);
        }
    }

    @Override
    public void average(Plane a, Plane b, Plane target, int to, int width, int height) {
        exact.average(a, b, target, to, width, height);
    }

    @Override
    public void angular(short[] neighbours, int corner, int angle, Plane target, int to, int size) {
        exact.angular(neighbours, corner, angle, target, to, size);
    }
}

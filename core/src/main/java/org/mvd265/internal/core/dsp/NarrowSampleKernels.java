package org.mvd265.internal.core.dsp;

import org.mvd265.internal.core.picture.Plane;

/** The kernels for widths of 4 and 12, with vectors where profiles show a gain. */
final class NarrowSampleKernels extends ScalarSampleKernels {
    private static final int WIDTH = 4;

    private final SampleKernels exact;

    NarrowSampleKernels(int bitDepth) {
        super(bitDepth);
        exact = KernelTemplate.instantiate(SampleKernels.class, "VectorSampleKernels", WIDTH, bitDepth);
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

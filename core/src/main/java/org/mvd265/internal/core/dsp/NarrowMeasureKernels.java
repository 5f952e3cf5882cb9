package org.mvd265.internal.core.dsp;

import org.mvd265.internal.core.picture.Plane;

/** The measures for widths of 4 and 12. They use eight lanes and drop half, since the JIT has no vector of one long. */
final class NarrowMeasureKernels extends ScalarMeasureKernels {
    private static final int WIDTH = 4;

    private final MeasureKernels wide =
            KernelTemplate.instantiate(MeasureKernels.class, "VectorMeasureKernels", 2 * WIDTH);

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
}

package org.mvd265.internal.core.dsp;

import org.mvd265.internal.core.picture.Plane;

/** The measures for widths of 4 and 12. They use eight lanes and drop half, since the JIT has no vector of one long. */
final class NarrowMeasureKernels extends ScalarMeasureKernels {
    private static final int WIDTH = 4;

    private final MeasureKernels wide;

    NarrowMeasureKernels(int bitDepth) {
        super(bitDepth);
        wide = KernelTemplate.instantiate(MeasureKernels.class, "VectorMeasureKernels", 2 * WIDTH, bitDepth);
    }

    @Override
    public int sad(Plane a, int aAt, Plane b, int bAt, int width, int height) {
        return width == WIDTH ? wide.sad(a, aAt, b, bAt, width, height) : super.sad(a, aAt, b, bAt, width, height);
    }

    @Override
    public long sse(short[] a, int aAt, int stride, Plane b, int bAt, int width, int height) {
        // A frame's plane has no slack after its last row.
        return width == WIDTH && aAt + (height - 1) * stride + 2 * WIDTH <= a.length
                ? wide.sse(a, aAt, stride, b, bAt, width, height)
                : super.sse(a, aAt, stride, b, bAt, width, height);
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

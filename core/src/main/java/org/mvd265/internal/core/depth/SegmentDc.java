package org.mvd265.internal.core.depth;

import org.mvd265.internal.core.dsp.Dsp;
import org.mvd265.internal.core.dsp.SampleKernels;
import org.mvd265.internal.core.picture.Block;
import org.mvd265.internal.core.picture.Canvas;
import org.mvd265.internal.core.picture.Plane;
import org.mvd265.internal.core.picture.Slice;
import org.mvd265.internal.core.syntax.CodingUnit;

/** Segment-wise DC coding of a block with one segment: a single offset stands for the whole residual. */
public final class SegmentDc {
    private SegmentDc() {}

    /** The value that an intra offset counts from, in steps of the depth lookup table: the mean of the corners. */
    public static int predictedValue(Block area, Canvas prediction) {
        Plane plane = prediction.planes[0];
        short[] samples = plane.samples;
        int at = prediction.index(0, area.x, area.y);
        int below = at + (area.height - 1) * plane.stride;
        return (samples[at] + samples[at + area.width - 1] + samples[below] + samples[below + area.width - 1] + 2) >> 2;
    }

    /** Turns the prediction of a coding unit into its reconstruction. */
    public static void addOffset(Dsp dsp, Slice slice, CodingUnit cu, Canvas samples) {
        Block area = cu.area;
        int offset = cu.dcOffsets[0];
        if (cu.intra) {
            int predicted = predictedValue(area, samples);
            offset = slice.header.tools.depthLookupTable.step(predicted, offset) - predicted;
        }
        if (offset != 0) {
            int at = samples.index(0, area.x, area.y);
            int one = 1 << SampleKernels.SCALE_SHIFT;
            dsp.samples(area.width).scale(samples.planes[0], at, one, offset, area.width, area.height);
        }
    }
}

package org.mvd265.internal.host.search.samplewise;

import org.mvd265.internal.core.dsp.Dsp;
import org.mvd265.internal.core.dsp.SampleKernels;
import org.mvd265.internal.core.picture.Block;
import org.mvd265.internal.core.picture.Canvas;
import org.mvd265.internal.core.picture.Plane;
import org.mvd265.internal.core.syntax.CodingUnit;

/** Finds the single offset with which a DC-only unit best mends its prediction. */
final class OffsetFit {
    private final Dsp dsp;
    private final SampleJudge judge;
    private final Plane shifted = new Plane(64, 64, 0);
    private long least;

    OffsetFit(Dsp dsp, SampleJudge judge) {
        this.dsp = dsp;
        this.judge = judge;
    }

    /** Makes the unit DC-only, and returns the cost of its errors. */
    long fit(CodingUnit cu, Canvas prediction) {
        Block area = cu.area;
        int lowest = Integer.MAX_VALUE;
        int highest = Integer.MIN_VALUE;
        int sum = 0;
        for (int y = 0; y < area.height; y++) {
            for (int x = 0, at = SampleJudge.index(area.x, area.y + y); x < area.width; x++) {
                int difference = judge.source.samples[at + x] - prediction.planes[0].samples[at + x];
                lowest = Math.min(lowest, difference);
                highest = Math.max(highest, difference);
                sum += difference;
            }
        }
        cu.dcOnly = true;
        cu.dcOffsets[0] = 1;
        least = SampleJudge.NEVER;
        int mean = (sum + (1 << 2 * cu.log2Size - 1)) >> 2 * cu.log2Size;
        int middle = (lowest + highest) / 2;
        consider(cu, prediction, mean);
        if (middle != mean) {
            consider(cu, prediction, middle);
        }
        if (mean != 0 && middle != 0) {
            consider(cu, prediction, 0);
        }
        // Clipping turns all of a block into a hole, however uneven its prediction is.
        if (judge.source.samples[SampleJudge.index(area.x, area.y)] == 0) {
            consider(cu, prediction, lowest);
        }
        return least == SampleJudge.NEVER ? least : least - SegmentFinder.offsetBits(cu.dcOffsets[0]);
    }

    private void consider(CodingUnit cu, Canvas prediction, int offset) {
        if (offset == 0 && !cu.intra) {
            return;
        }
        Block area = cu.area;
        Dsp.copy(prediction.planes[0], SampleJudge.index(area.x, area.y), shifted, 0, area.width, area.height);
        dsp.samples(area.width).scale(shifted, 0, 1 << SampleKernels.SCALE_SHIFT, offset, area.width, area.height);
        long cost = judge.error(shifted, 0, area.x, area.y, area.width) + SegmentFinder.offsetBits(offset);
        if (cost < least) {
            least = cost;
            cu.dcOffsets[0] = offset;
        }
    }
}

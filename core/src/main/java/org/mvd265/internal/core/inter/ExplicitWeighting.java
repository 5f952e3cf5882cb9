package org.mvd265.internal.core.inter;

import org.jspecify.annotations.Nullable;
import org.mvd265.internal.core.dsp.SampleKernels;
import org.mvd265.internal.core.header.PredWeightTable;
import org.mvd265.internal.core.picture.Block;
import org.mvd265.internal.core.picture.Canvas;
import org.mvd265.internal.core.picture.Motion;
import org.mvd265.internal.core.picture.Plane;

/** Explicit weighted sample prediction. */
final class ExplicitWeighting {
    private static final int INTERMEDIATE_SHIFT = 6;

    private ExplicitWeighting() {}

    /** Whether a block's weights differ from the default ones. HTM never weights view synthesis. */
    static boolean applies(@Nullable PredWeightTable table, Motion motion, int cIdx) {
        return table != null
                && !motion.has(Motion.VIEW_SYNTHESIS)
                && ((motion.uses(0) && table.isExplicit(0, motion.refIdx(0), cIdx))
                        || (motion.uses(1) && table.isExplicit(1, motion.refIdx(1), cIdx)));
    }

    /** A block with one reference is weighted as if it had that one twice, which gives the same samples. */
    static void apply(PredWeightTable table, Motion motion, int cIdx, Block area, Plane[] sources, Canvas target) {
        int first = motion.uses(0) ? 0 : 1;
        int last = motion.uses(1) ? 1 : 0;
        int w0 = table.weight(first, motion.refIdx(first), cIdx);
        int w1 = table.weight(last, motion.refIdx(last), cIdx);
        int offsets = table.offset(first, motion.refIdx(first), cIdx) + table.offset(last, motion.refIdx(last), cIdx);
        int log2Wd = table.log2Denom(cIdx) + INTERMEDIATE_SHIFT;
        int constant = ((offsets + 1) << log2Wd) + (w0 + w1) * SampleKernels.BIAS;
        Plane a = sources[first];
        Plane b = sources[last];
        Plane plane = target.planes[cIdx];
        int to = target.index(cIdx, area.x, area.y);
        int shift = Canvas.subsampling(cIdx);
        for (int y = 0; y < area.height >> shift; y++) {
            for (int x = 0; x < area.width >> shift; x++) {
                int sum = a.samples[y * a.stride + x] * w0 + b.samples[y * b.stride + x] * w1 + constant;
                plane.samples[to + y * plane.stride + x] = (short) Math.max(0, Math.min(255, sum >> (log2Wd + 1)));
            }
        }
    }
}

package org.mvd265.internal.core.inter;

import org.jspecify.annotations.Nullable;
import org.mvd265.internal.core.dsp.SampleKernels;
import org.mvd265.internal.core.dsp.Weights;
import org.mvd265.internal.core.header.PredWeightTable;
import org.mvd265.internal.core.picture.Motion;

/** Explicit weighted sample prediction. */
public final class ExplicitWeighting {
    /** Offsets are on the 8-bit scale at any depth. */
    private static final int OFFSET_SHIFT = SampleKernels.INTERMEDIATE_BITS - 8;

    private ExplicitWeighting() {}

    /** Whether a block's weights differ from the default ones. HTM never weights view synthesis. */
    public static boolean applies(@Nullable PredWeightTable table, Motion motion, int cIdx) {
        return table != null
                && !motion.has(Motion.VIEW_SYNTHESIS)
                && ((motion.uses(0) && table.isExplicit(0, motion.refIdx(0), cIdx))
                        || (motion.uses(1) && table.isExplicit(1, motion.refIdx(1), cIdx)));
    }

    /** A block with one reference is weighted as if it had that one twice, which gives the same samples. */
    public static void derive(PredWeightTable table, Motion motion, int cIdx, Weights into) {
        int first = motion.uses(0) ? 0 : 1;
        int last = motion.uses(1) ? 1 : 0;
        into.first = table.weight(first, motion.refIdx(first), cIdx);
        into.second = table.weight(last, motion.refIdx(last), cIdx);
        int offsets = table.offset(first, motion.refIdx(first), cIdx) + table.offset(last, motion.refIdx(last), cIdx);
        int log2Denom = table.log2Denom(cIdx);
        into.constant = (offsets << (log2Denom + OFFSET_SHIFT)) + (into.first + into.second) * SampleKernels.BIAS;
        into.shift = log2Denom + 1;
    }
}

package org.mvd265.internal.host.rules;

import org.jspecify.annotations.Nullable;
import org.mvd265.internal.core.picture.Block;
import org.mvd265.internal.core.picture.Mv;
import org.mvd265.internal.core.picture.PartMode;
import org.mvd265.internal.core.syntax.CodingUnit;
import org.mvd265.internal.core.syntax.PredictionUnit;

/** What the search chose for a node of the final quadtree, with what rules would have been told of it. Reusable. */
public final class Choice {
    public final Block area = new Block();

    /** Null if the node is split. */
    public @Nullable CodingUnit unit;

    /** The least cost without a residual; NaN in an intra slice. */
    public double skipCost;

    public double lambda;

    /** Of the slice's vectors. */
    public int fractionBits;

    /** The preset's, in samples. */
    public int searchRange;

    /** Whether rules that have left this allowance have a say here: most say nothing of a node that is split. */
    boolean isBoundBy(Allowance allowance) {
        return unit != null || !allowance.split || !allowance.whole;
    }

    boolean isWithin(Allowance allowance) {
        CodingUnit cu = unit;
        if (cu == null) {
            return allowance.split;
        }
        if (allowance.onlyPartition != null) {
            return cu.partMode == allowance.onlyPartition;
        }
        boolean undivided = cu.partMode == PartMode.PART_2NX2N;
        boolean skipped = cu.skip || cu.skipIntra;
        boolean merged = !cu.intra && undivided && cu.units[0].mergeFlag;
        return (allowance.whole || !allowance.split)
                && (allowance.partitions || undivided)
                && (skipped || (merged ? allowance.mergeResidual : allowance.search))
                && (allowance.searchRange >= searchRange
                        || longestDifference(cu) <= allowance.searchRange << fractionBits);
    }

    /** How far a searched vector lies from its predictoralong either axis. */
    private static int longestDifference(CodingUnit cu) {
        int longest = 0;
        for (int partIdx = 0; partIdx < cu.partMode.count() && !cu.intra; partIdx++) {
            PredictionUnit pu = cu.units[partIdx];
            for (int list = 0; list < 2 && !pu.mergeFlag; list++) {
                int mvd = pu.motion.uses(list) ? pu.mvd[list] : 0;
                longest = Math.max(longest, Math.max(Math.abs(Mv.x(mvd)), Math.abs(Mv.y(mvd))));
            }
        }
        return longest;
    }
}

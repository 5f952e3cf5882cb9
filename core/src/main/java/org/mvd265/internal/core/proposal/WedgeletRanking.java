package org.mvd265.internal.core.proposal;

import java.util.function.IntUnaryOperator;
import org.mvd265.internal.core.depth.Segments;
import org.mvd265.internal.core.depth.WedgeletSums;
import org.mvd265.internal.core.depth.Wedgelets;

/** Finds the wedgelet that leaves a CU of depth the least weighted error, given the best value of each segment. */
final class WedgeletRanking {
    private final Matcher matcher;
    private final WedgeletSums sums = new WedgeletSums();
    private final Segments segments = new Segments();
    private final IntUnaryOperator weights;

    WedgeletRanking(Matcher matcher) {
        this.matcher = matcher;
        weights = matcher::weight;
    }

    /** Returns {@link Proposal#WEDGELET}. */
    int rank(CuState cu) {
        int at = matcher.at(cu.area);
        sums.load(matcher.source, at, cu.log2Size, weights);
        int best = 0;
        long most = -1;
        for (int index = 0; index < sums.count(); index++) {
            long second = sums.second(index);
            long explained = explained(second) + explained(sums.total() - second);
            best = explained > most ? index : best;
            most = Math.max(most, explained);
        }
        Wedgelets.pattern(cu.log2Size, best, segments.rows);
        segments.values[1] = mean(sums.second(best));
        segments.values[0] = mean(sums.total() - sums.second(best));
        segments.fill(matcher.predicted, at, cu.area.width);
        int cost = matcher.costOfSum(matcher.sum(cu.area, matcher.predicted, at)) + Costs.WEDGELET;
        return Math.min(cost, Proposal.MAX_WEDGELET_COST) << Proposal.WEDGELET_BITS | best;
    }

    private static long explained(long segment) {
        return WedgeletSums.depth(segment) * WedgeletSums.depth(segment) / WedgeletSums.weight(segment);
    }

    private static int mean(long segment) {
        return (int) ((WedgeletSums.depth(segment) + WedgeletSums.weight(segment) / 2) / WedgeletSums.weight(segment));
    }
}

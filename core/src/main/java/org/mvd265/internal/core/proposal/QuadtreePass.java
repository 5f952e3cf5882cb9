package org.mvd265.internal.core.proposal;

import java.util.Arrays;
import org.mvd265.internal.core.picture.Block;

/** The last pass: prices each CU as skipped, inter and intra, then the quadtree from the smallest CUs up. */
final class QuadtreePass {
    private final Matcher matcher;
    private final Inheritance inheritance;
    private final SourceIntra intra;
    private final ResidualCost residual;
    private final WedgeletRanking wedgelets;

    /** By quarter: the cost of its error under the motion of each quarter, and of the whole. */
    private final int[][] errors = new int[4][Proposal.WHOLE + 1];

    QuadtreePass(Matcher matcher, Inheritance inheritance) {
        this.matcher = matcher;
        this.inheritance = inheritance;
        intra = new SourceIntra(matcher);
        residual = new ResidualCost(matcher);
        wedgelets = new WedgeletRanking(matcher);
    }

    /** Fills in a CU and its parts, and returns its least cost. */
    int decide(CuState cu, Proposal result) {
        int divided = Costs.SPLIT;
        for (CuState quarter : cu.quarters) {
            divided += decide(quarter, result);
        }
        int at = result.at(cu.log2Size, cu.area.x, cu.area.y);
        int[] fields = result.values;
        Arrays.fill(fields, at, at + Proposal.FIELDS, 0);
        if (!cu.searched) {
            return 0;
        }
        boolean hasQuarters = cu.quarters.length > 0 && cu.quarters[0].searched;
        fields[at + Proposal.SPLIT_COST] = hasQuarters ? divided : Proposal.NONE;
        priceInter(cu, fields, at);
        priceIntra(cu, fields, at);
        if (hasQuarters && cu.uni.error != Proposal.NONE) {
            priceHalves(cu, fields, at);
        }
        int inter = fields[at + Proposal.INTER_COST];
        int whole = Math.min(Math.min(inter, fields[at + Proposal.INTRA_COST]), result.wedgeletCost(at));
        return Math.min(whole, fields[at + Proposal.SPLIT_COST]);
    }

    private void priceInter(CuState cu, int[] fields, int at) {
        Match explicit = cu.explicit();
        fields[at + Proposal.UNI_MV] = cu.uni.motion.mv(cu.uni.motion.uses(0) ? 0 : 1);
        fields[at + Proposal.BI_MV] = cu.bi.motion.mv(0);
        fields[at + Proposal.BI_MV + 1] = cu.bi.motion.mv(1);
        fields[at + Proposal.REFS] = cu.uni.motion.refs | cu.bi.motion.refs << 8 | (explicit == cu.bi ? 1 << 28 : 0);
        fields[at + Proposal.REFS] |= cu.merge.motion.refs == 0 ? 1 << 29 : 0;
        fields[at + Proposal.UNI_ERROR] = cu.uni.error;
        fields[at + Proposal.BI_ERROR] = cu.bi.error;
        fields[at + Proposal.MERGE_COST] = Math.min(Proposal.NONE, cu.merge.error + cu.merge.rate);
        fields[at + Proposal.MOTION_COST] = Math.min(Proposal.NONE, explicit.error + explicit.rate);
        int cost = Math.min(fields[at + Proposal.MERGE_COST], fields[at + Proposal.MOTION_COST]);
        Match best = cu.best();
        if (best.error >= worth(Costs.WORTH_CODING, cu) && best.error != Proposal.NONE) {
            if (best.motion.refs == 0) {
                inheritance.predict(cu);
            } else {
                matcher.predict(cu.area, best.motion);
            }
            cost = Math.min(cost, best.rate + residual.of(cu.area.x, cu.area.y, cu.log2Size));
        }
        fields[at + Proposal.INTER_COST] = cost;
    }

    private int worth(int threshold, CuState cu) {
        return Costs.worth(threshold, cu.log2Size, matcher.search.reach().thorough());
    }

    private void priceIntra(CuState cu, int[] fields, int at) {
        Block area = cu.area;
        fields[at + Proposal.INTRA_COST] = Proposal.NONE;
        fields[at + Proposal.WEDGELET] = Proposal.MAX_WEDGELET_COST << Proposal.WEDGELET_BITS;
        if (cu.log2Size == 6 || fields[at + Proposal.INTER_COST] < worth(Costs.WORTH_INTRA, cu)) {
            return;
        }
        fields[at + Proposal.INTRA_MODES] = intra.rank(area.x, area.y, area.width);
        fields[at + Proposal.INTRA_COST] = Costs.INTRA + residual.of(area.x, area.y, cu.log2Size);
        int least = Math.min(fields[at + Proposal.INTER_COST], fields[at + Proposal.INTRA_COST]);
        if (matcher.search.reach().wedgelets() && least > Costs.WEDGELET) {
            fields[at + Proposal.WEDGELET] = wedgelets.rank(cu);
        }
        if (cu.log2Size == 3
                && !matcher.search.reach().depth()
                && least > Costs.INTRA + 3 * Costs.QUARTER
                && fields[at + Proposal.INTRA_COST] < 2 * least) {
            int cost = Costs.INTRA + 3 * Costs.QUARTER;
            for (int i = 0; i < 4; i++) {
                int x = area.x + 4 * (i & 1);
                int y = area.y + 4 * (i >> 1);
                fields[at + Proposal.QUARTER_MODES] |= (intra.rank(x, y, 4) & 0xff) << 8 * i;
                cost += residual.of(x, y, 2);
            }
            fields[at + Proposal.SPLIT_COST] = cost;
        }
    }

    /** Each half takes the motion of one of its two quarters, or that of the whole. */
    private void priceHalves(CuState cu, int[] fields, int at) {
        for (int quarter = 0; quarter < 4; quarter++) {
            for (int lender = 0; lender <= Proposal.WHOLE; lender++) {
                if ((quarter ^ lender) != 3) {
                    errors[quarter][lender] = matcher.cost(cu.quarters[quarter].area, lent(cu, lender).motion);
                }
            }
        }
        int whole = cu.best().cost(cu.log2Size);
        for (int direction = 0; direction < 2; direction++) {
            int error = 0;
            int rate = Costs.HALVES;
            for (int half = 0; half < 2; half++) {
                int first = direction == 0 ? 2 * half : half;
                int second = first + 1 + direction;
                int lender = cheaper(cu, first, second, cheaper(cu, first, second, Proposal.WHOLE, first), second);
                fields[at + Proposal.REFS] |= lender << (16 + 3 * (2 * direction + half));
                error += errors[first][lender] + errors[second][lender];
                rate += rate(cu, lender);
            }
            fields[at + Proposal.HALVES_GAIN + direction] = whole - Costs.discounted(error, cu.log2Size) - rate;
        }
    }

    private int cheaper(CuState cu, int first, int second, int lender, int rival) {
        int cost = errors[first][lender] + errors[second][lender] + rate(cu, lender);
        return errors[first][rival] + errors[second][rival] + rate(cu, rival) < cost ? rival : lender;
    }

    private static Match lent(CuState cu, int lender) {
        return (lender == Proposal.WHOLE ? cu : cu.quarters[lender]).explicit();
    }

    /** A motion that its CU merges is taken to merge in a half too. */
    private static int rate(CuState cu, int lender) {
        CuState owner = lender == Proposal.WHOLE ? cu : cu.quarters[lender];
        return owner.merge.motion.sameAs(owner.explicit().motion)
                ? owner.merge.rate
                : owner.explicit().rate - Costs.HALVES;
    }
}

package org.mvd265.internal.core.proposal;

import java.util.Arrays;
import org.mvd265.internal.core.picture.Block;

/** The last pass: prices each square as skipped, inter and intra, then the quadtree from the smallest squares up. */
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

    /** Fills in a square and its parts, and returns its least cost. */
    int decide(Square square, Proposal result) {
        int divided = Costs.SPLIT;
        for (Square quarter : square.quarters) {
            divided += decide(quarter, result);
        }
        int at = result.at(square.log2Size, square.area.x, square.area.y);
        int[] fields = result.values;
        Arrays.fill(fields, at, at + Proposal.FIELDS, 0);
        if (!square.searched) {
            return 0;
        }
        boolean hasQuarters = square.quarters.length > 0 && square.quarters[0].searched;
        fields[at + Proposal.SPLIT_COST] = hasQuarters ? divided : Proposal.NONE;
        priceInter(square, fields, at);
        priceIntra(square, fields, at);
        if (hasQuarters && square.uni.error != Proposal.NONE) {
            priceHalves(square, fields, at);
        }
        int inter = fields[at + Proposal.INTER_COST];
        int whole = Math.min(Math.min(inter, fields[at + Proposal.INTRA_COST]), result.wedgeletCost(at));
        return Math.min(whole, fields[at + Proposal.SPLIT_COST]);
    }

    private void priceInter(Square square, int[] fields, int at) {
        Match explicit = square.explicit();
        fields[at + Proposal.UNI_MV] = square.uni.motion.mv(square.uni.motion.uses(0) ? 0 : 1);
        fields[at + Proposal.BI_MV] = square.bi.motion.mv(0);
        fields[at + Proposal.BI_MV + 1] = square.bi.motion.mv(1);
        fields[at + Proposal.REFS] =
                square.uni.motion.refs | square.bi.motion.refs << 8 | (explicit == square.bi ? 1 << 28 : 0);
        fields[at + Proposal.REFS] |= square.merge.motion.refs == 0 ? 1 << 29 : 0;
        fields[at + Proposal.UNI_ERROR] = square.uni.error;
        fields[at + Proposal.BI_ERROR] = square.bi.error;
        fields[at + Proposal.MERGE_COST] = Math.min(Proposal.NONE, square.merge.error + square.merge.rate);
        fields[at + Proposal.MOTION_COST] = Math.min(Proposal.NONE, explicit.error + explicit.rate);
        int cost = Math.min(fields[at + Proposal.MERGE_COST], fields[at + Proposal.MOTION_COST]);
        Match best = square.best();
        if (best.error >= worth(Costs.WORTH_CODING, square) && best.error != Proposal.NONE) {
            if (best.motion.refs == 0) {
                inheritance.predict(square);
            } else {
                matcher.predict(square.area, best.motion);
            }
            cost = Math.min(cost, best.rate + residual.of(square.area.x, square.area.y, square.log2Size));
        }
        fields[at + Proposal.INTER_COST] = cost;
    }

    private int worth(int threshold, Square square) {
        return Costs.worth(threshold, square.log2Size, matcher.search.reach().thorough());
    }

    private void priceIntra(Square square, int[] fields, int at) {
        Block area = square.area;
        fields[at + Proposal.INTRA_COST] = Proposal.NONE;
        fields[at + Proposal.WEDGELET] = Proposal.MAX_WEDGELET_COST << Proposal.WEDGELET_BITS;
        if (square.log2Size == 6 || fields[at + Proposal.INTER_COST] < worth(Costs.WORTH_INTRA, square)) {
            return;
        }
        fields[at + Proposal.INTRA_MODES] = intra.rank(area.x, area.y, area.width);
        fields[at + Proposal.INTRA_COST] = Costs.INTRA + residual.of(area.x, area.y, square.log2Size);
        int least = Math.min(fields[at + Proposal.INTER_COST], fields[at + Proposal.INTRA_COST]);
        if (matcher.search.reach().wedgelets() && least > Costs.WEDGELET) {
            fields[at + Proposal.WEDGELET] = wedgelets.rank(square);
        }
        if (square.log2Size == 3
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
    private void priceHalves(Square square, int[] fields, int at) {
        for (int quarter = 0; quarter < 4; quarter++) {
            for (int lender = 0; lender <= Proposal.WHOLE; lender++) {
                if ((quarter ^ lender) != 3) {
                    errors[quarter][lender] = matcher.cost(square.quarters[quarter].area, lent(square, lender).motion);
                }
            }
        }
        int whole = square.best().cost(square.log2Size);
        for (int direction = 0; direction < 2; direction++) {
            int error = 0;
            int rate = Costs.HALVES;
            for (int half = 0; half < 2; half++) {
                int first = direction == 0 ? 2 * half : half;
                int second = first + 1 + direction;
                int lender =
                        cheaper(square, first, second, cheaper(square, first, second, Proposal.WHOLE, first), second);
                fields[at + Proposal.REFS] |= lender << (16 + 3 * (2 * direction + half));
                error += errors[first][lender] + errors[second][lender];
                rate += rate(square, lender);
            }
            fields[at + Proposal.HALVES_GAIN + direction] = whole - Costs.discounted(error, square.log2Size) - rate;
        }
    }

    private int cheaper(Square square, int first, int second, int lender, int rival) {
        int cost = errors[first][lender] + errors[second][lender] + rate(square, lender);
        return errors[first][rival] + errors[second][rival] + rate(square, rival) < cost ? rival : lender;
    }

    private static Match lent(Square square, int lender) {
        return (lender == Proposal.WHOLE ? square : square.quarters[lender]).explicit();
    }

    /** A motion that its square merges is taken to merge in a half too. */
    private static int rate(Square square, int lender) {
        Square owner = lender == Proposal.WHOLE ? square : square.quarters[lender];
        return owner.merge.motion.sameAs(owner.explicit().motion)
                ? owner.merge.rate
                : owner.explicit().rate - Costs.HALVES;
    }
}

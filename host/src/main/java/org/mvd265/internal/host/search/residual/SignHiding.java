package org.mvd265.internal.host.search.residual;

import static org.mvd265.internal.core.cabac.BinCounter.ONE_BIT;

import org.mvd265.internal.core.cabac.BinCounter;
import org.mvd265.internal.core.syntax.ResidualContexts;
import org.mvd265.internal.core.transform.Scan;
import org.mvd265.internal.core.transform.TransformBlock;

/** Makes the parity of each sub-block tell its hidden sign, by the cheapest change of one level. */
final class SignHiding {
    /** Roughly what it costs to raise a level from 0, from 1, and from more, besides sig_coeff_flag. */
    private static final int[] RAISE_BITS = {3 * ONE_BIT / 2, 2 * ONE_BIT, 3 * ONE_BIT / 2};

    private final BinCounter counter;
    private double stepsPerUnit;
    private double costPerSquaredStep;

    SignHiding(BinCounter counter) {
        this.counter = counter;
    }

    /** Returns the change in cost, in the units of {@link Rdoq}. */
    double apply(TransformBlock tb, int[] coefficients, double steps, double squaredStepCost) {
        stepsPerUnit = steps;
        costPerSquaredStep = squaredStepCost;
        int[] offsets = Scan.offsets(tb.log2Size, tb.scanIdx);
        double change = 0;
        for (long left = tb.subBlocks; left != 0; left &= left - 1) {
            int subBlock = Long.numberOfTrailingZeros(left);
            int start = Scan.start(subBlock, tb.log2Size);
            int significant = 0;
            int sum = 0;
            for (int n = 0; n < 16; n++) {
                int level = tb.levels[start + offsets[n]];
                significant |= (level | -level) >>> 31 << n;
                sum += level;
            }
            if (ResidualContexts.signHidden(significant)) {
                int sign = tb.levels[start + offsets[Integer.numberOfTrailingZeros(significant)]] >>> 31;
                change += ((sum & 1) == sign ? 0 : flipParity(tb, coefficients, subBlock, significant)) - ONE_BIT;
            }
        }
        return change;
    }

    /** The first non-zero level stays, and one before it must share its sign, so the hidden sign does not change. */
    private double flipParity(TransformBlock tb, int[] coefficients, int subBlock, int significant) {
        int[] offsets = Scan.offsets(tb.log2Size, tb.scanIdx);
        int[] sigCtx = ResidualContexts.sigCoeffFlags(tb, subBlock, ResidualContexts.prevCsbf(tb.subBlocks, subBlock));
        int start = Scan.start(subBlock, tb.log2Size);
        int first = Integer.numberOfTrailingZeros(significant);
        double least = Double.MAX_VALUE;
        int bestAt = 0;
        int bestLevel = 0;
        int sign = tb.levels[start + offsets[first]];

        int end = isLast(tb, subBlock) ? 32 - Integer.numberOfLeadingZeros(significant) : 16;
        for (int n = 0; n < end; n++) {
            int at = start + offsets[n];
            if (n < first && (coefficients[at] ^ sign) < 0) {
                continue;
            }
            int level = Math.abs(tb.levels[at]);
            double excess = Math.abs(coefficients[at]) * stepsPerUnit - level;
            double up = (1 - 2 * excess) * costPerSquaredStep + raiseBits(level, sigCtx[n]);
            if (up < least) {
                least = up;
                bestAt = at;
                bestLevel = level + 1;
            }
            if (level > (n == first ? 1 : 0)) {
                double down = (1 + 2 * excess) * costPerSquaredStep - raiseBits(level - 1, sigCtx[n]);
                if (down < least) {
                    least = down;
                    bestAt = at;
                    bestLevel = level - 1;
                }
            }
        }
        tb.levels[bestAt] = (short) (coefficients[bestAt] < 0 ? -bestLevel : bestLevel);
        return least;
    }

    private static boolean isLast(TransformBlock tb, int subBlock) {
        int[] order = Scan.order(tb.log2Size - 2, tb.scanIdx);
        int last = order.length - 1;
        while ((tb.subBlocks >>> order[last] & 1) == 0) {
            last--;
        }
        return order[last] == subBlock;
    }

    private int raiseBits(int level, int sigCtx) {
        return RAISE_BITS[Math.min(level, 2)] + (level == 0 ? counter.cost(sigCtx, 1) - counter.cost(sigCtx, 0) : 0);
    }
}

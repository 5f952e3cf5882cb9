package org.mvd265.internal.host.search.residual;

import static org.mvd265.internal.core.cabac.BinCounter.ONE_BIT;

import org.mvd265.internal.core.cabac.BinCounter;
import org.mvd265.internal.core.dsp.Dsp;
import org.mvd265.internal.core.syntax.ResidualContexts;
import org.mvd265.internal.core.syntax.ResidualWriter;
import org.mvd265.internal.core.transform.Quantization;
import org.mvd265.internal.core.transform.Scan;
import org.mvd265.internal.core.transform.TransformBlock;

/**
 * Rate-distortion optimised quantisation: chooses each level, empties sub-blocks and moves the last position.
 *
 * <p>Costs are in {@link BinCounter}'s units and relative to coding nothing, so a useful block has a negative one. The
 * distortion is taken from the coefficients, which spares trials the inverse transform.
 */
final class Rdoq {
    private final Dsp dsp;
    private final BinCounter counter;
    private final SignHiding signHiding;
    private final double rounding;
    private final int[] magnitudes = new int[32 * 32];

    /** For each non-zero level in coding order: 16 * subBlock + scanPos, and the cost that is saved if it is last. */
    private final int[] positions = new int[32 * 32];

    private final double[] costsBefore = new double[32 * 32];

    /** By scan position in a sub-block: the cost of zeros at all the positions before it. */
    private final int[] zeroCosts = new int[17];

    private int count;
    private int greater1Ctx;
    private double cost;
    private double stepsPerUnit;
    private double costPerSquaredStep;

    Rdoq(Dsp dsp, BinCounter counter, double rounding) {
        this.rounding = rounding;
        this.dsp = dsp;
        this.counter = counter;
        signHiding = new SignHiding(counter);
    }

    /** Sets the block's levels, and returns their cost without the coded block flag. */
    double quantize(TransformBlock tb, int[] coefficients, int qp, double lambda, boolean hideSigns) {
        double levelScale = Quantization.exactLevelScale(qp);
        int shift = 21 - tb.log2Size + Math.floorDiv(qp, 6);
        stepsPerUnit = (1 << (tb.log2Size - 1)) / levelScale;
        costPerSquaredStep = levelScale * levelScale * ONE_BIT / (64 * 64 * lambda);
        int scale = (int) (stepsPerUnit * (1 << shift));
        long occupied = dsp.residuals(tb.log2Size)
                .quantize(coefficients, magnitudes, 1 << tb.log2Size, scale, (int) (rounding * (1 << shift)), shift);
        tb.subBlocks = 0;
        if (occupied == 0) {
            return 0;
        }
        chooseLevels(tb, coefficients, occupied);
        if (count == 0 || !chooseLast(tb)) {
            tb.subBlocks = 0;
            return 0;
        }
        if (hideSigns && count > 1) {
            cost += signHiding.apply(tb, coefficients, stepsPerUnit, costPerSquaredStep);
        }
        return cost;
    }

    private void chooseLevels(TransformBlock tb, int[] coefficients, long occupied) {
        int[] order = Scan.order(tb.log2Size - 2, tb.scanIdx);
        count = 0;
        cost = 0;
        greater1Ctx = 1;
        for (int i = order.length - 1; i >= 0; i--) {
            int subBlock = order[i];
            boolean mayHoldLevels = (occupied >>> subBlock & 1) != 0;
            if (mayHoldLevels || (count > 0 && i == 0)) {
                chooseSubBlock(tb, coefficients, subBlock);
            } else if (count > 0) {
                cost += counter.cost(codedSubBlockCtx(tb, subBlock), 0);
            }
        }
    }

    private static int codedSubBlockCtx(TransformBlock tb, int subBlock) {
        return ResidualContexts.codedSubBlockFlag(tb.cIdx, ResidualContexts.prevCsbf(tb.subBlocks, subBlock));
    }

    private void chooseSubBlock(TransformBlock tb, int[] coefficients, int subBlock) {
        int countBefore = count;
        int ctxBefore = greater1Ctx;
        boolean flagged = count > 0 && subBlock != 0;
        int flagCtx = codedSubBlockCtx(tb, subBlock);
        double emptyCost = cost + counter.cost(flagCtx, 0);
        cost += flagged ? counter.cost(flagCtx, 1) : 0;
        chooseInSubBlock(tb, coefficients, subBlock);
        if (flagged && (count == countBefore || emptyCost <= cost)) {
            cost = emptyCost;
            count = countBefore;
        }
        if (count == countBefore) {
            greater1Ctx = ctxBefore;
        } else {
            tb.subBlocks |= 1L << subBlock;
        }
    }

    private void chooseInSubBlock(TransformBlock tb, int[] coefficients, int subBlock) {
        int[] offsets = Scan.offsets(tb.log2Size, tb.scanIdx);
        int[] sigCtx = ResidualContexts.sigCoeffFlags(tb, subBlock, ResidualContexts.prevCsbf(tb.subBlocks, subBlock));
        int start = Scan.start(subBlock, tb.log2Size);
        int ctxSet = ResidualContexts.ctxSet(tb.cIdx, subBlock, greater1Ctx);
        int first = count;
        int riceParam = 0;
        greater1Ctx = 1;
        int passed = 16;
        for (int left = clearSubBlock(tb, start, offsets, sigCtx); left != 0; left ^= 1 << passed) {
            int n = 31 - Integer.numberOfLeadingZeros(left);
            int at = start + offsets[n];
            int level = magnitudes[at];
            int zeroCost = count == 0 ? 0 : zeroCosts[n + 1] - zeroCosts[n];
            cost += count == 0 ? 0 : zeroCosts[passed] - zeroCosts[n + 1];
            passed = n;
            double steps = Math.abs(coefficients[at]) * stepsPerUnit;
            double levelCost = errorCost(level, steps) + levelBits(level, ctxSet, count - first, riceParam);
            if (level > 1) {
                double lower = errorCost(level - 1, steps) + levelBits(level - 1, ctxSet, count - first, riceParam);
                level -= lower < levelCost ? 1 : 0;
                levelCost = Math.min(lower, levelCost);
            }
            int sigCost = count == 0 ? 0 : counter.cost(sigCtx[n], 1);
            if (levelCost + sigCost >= zeroCost) {
                cost += zeroCost;
                continue;
            }
            tb.levels[at] = (short) (coefficients[at] < 0 ? -level : level);
            positions[count] = 16 * subBlock + n;
            costsBefore[count] = cost + sigCost;
            cost += sigCost + levelCost;
            riceParam = ResidualContexts.nextRiceParam(riceParam, level);
            if (count++ - first < ResidualContexts.GREATER1_FLAGS) {
                greater1Ctx = ResidualContexts.nextGreater1Ctx(greater1Ctx, level > 1);
            }
        }
        cost += count == 0 ? 0 : zeroCosts[passed];
    }

    /** Returns a bit for each scan position that may get a level. It has no branch, since none could be predicted. */
    private int clearSubBlock(TransformBlock tb, int start, int[] offsets, int[] sigCtx) {
        int occupied = 0;
        int sum = 0;
        for (int n = 0; n < 16; n++) {
            int at = start + offsets[n];
            occupied |= -magnitudes[at] >>> 31 << n;
            tb.levels[at] = 0;
            sum += counter.cost(sigCtx[n], 0);
            zeroCosts[n + 1] = sum;
        }
        return occupied;
    }

    private double errorCost(int level, double steps) {
        return level * (level - 2 * steps) * costPerSquaredStep;
    }

    /** The bits of a level and its sign, after {@code earlier} others in its sub-block. */
    private int levelBits(int level, int ctxSet, int earlier, int riceParam) {
        int bits = ONE_BIT;
        int baseLevel = 1;
        if (earlier < ResidualContexts.GREATER1_FLAGS) {
            bits += counter.cost(ResidualContexts.greater1Flag(ctxSet, greater1Ctx), level > 1 ? 1 : 0);
            baseLevel = 2;
            if (level > 1 && greater1Ctx != 0) {
                bits += counter.cost(ResidualContexts.greater2Flag(ctxSet), level > 2 ? 1 : 0);
                baseLevel = 3;
            }
        }
        return level < baseLevel ? bits : bits + ONE_BIT * ResidualWriter.remainingLength(level - baseLevel, riceParam);
    }

    /** Drops the trailing ones that do not pay, and returns whether anything does. */
    private boolean chooseLast(TransformBlock tb) {
        double total = cost;
        int last = -1;
        cost = 0;
        for (int k = 0; k < count; k++) {
            double withoutPosition = total - costsBefore[k];
            if (withoutPosition + ONE_BIT < cost) {
                ResidualWriter.writeLastPosition(counter, tb, positions[k] >> 4, positions[k] & 15);
                double withPosition = withoutPosition + counter.take();
                last = withPosition < cost ? k : last;
                cost = Math.min(cost, withPosition);
            }
            if (Math.abs(tb.levels[index(tb, k)]) > 1) {
                break;
            }
        }
        for (int k = 0; k < last; k++) {
            tb.levels[index(tb, k)] = 0;
            if (positions[k] >> 4 != positions[last] >> 4) {
                tb.subBlocks &= ~(1L << (positions[k] >> 4));
            }
        }
        return last >= 0;
    }

    private int index(TransformBlock tb, int k) {
        return Scan.start(positions[k] >> 4, tb.log2Size) + Scan.offsets(tb.log2Size, tb.scanIdx)[positions[k] & 15];
    }
}

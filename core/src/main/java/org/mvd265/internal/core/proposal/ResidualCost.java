package org.mvd265.internal.core.proposal;

import java.util.Arrays;
import org.mvd265.internal.core.picture.Block;
import org.mvd265.internal.core.transform.Quantization;
import org.mvd265.internal.core.transform.TransformBlock;
import org.mvd265.internal.core.transform.Transformer;

/** Estimates what the error of a prediction costs once it is transformed and quantised. */
final class ResidualCost {
    private final Matcher matcher;
    private final Transformer transformer;
    private final TransformBlock[] blocks = new TransformBlock[6];
    private final int[] residual = new int[32 * 32];
    private final int[] levels = new int[32 * 32];
    private final Block block = new Block();

    ResidualCost(Matcher matcher) {
        this.matcher = matcher;
        transformer = new Transformer(matcher.dsp);
        Arrays.setAll(blocks, log2Size -> new TransformBlock(Math.max(2, log2Size), 0));
    }

    /** The cost of a CU of the matcher's prediction. The largest has four transform blocks. */
    int of(int x, int y, int log2Size) {
        if (log2Size == 6) {
            return of(x, y, 5) + of(x + 32, y, 5) + of(x, y + 32, 5) + of(x + 32, y + 32, 5);
        }
        int size = 1 << log2Size;
        int at = matcher.at(block.set(x, y, size, size));
        int plain = (int) matcher.dsp.measures(size).sse(matcher.source, at, matcher.predicted, at, size, size);
        int bare = matcher.costOfSum(matcher.isWarping() ? matcher.sum(block, matcher.predicted, at) : plain);
        if (bare <= Costs.RESIDUAL + Costs.LEVEL) {
            return bare;
        }
        // Rendered errors are not those of coefficients, so each of these is priced at the block's mean.
        int price = matcher.isWarping() ? (int) Math.min(1 << 30, ((long) bare << 16) / plain) : matcher.price;
        matcher.dsp.residuals(log2Size).subtract(matcher.source, at, matcher.predicted, at, residual, size);
        int saved = saved(transformer.forward(blocks[log2Size], residual), log2Size, price);
        return Math.min(bare, Math.max(0, bare - saved) + Costs.RESIDUAL);
    }

    /** Each level counts by itself, if it takes away more error than it costs. */
    private int saved(int[] coefficients, int log2Size, int price) {
        int step = Quantization.levelScale(matcher.qp) << 1 >> log2Size;
        int shift = Costs.significantBits(step) + 13;
        long occupied = matcher.dsp
                .residuals(log2Size)
                .quantize(coefficients, levels, 1 << log2Size, (1 << shift) / step, 1 << (shift - 1), shift);
        int saved = 0;
        for (; occupied != 0; occupied &= occupied - 1) {
            int subBlock = Long.numberOfTrailingZeros(occupied);
            for (int i = 0; i < 16; i++) {
                int u = 4 * (subBlock & 7) + (i & 3);
                int v = 4 * (subBlock >> 3) + (i >> 2);
                int at = (v << log2Size) + u;
                if (levels[at] > 0) {
                    int coded = levels[at] * step;
                    long removed = (long) coded * (2 * Math.abs(coefficients[at]) - coded) >> (14 - 2 * log2Size);
                    int rate = Costs.LEVEL
                            + Costs.DOUBLING * (Costs.significantBits(levels[at]) - 1)
                            + Costs.FREQUENCY * Costs.significantBits(u + v);
                    saved += Math.max(0, Costs.ofError((int) removed, price) - rate);
                }
            }
        }
        return saved;
    }
}

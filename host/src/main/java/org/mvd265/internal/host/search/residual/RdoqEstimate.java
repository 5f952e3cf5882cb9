package org.mvd265.internal.host.search.residual;

import static org.mvd265.internal.core.dsp.LevelPrices.FRACTION;

import org.mvd265.internal.core.dsp.Dsp;
import org.mvd265.internal.core.dsp.LevelPrices;
import org.mvd265.internal.core.dsp.ResidualKernels;
import org.mvd265.internal.core.transform.Quantization;
import org.mvd265.internal.core.transform.TransformBlock;

/**
 * Tells in one vector pass about what a block would cost after {@link Rdoq}. The bits are from a regression on its
 * results: so many for each level, and so many for how far from the corner the levels reach.
 */
final class RdoqEstimate {
    // By log2 of the size.
    private static final double[] LEVEL_BITS = {0, 0, 2.0, 2.6, 2.8, 3.1};
    private static final double[] MARGIN_BITS = {0, 0, 0.6, 0.2, 1.5, 1.8};
    private static final double[] MARGIN_BITS_PER_DISTANCE = {0, 0, 0.4, 0.4, 0.2, 0.1};
    private static final double[] REACH_BITS = {0, 0, 2.3, 2.2, 1.7, 1.6};

    /** Chroma's levels are rarer, and crowd the corner more. */
    private static final double CHROMA_REACH_BITS = 0.9;

    private static final double[] BLOCK_BITS = {0.5, -3, -3};

    /** Where errors count for almost nothing, this keeps the sums in range, and large coefficients coded. */
    private static final double DEAREST_BIT = 2.0 * FRACTION * FRACTION;

    private final ResidualKernels kernels;
    private final LevelPrices prices = new LevelPrices();

    RdoqEstimate(Dsp dsp) {
        kernels = dsp.residuals(ResidualKernels.LOG2_ESTIMATE_SIZE);
    }

    /** The squared error plus lambda times the bits, without the coded block flag; infinite if no level pays. */
    double cost(TransformBlock tb, int[] coefficients, int qp, double lambda) {
        int log2Size = tb.log2Size;
        double levelScale = Quantization.exactLevelScale(qp);
        double unit = levelScale * levelScale / (64 * 64 * FRACTION * FRACTION);
        double bit = Math.min(DEAREST_BIT, lambda / unit);
        prices.shift = 15 - log2Size + Math.floorDiv(qp, 6);
        prices.scale = (1 << 20) / Quantization.levelScale(Math.floorMod(qp, 6));
        prices.quarterBit = (int) (bit / 4);
        prices.level = (int) (bit * LEVEL_BITS[log2Size]);
        prices.margin = (int) (bit * MARGIN_BITS[log2Size]);
        prices.marginPerDistance = (int) (bit * MARGIN_BITS_PER_DISTANCE[log2Size]);
        prices.reach = (int) (bit * (REACH_BITS[log2Size] + (tb.cIdx > 0 ? CHROMA_REACH_BITS : 0)));
        int cost = kernels.estimate(coefficients, log2Size, prices);
        return cost < 0 ? Double.POSITIVE_INFINITY : unit * cost + lambda * BLOCK_BITS[tb.cIdx];
    }
}

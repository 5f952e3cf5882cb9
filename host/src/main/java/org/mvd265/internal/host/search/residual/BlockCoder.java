package org.mvd265.internal.host.search.residual;

import org.mvd265.internal.core.cabac.BinCounter;
import org.mvd265.internal.core.cabac.Ctx;
import org.mvd265.internal.core.dsp.Dsp;
import org.mvd265.internal.core.dsp.MeasureKernels;
import org.mvd265.internal.core.header.SliceType;
import org.mvd265.internal.core.picture.Canvas;
import org.mvd265.internal.core.picture.Plane;
import org.mvd265.internal.core.syntax.ResidualWriter;
import org.mvd265.internal.core.syntax.TransformTreeRules;
import org.mvd265.internal.core.transform.TransformBlock;
import org.mvd265.internal.core.transform.Transformer;
import org.mvd265.internal.host.search.cost.Distortion;
import org.mvd265.internal.host.search.cost.Lambda;
import org.mvd265.internal.host.search.cost.Rates;
import org.mvd265.internal.host.search.cost.SampleErrors;
import org.mvd265.internal.host.search.cost.SearchContext;
import org.mvd265.internal.host.search.ctu.Ctu;
import org.mvd265.internal.host.search.decision.CuDecision;
import org.mvd265.internal.host.tuning.PresetParams;

/** Chooses the levels of one transform block, and reconstructs blocks. */
public final class BlockCoder {
    /** By log2 of the size: with less error than this many bits are worth, a block hardly ever gets levels. */
    private static final double[] EMPTY_BELOW_BITS = {0, 0, 8, 14, 26, 50};

    /** The errors of chroma and of intra prediction are smooth, so one level takes more of them, and less will do. */
    private static final double CHROMA_SHARE = 0.4;

    private static final double INTRA_SHARE = 0.6;

    private final Dsp dsp;
    private final PresetParams params;
    private final Ctu ctu;
    private final Lambda lambda;
    private final Rates rates;
    private final Distortion distortion;
    private final Transformer transformer;
    private final Rdoq rdoq;
    private final RdoqEstimate estimate;
    private final SampleCoder samples;
    private final ResidualWriter writer = new ResidualWriter();
    private final int[] residual = new int[32 * 32];
    private final Plane decoded = new Plane(32, 32, 0);
    private final TransformBlock[] untransformed = {
        new TransformBlock(2, 0), new TransformBlock(2, 1), new TransformBlock(2, 2)
    };

    public BlockCoder(SearchContext context) {
        dsp = context.dsp;
        params = context.params;
        ctu = context.ctu;
        lambda = context.lambda;
        rates = context.rates;
        distortion = context.distortion;
        transformer = new Transformer(context.dsp);
        estimate = new RdoqEstimate(context.dsp);
        rdoq = new Rdoq(context.dsp, context.rates.counter, params.rounding);
        samples = new SampleCoder(context, transformer, rdoq);
    }

    /** Returns the distortion and rate of the block at luma position (x, y), with its coded block flag. */
    public double code(TransformBlock tb, Canvas prediction, int x, int y, int trafoDepth) {
        return cost(tb, prediction, x, y, trafoDepth, false);
    }

    /** As {@link #code}, but may only estimate the cost. The block then tells whether it has levels, not which. */
    public double trial(TransformBlock tb, Canvas prediction, int x, int y, int trafoDepth) {
        return cost(tb, prediction, x, y, trafoDepth, estimates());
    }

    /** Always estimates. */
    public double estimate(TransformBlock tb, Canvas prediction, int x, int y, int trafoDepth) {
        return cost(tb, prediction, x, y, trafoDepth, true);
    }

    /** Whether a {@link #trial} must be followed by {@link #code}. In intra slices an estimate loses too much. */
    public boolean estimates() {
        return ctu.slice.header.sliceType != SliceType.I && ctu.planeCount > 1 && params.estimatesLevels;
    }

    /** Whether a block's quarters are worth trying, given its cost. Only the smallest can mend single samples. */
    public boolean isWorthSplitting(TransformBlock tb, double cost) {
        return tb.cbf() || params.exhaustive || (ctu.samplewise && cost > lambda.value * EMPTY_BELOW_BITS[tb.log2Size]);
    }

    /** The cost at which a transform tree is given up, given that of its rival. Only deep trees repay the check. */
    public double ceiling(double rival) {
        return ctu.samplewise ? Math.min(rival, SampleErrors.BEYOND) : CuDecision.NONE;
    }

    private double cost(TransformBlock tb, Canvas prediction, int x, int y, int trafoDepth, boolean estimated) {
        int cIdx = tb.cIdx;
        int size = 1 << tb.log2Size;
        int cbfCtx = TransformTreeRules.cbfCtx(cIdx, trafoDepth);
        double error = distortion.of(prediction, cIdx, x, y, size << Canvas.subsampling(cIdx));
        // Deeper in the tree a chroma flag is mostly implied by an empty parent.
        double empty = error + (cIdx != 0 && trafoDepth != 0 ? 0 : rates.bin(cbfCtx, 0));
        tb.subBlocks = 0;
        tb.transformSkip = false;
        if (error <= params.emptyBelow * lambda.value * EMPTY_BELOW_BITS[tb.log2Size] * smoothness(tb)) {
            return empty;
        }
        Plane source = distortion.source.planes[cIdx];
        int at = prediction.index(cIdx, x, y);
        dsp.residuals(tb.log2Size)
                .subtract(source, distortion.source.index(cIdx, x, y), prediction.planes[cIdx], at, residual, size);
        double weight = distortion.weight(cIdx, x, y);
        double coded = rates.bin(cbfCtx, 1);
        if (estimated) {
            tb.subBlocks = 1;
            coded +=
                    weight * estimate.cost(tb, transformer.forward(tb, residual), ctu.qps[cIdx], lambda.value / weight);
        } else {
            coded += distortion.squared ? error + quantizeBest(tb, weight) : codeDepth(tb, prediction, x, y, error);
        }
        if (tb.cbf() && coded < empty) {
            return coded;
        }
        tb.subBlocks = 0;
        return empty;
    }

    private static double smoothness(TransformBlock tb) {
        return tb.cIdx > 0 ? CHROMA_SHARE : tb.intra ? INTRA_SHARE : 1;
    }

    /** Quantises as if all samples counted alike, then judges the result by its effect on a rendered view. */
    private double codeDepth(TransformBlock tb, Canvas prediction, int x, int y, double error) {
        if (ctu.samplewise) {
            return samples.code(tb, prediction, x, y, residual);
        }
        int size = 1 << tb.log2Size;
        int at = distortion.source.index(0, x, y);
        Plane predicted = prediction.planes[0];
        int from = prediction.index(0, x, y);
        MeasureKernels kernels = dsp.measures(size);
        double plainError = (double) kernels.sse(distortion.source.planes[0], at, predicted, from, size, size);
        double weight = error / plainError;
        quantizeBest(tb, weight);
        if (!tb.cbf()) {
            return error;
        }
        dsp.residuals(tb.log2Size)
                .add(predicted, from, transformer.inverse(tb, ctu.qps[0]), decoded, 0, size, dsp.maxSample);
        writer.write(rates.counter, ctu.slice.pps, tb);
        return lambda.cost(rates.counter.take()) + distortion.ofDepth(decoded, 0, x, y, size);
    }

    /** Returns the change in cost, with the transform or without it. */
    private double quantizeBest(TransformBlock tb, double weight) {
        double transformed = quantize(tb, weight);
        if (tb.log2Size > 2 || !ctu.slice.pps.transformSkipEnabledFlag || !tb.cbf()) {
            return transformed;
        }
        int flagCtx = Ctx.TRANSFORM_SKIP_FLAG + Math.min(tb.cIdx, 1);
        transformed += rates.bin(flagCtx, 0);
        TransformBlock rival = untransformed[tb.cIdx];
        rival.intra = tb.intra;
        rival.scanIdx = tb.scanIdx;
        rival.transformSkip = true;
        double skipped = quantize(rival, weight) + rates.bin(flagCtx, 1);
        if (rival.cbf() && skipped < transformed) {
            tb.copyFrom(rival);
            return skipped;
        }
        return transformed;
    }

    private double quantize(TransformBlock tb, double weight) {
        int[] coefficients = transformer.forward(tb, residual);
        double weighted = lambda.value / weight;
        double bits =
                rdoq.quantize(tb, coefficients, ctu.qps[tb.cIdx], weighted, ctu.slice.pps.signDataHidingEnabledFlag);
        return lambda.value * bits * (1.0 / BinCounter.ONE_BIT);
    }

    /** Adds a block's residual, if it has one, to the prediction on a canvas. */
    public void reconstruct(TransformBlock tb, Canvas canvas, int x, int y) {
        if (tb.cbf()) {
            Plane plane = canvas.planes[tb.cIdx];
            int at = canvas.index(tb.cIdx, x, y);
            int[] values = ctu.transquantBypass ? transformer.bypass(tb) : transformer.inverse(tb, ctu.qps[tb.cIdx]);
            dsp.residuals(tb.log2Size).add(plane, at, values, plane, at, 1 << tb.log2Size, dsp.maxSample);
        }
    }
}

package org.mvd265.internal.host.search.residual;

import org.mvd265.internal.core.dsp.Dsp;
import org.mvd265.internal.core.picture.Canvas;
import org.mvd265.internal.core.picture.Plane;
import org.mvd265.internal.core.syntax.ResidualWriter;
import org.mvd265.internal.core.transform.TransformBlock;
import org.mvd265.internal.core.transform.Transformer;
import org.mvd265.internal.host.search.cost.Lambda;
import org.mvd265.internal.host.search.cost.Rates;
import org.mvd265.internal.host.search.cost.SampleErrors;
import org.mvd265.internal.host.search.cost.SearchContext;
import org.mvd265.internal.host.search.ctu.Ctu;
import org.mvd265.internal.host.search.decision.CuDecision;
import org.mvd265.internal.host.search.samplewise.SampleQuantiser;

/** Chooses the levels of a block of depth that is judged sample by sample: a level for each sample, or a transform. */
final class SampleCoder {
    private final Dsp dsp;
    private final Ctu ctu;
    private final Lambda lambda;
    private final Rates rates;
    private final Canvas source;
    private final SampleErrors errors;
    private final Transformer transformer;
    private final Rdoq rdoq;
    private final ResidualWriter writer = new ResidualWriter();
    private final Plane decoded = new Plane(32, 32, 0);
    private final TransformBlock rival = new TransformBlock(2, 0);

    SampleCoder(SearchContext context, Transformer transformer, Rdoq rdoq) {
        dsp = context.dsp;
        ctu = context.ctu;
        lambda = context.lambda;
        rates = context.rates;
        source = context.distortion.source;
        errors = context.sampleErrors;
        this.transformer = transformer;
        this.rdoq = rdoq;
    }

    /** Returns the distortion and the rate of the levels, if the block gets any. */
    double code(TransformBlock tb, Canvas prediction, int x, int y, int[] residual) {
        if (ctu.transquantBypass) {
            return codeSamples(tb, prediction, x, y);
        }
        if (tb.log2Size > 2) {
            return codeCoefficients(tb, prediction, x, y, residual);
        }
        double plain = codeSamples(tb, prediction, x, y);
        rival.intra = tb.intra;
        rival.scanIdx = tb.scanIdx;
        double transformed = codeCoefficients(rival, prediction, x, y, residual);
        if (transformed < plain) {
            tb.copyFrom(rival);
        }
        return Math.min(plain, transformed);
    }

    private double codeSamples(TransformBlock tb, Canvas prediction, int x, int y) {
        SampleQuantiser quantiser = errors.quantiser();
        Plane original = source.planes[0];
        Plane predicted = prediction.planes[0];
        int size = 1 << tb.log2Size;
        long subBlocks = 0;
        for (int row = 0; row < size; row++) {
            int from = source.index(0, x, y + row);
            int at = prediction.index(0, x, y + row);
            for (int i = 0; i < size; i++) {
                int key = original.samples[from + i] << 8 | predicted.samples[at + i];
                short level = quantiser.levels[key];
                tb.levels[row * size + i] = level;
                decoded.samples[row * decoded.stride + i] = (short) (quantiser.shown[key] & 255);
                subBlocks |= (level == 0 ? 0L : 1L) << (8 * (row >> 2) + (i >> 2));
            }
        }
        tb.subBlocks = subBlocks;
        tb.transformSkip = !ctu.transquantBypass;
        return tb.cbf() ? cost(tb, x, y) : CuDecision.NONE;
    }

    private double codeCoefficients(TransformBlock tb, Canvas prediction, int x, int y, int[] residual) {
        int qp = ctu.qps[0];
        rdoq.quantize(tb, transformer.forward(tb, residual), qp, lambda.value, false);
        if (!tb.cbf()) {
            return CuDecision.NONE;
        }
        int at = prediction.index(0, x, y);
        dsp.residuals(tb.log2Size)
                .add(
                        prediction.planes[0],
                        at,
                        transformer.inverse(tb, qp),
                        decoded,
                        0,
                        1 << tb.log2Size,
                        dsp.maxSample);
        return cost(tb, x, y);
    }

    private double cost(TransformBlock tb, int x, int y) {
        double error = errors.exactly(decoded, 0, x, y, 1 << tb.log2Size);
        if (error >= SampleErrors.BEYOND) {
            return CuDecision.NONE;
        }
        writer.write(rates.counter, ctu.slice.pps, tb, ctu.transquantBypass);
        return error + lambda.cost(rates.counter.take());
    }
}

package org.mvd265.internal.host.search;

import org.mvd265.internal.core.cabac.BinCounter;
import org.mvd265.internal.core.picture.Canvas;
import org.mvd265.internal.core.picture.Plane;
import org.mvd265.internal.core.syntax.TransformTreeRules;
import org.mvd265.internal.core.transform.TransformBlock;
import org.mvd265.internal.core.transform.Transformer;

/** Chooses the levels of one transform block, and reconstructs blocks. */
final class BlockCoder {
    /** By log2 of the size: with less error than this many bits are worth, a block hardly ever gets levels. */
    private static final double[] EMPTY_BELOW_BITS = {0, 0, 8, 14, 26, 50};

    private final Ctu ctu;
    private final Transformer transformer;
    private final Rdoq rdoq;
    private final int[] residual = new int[32 * 32];

    BlockCoder(Ctu ctu) {
        this.ctu = ctu;
        transformer = new Transformer(ctu.dsp);
        rdoq = new Rdoq(ctu.dsp, ctu.counter);
    }

    /** Returns the distortion and rate of the block at luma position (x, y), with its coded block flag. */
    double code(TransformBlock tb, Canvas prediction, int x, int y, int trafoDepth) {
        int cIdx = tb.cIdx;
        int size = 1 << tb.log2Size;
        int cbfCtx = TransformTreeRules.cbfCtx(cIdx, trafoDepth);
        double error = ctu.distortion(prediction, cIdx, x, y, size << Canvas.subsampling(cIdx));
        // Deeper in the tree a chroma flag is mostly implied by an empty parent.
        double empty = error + (cIdx != 0 && trafoDepth != 0 ? 0 : ctu.binRate(cbfCtx, 0));
        tb.subBlocks = 0;
        tb.transformSkip = false;
        if (error <= ctu.lambda * EMPTY_BELOW_BITS[tb.log2Size] * Math.min(1, ctu.effort.haste)) {
            return empty;
        }
        Plane source = ctu.source.planes[cIdx];
        int at = prediction.index(cIdx, x, y);
        ctu.dsp
                .residuals(tb.log2Size)
                .subtract(source, ctu.source.index(cIdx, x, y), prediction.planes[cIdx], at, residual, size);
        double coded = error + quantize(tb) + ctu.binRate(cbfCtx, 1);
        if (tb.cbf() && coded < empty) {
            return coded;
        }
        tb.subBlocks = 0;
        return empty;
    }

    private double quantize(TransformBlock tb) {
        int[] coefficients = transformer.forward(tb, residual);
        double lambda = ctu.lambda / ctu.weights[tb.cIdx];
        double bits =
                rdoq.quantize(tb, coefficients, ctu.qps[tb.cIdx], lambda, ctu.slice.pps.signDataHidingEnabledFlag);
        return ctu.lambda * bits * (1.0 / BinCounter.ONE_BIT);
    }

    /** Adds a block's residual, if it has one, to the prediction on a canvas. */
    void reconstruct(TransformBlock tb, Canvas canvas, int x, int y) {
        if (tb.cbf()) {
            Plane plane = canvas.planes[tb.cIdx];
            int at = canvas.index(tb.cIdx, x, y);
            int[] decoded = transformer.inverse(tb, ctu.qps[tb.cIdx]);
            ctu.dsp.residuals(tb.log2Size).add(plane, at, decoded, plane, at, 1 << tb.log2Size);
        }
    }
}

package org.mvd265.internal.core.syntax;

import org.mvd265.internal.core.cabac.BinSink;
import org.mvd265.internal.core.picture.Slice;

/** Writes transform_tree and transform_unit. */
public final class TransformTreeWriter {
    private final ResidualWriter residualWriter = new ResidualWriter();
    private boolean qpDeltaPending;

    public void write(BinSink sink, Slice slice, CodingUnit cu) {
        qpDeltaPending = cu.mayCodeQpDelta;
        write(sink, slice, cu, cu.transformTree, slice.picture.format.hasChroma() ? 0b110 : 0);
    }

    /** {@code parentCbf} has bit cIdx set for each chroma component that the parent has coefficients in. */
    private void write(BinSink sink, Slice slice, CodingUnit cu, TransformNode node, int parentCbf) {
        int trafoDepth = cu.log2Size - node.log2Size;
        if (TransformTreeRules.signalsSplit(slice.sps, cu, node.log2Size)) {
            sink.flag(TransformTreeRules.splitCtx(node.log2Size), node.split);
        }
        int chromaCbf = node.log2Size > 2 ? writeChromaCbf(sink, node, trafoDepth, parentCbf) : parentCbf;
        if (node.split) {
            for (int blkIdx = 0; blkIdx < 4; blkIdx++) {
                write(sink, slice, cu, node.child(blkIdx), chromaCbf);
            }
        } else if (cu.intra || trafoDepth != 0 || chromaCbf != 0) {
            sink.flag(TransformTreeRules.cbfCtx(0, trafoDepth), node.cbf(0));
        }
        if (qpDeltaPending && !node.split && (chromaCbf != 0 || node.cbf(0))) {
            writeQpDelta(sink, cu.qpDelta);
            qpDeltaPending = false;
        }
        for (int cIdx = 0; cIdx < slice.picture.planes.length; cIdx++) {
            if (node.holds(cIdx) && node.cbf(cIdx)) {
                residualWriter.write(sink, slice.pps, node.block(cIdx), cu.transquantBypass);
            }
        }
    }

    private static int writeChromaCbf(BinSink sink, TransformNode node, int trafoDepth, int parentCbf) {
        int chromaCbf = 0;
        for (int cIdx = 1; cIdx < 3; cIdx++) {
            if ((parentCbf >> cIdx & 1) != 0) {
                int cbf = node.cbf(cIdx) ? 1 : 0;
                sink.bin(TransformTreeRules.cbfCtx(cIdx, trafoDepth), cbf);
                chromaCbf |= cbf << cIdx;
            }
        }
        return chromaCbf;
    }

    public static void writeQpDelta(BinSink sink, int delta) {
        int magnitude = Math.abs(delta);
        for (int binIdx = 0; binIdx < TransformTreeRules.QP_DELTA_PREFIX && binIdx <= magnitude; binIdx++) {
            sink.flag(TransformTreeRules.qpDeltaCtx(binIdx), binIdx < magnitude);
        }
        if (magnitude >= TransformTreeRules.QP_DELTA_PREFIX) {
            sink.expGolomb(magnitude - TransformTreeRules.QP_DELTA_PREFIX, 0);
        }
        sink.bypass(delta >>> 31, delta == 0 ? 0 : 1);
    }
}

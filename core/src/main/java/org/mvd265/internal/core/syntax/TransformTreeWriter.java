package org.mvd265.internal.core.syntax;

import org.mvd265.internal.core.cabac.BinSink;
import org.mvd265.internal.core.picture.Slice;

/** Writes transform_tree and transform_unit. */
public final class TransformTreeWriter {
    private final ResidualWriter residualWriter = new ResidualWriter();

    public void write(BinSink sink, Slice slice, CodingUnit cu) {
        write(sink, slice, cu, cu.transformTree, slice.picture.format.hasChroma() ? 0b110 : 0);
    }

    /** {@code parentCbf} has bit cIdx set for each chroma component that the parent has coefficients in. */
    private void write(BinSink sink, Slice slice, CodingUnit cu, TransformNode node, int parentCbf) {
        int trafoDepth = cu.log2Size - node.log2Size;
        if (TransformTreeRules.signalsSplit(slice.sps, cu, node.log2Size)) {
            sink.flag(TransformTreeRules.splitCtx(node.log2Size), node.split);
        }
        int chromaCbf = node.log2Size > 2 ? writeChromaCbf(sink, node, trafoDepth, parentCbf) : 0;
        if (node.split) {
            for (int blkIdx = 0; blkIdx < 4; blkIdx++) {
                write(sink, slice, cu, node.child(blkIdx), chromaCbf);
            }
        } else if (cu.intra || trafoDepth != 0 || chromaCbf != 0) {
            sink.flag(TransformTreeRules.cbfCtx(0, trafoDepth), node.cbf(0));
        }
        for (int cIdx = 0; cIdx < slice.picture.planes.length; cIdx++) {
            if (node.holds(cIdx) && node.cbf(cIdx)) {
                residualWriter.write(sink, slice.pps, node.block(cIdx));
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
}

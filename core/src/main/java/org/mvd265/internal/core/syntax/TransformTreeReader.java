package org.mvd265.internal.core.syntax;

import org.mvd265.internal.core.bitstream.BitstreamException;
import org.mvd265.internal.core.cabac.CabacReader;
import org.mvd265.internal.core.picture.PartMode;
import org.mvd265.internal.core.picture.Slice;
import org.mvd265.internal.core.transform.Quantization;
import org.mvd265.internal.core.transform.Scan;
import org.mvd265.internal.core.transform.TransformBlock;

/** Reads transform_tree and transform_unit. */
final class TransformTreeReader {
    private static final int CHROMA_COMPONENTS = 0b110;

    private final CabacReader in;
    private final ResidualReader residualReader;
    private boolean qpDeltaPending;

    TransformTreeReader(CabacReader in) {
        this.in = in;
        residualReader = new ResidualReader(in);
    }

    void read(Slice slice, CodingUnit cu) {
        qpDeltaPending = cu.mayCodeQpDelta;
        read(slice, cu, cu.transformTree, slice.picture.format.hasChroma() ? CHROMA_COMPONENTS : 0, 0);
    }

    /** {@code parentCbf} has bit cIdx set for each chroma component that the parent has coefficients in. */
    private void read(Slice slice, CodingUnit cu, TransformNode node, int parentCbf, int partIdx) {
        int trafoDepth = cu.log2Size - node.log2Size;
        node.split = TransformTreeRules.signalsSplit(slice.sps, cu, node.log2Size)
                ? in.flag(TransformTreeRules.splitCtx(node.log2Size))
                : TransformTreeRules.mustSplit(slice.sps, cu, node.log2Size);
        int cbf = node.log2Size > 2 ? readChromaCbf(trafoDepth, parentCbf) : parentCbf;
        if (node.split) {
            boolean partitioned = trafoDepth == 0 && cu.partMode == PartMode.PART_NXN;
            for (int blkIdx = 0; blkIdx < 4; blkIdx++) {
                read(slice, cu, node.child(blkIdx), cbf, partitioned ? blkIdx : partIdx);
            }
        } else {
            cbf |= cu.intra || trafoDepth != 0 || cbf != 0 ? in.bin(TransformTreeRules.cbfCtx(0, trafoDepth)) : 1;
            if (cbf != 0 && qpDeltaPending) {
                readQpDelta(cu, Quantization.qpCount(slice.picture.format.bitDepth()) / 2);
            }
        }
        for (int cIdx = 0; cIdx < slice.picture.planes.length; cIdx++) {
            if (node.holds(cIdx)) {
                readBlock(slice, cu, node.block(cIdx), (cbf >> cIdx & 1) != 0, partIdx);
            }
        }
    }

    private int readChromaCbf(int trafoDepth, int parentCbf) {
        int cbf = 0;
        for (int cIdx = 1; cIdx < 3; cIdx++) {
            if ((parentCbf >> cIdx & 1) != 0) {
                cbf |= in.bin(TransformTreeRules.cbfCtx(cIdx, trafoDepth)) << cIdx;
            }
        }
        return cbf;
    }

    private void readQpDelta(CodingUnit cu, int limit) {
        int magnitude = 0;
        while (magnitude < TransformTreeRules.QP_DELTA_PREFIX && in.flag(TransformTreeRules.qpDeltaCtx(magnitude))) {
            magnitude++;
        }
        magnitude += magnitude == TransformTreeRules.QP_DELTA_PREFIX ? in.expGolomb(0) : 0;
        cu.qpDelta = BitstreamException.inRange("CuQpDeltaVal", in.signed(magnitude), -limit, limit - 1);
        qpDeltaPending = false;
    }

    private void readBlock(Slice slice, CodingUnit cu, TransformBlock tb, boolean coded, int partIdx) {
        tb.subBlocks = 0;
        if (coded) {
            tb.intra = cu.intra;
            tb.scanIdx = cu.intra ? Scan.forIntra(cu.intraMode(tb.cIdx, partIdx), tb.log2Size, tb.cIdx) : Scan.DIAGONAL;
            residualReader.read(slice.pps, tb, cu.transquantBypass);
        }
    }
}

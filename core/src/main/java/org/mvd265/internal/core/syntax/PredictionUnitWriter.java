package org.mvd265.internal.core.syntax;

import org.mvd265.internal.core.cabac.BinSink;
import org.mvd265.internal.core.cabac.Ctx;
import org.mvd265.internal.core.header.SliceType;
import org.mvd265.internal.core.picture.Motion;
import org.mvd265.internal.core.picture.Mv;
import org.mvd265.internal.core.picture.PartMode;
import org.mvd265.internal.core.picture.Slice;

/** Writes prediction_unit and mvd_coding. */
public final class PredictionUnitWriter {
    private PredictionUnitWriter() {}

    public static void write(BinSink sink, Slice slice, CodingUnit cu, PredictionUnit pu) {
        if (!cu.skip) {
            sink.flag(Ctx.MERGE_FLAG, pu.mergeFlag);
        }
        if (pu.mergeFlag) {
            writeMergeIdx(sink, pu.mergeIdx, slice.header.maxNumMergeCand() - 1);
            return;
        }
        if (slice.header.sliceType == SliceType.B) {
            writeInterPredIdc(sink, slice, cu, pu.motion);
        }
        for (int list = 0; list < 2; list++) {
            if (pu.motion.uses(list)) {
                writeRefIdx(sink, pu.motion.refIdx(list), slice.refs[list].size() - 1);
                if (!(list == 1 && slice.header.mvdL1ZeroFlag && pu.motion.isBi())) {
                    writeMvd(sink, pu.mvd[list]);
                }
                sink.bin(Ctx.MVP_FLAG, pu.mvpFlag[list]);
            }
        }
    }

    public static void writeMergeIdx(BinSink sink, int mergeIdx, int max) {
        if (max > 0) {
            sink.flag(Ctx.MERGE_IDX, mergeIdx > 0);
            if (mergeIdx > 0) {
                sink.truncatedUnary(mergeIdx - 1, max - 1);
            }
        }
    }

    private static void writeInterPredIdc(BinSink sink, Slice slice, CodingUnit cu, Motion motion) {
        if (cu.log2Size > 3 || cu.partMode == PartMode.PART_2NX2N) {
            sink.flag(Ctx.INTER_PRED_IDC + slice.sps.ctbLog2SizeY() - cu.log2Size, motion.isBi());
        }
        if (!motion.isBi()) {
            sink.flag(Ctx.INTER_PRED_IDC + 4, motion.uses(1));
        }
    }

    public static void writeRefIdx(BinSink sink, int refIdx, int max) {
        for (int binIdx = 0; binIdx < 2 && binIdx < max && binIdx <= refIdx; binIdx++) {
            sink.flag(Ctx.REF_IDX + binIdx, binIdx < refIdx);
        }
        if (refIdx >= 2) {
            sink.truncatedUnary(refIdx - 2, max - 2);
        }
    }

    public static void writeMvd(BinSink sink, int mvd) {
        int x = Mv.x(mvd);
        int y = Mv.y(mvd);
        sink.flag(Ctx.ABS_MVD_GREATER0_FLAG, x != 0);
        sink.flag(Ctx.ABS_MVD_GREATER0_FLAG, y != 0);
        if (x != 0) {
            sink.flag(Ctx.ABS_MVD_GREATER1_FLAG, Math.abs(x) > 1);
        }
        if (y != 0) {
            sink.flag(Ctx.ABS_MVD_GREATER1_FLAG, Math.abs(y) > 1);
        }
        writeMvdRest(sink, x);
        writeMvdRest(sink, y);
    }

    private static void writeMvdRest(BinSink sink, int component) {
        if (Math.abs(component) > 1) {
            sink.expGolomb(Math.abs(component) - 2, 1);
        }
        if (component != 0) {
            sink.bypass(component >>> 31, 1);
        }
    }
}

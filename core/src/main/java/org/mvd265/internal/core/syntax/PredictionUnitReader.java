package org.mvd265.internal.core.syntax;

import org.mvd265.internal.core.cabac.CabacReader;
import org.mvd265.internal.core.cabac.Ctx;
import org.mvd265.internal.core.header.SliceType;
import org.mvd265.internal.core.picture.Mv;
import org.mvd265.internal.core.picture.PartMode;
import org.mvd265.internal.core.picture.Slice;

/** Reads prediction_unit and mvd_coding. It leaves reference indices, but no vectors, in the unit's motion. */
final class PredictionUnitReader {
    private static final int BOTH_LISTS = 0b11;

    private PredictionUnitReader() {}

    static void read(CabacReader in, Slice slice, CodingUnit cu, PredictionUnit pu) {
        pu.mergeFlag = cu.skip || in.flag(Ctx.MERGE_FLAG);
        if (pu.mergeFlag) {
            int max = slice.header.maxNumMergeCand() - 1;
            pu.mergeIdx = max > 0 && in.flag(Ctx.MERGE_IDX) ? 1 + in.truncatedUnary(max - 1) : 0;
            return;
        }
        int lists = slice.header.sliceType == SliceType.B ? readInterPredIdc(in, slice, cu) : 1;
        pu.motion.clear();
        for (int list = 0; list < 2; list++) {
            if ((lists >> list & 1) != 0) {
                pu.motion.set(list, readRefIdx(in, slice.refs[list].size() - 1), 0);
                pu.mvd[list] = list == 1 && slice.header.mvdL1ZeroFlag && lists == BOTH_LISTS ? 0 : readMvd(in);
                pu.mvpFlag[list] = in.bin(Ctx.MVP_FLAG);
            }
        }
    }

    /** Returns a bit for each list that is used. */
    private static int readInterPredIdc(CabacReader in, Slice slice, CodingUnit cu) {
        boolean mayBeBi = cu.log2Size > 3 || cu.partMode == PartMode.PART_2NX2N;
        if (mayBeBi && in.flag(Ctx.INTER_PRED_IDC + slice.sps.ctbLog2SizeY() - cu.log2Size)) {
            return BOTH_LISTS;
        }
        return 1 << in.bin(Ctx.INTER_PRED_IDC + 4);
    }

    private static int readRefIdx(CabacReader in, int max) {
        int refIdx = 0;
        while (refIdx < Math.min(max, 2) && in.flag(Ctx.REF_IDX + refIdx)) {
            refIdx++;
        }
        return refIdx < 2 ? refIdx : 2 + in.truncatedUnary(max - 2);
    }

    private static int readMvd(CabacReader in) {
        int x = in.bin(Ctx.ABS_MVD_GREATER0_FLAG);
        int y = in.bin(Ctx.ABS_MVD_GREATER0_FLAG);
        x += x == 0 ? 0 : in.bin(Ctx.ABS_MVD_GREATER1_FLAG);
        y += y == 0 ? 0 : in.bin(Ctx.ABS_MVD_GREATER1_FLAG);
        x = in.signed(x < 2 ? x : 2 + in.expGolomb(1));
        return Mv.of(x, in.signed(y < 2 ? y : 2 + in.expGolomb(1)));
    }
}

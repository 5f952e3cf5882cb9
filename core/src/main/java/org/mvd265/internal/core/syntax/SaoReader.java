package org.mvd265.internal.core.syntax;

import org.mvd265.internal.core.cabac.CabacReader;
import org.mvd265.internal.core.cabac.Ctx;
import org.mvd265.internal.core.header.SliceHeader;
import org.mvd265.internal.core.picture.SaoParameters;
import org.mvd265.internal.core.picture.Slice;

/** Reads the sao syntax of a CTU. */
public final class SaoReader {

    private SaoReader() {}

    public static void read(CabacReader in, Slice slice, int ctbAddr, boolean hasLeft, boolean hasAbove) {
        SliceHeader header = slice.header;
        SaoParameters[] all = slice.picture.sao;
        SaoParameters sao = all[ctbAddr];
        boolean present = header.sliceSaoLumaFlag || header.sliceSaoChromaFlag;
        sao.mergeLeft = present && hasLeft && in.flag(Ctx.SAO_MERGE_FLAG);
        sao.mergeUp = present && hasAbove && !sao.mergeLeft && in.flag(Ctx.SAO_MERGE_FLAG);
        if (sao.mergeLeft || sao.mergeUp) {
            sao.copyOffsets(all[ctbAddr - (sao.mergeLeft ? 1 : slice.picture.format.widthInCtbs())]);
            return;
        }
        for (int cIdx = 0; cIdx < 3; cIdx++) {
            sao.typeIdx[cIdx] = SaoParameters.OFF;
            if (cIdx == 0 ? header.sliceSaoLumaFlag : header.sliceSaoChromaFlag) {
                readComponent(in, sao, cIdx, SaoParameters.maxOffset(slice.picture.format.bitDepth()));
            }
        }
    }

    private static void readComponent(CabacReader in, SaoParameters sao, int cIdx, int maxOffset) {
        if (cIdx == 2) {
            sao.typeIdx[2] = sao.typeIdx[1];
        } else if (in.flag(Ctx.SAO_TYPE_IDX)) {
            sao.typeIdx[cIdx] = 1 + in.bypass(1);
        }
        if (sao.typeIdx[cIdx] == SaoParameters.OFF) {
            return;
        }
        int[] offsets = sao.offsets[cIdx];
        for (int i = 0; i < offsets.length; i++) {
            offsets[i] = in.truncatedUnary(maxOffset);
        }
        if (sao.typeIdx[cIdx] == SaoParameters.BAND) {
            for (int i = 0; i < offsets.length; i++) {
                offsets[i] = in.signed(offsets[i]);
            }
            sao.bandPosition[cIdx] = in.bypass(5);
        } else {
            offsets[2] = -offsets[2];
            offsets[3] = -offsets[3];
            sao.eoClass[cIdx] = cIdx == 2 ? sao.eoClass[1] : in.bypass(2);
        }
    }
}

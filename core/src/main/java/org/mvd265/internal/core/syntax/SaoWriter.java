package org.mvd265.internal.core.syntax;

import org.mvd265.internal.core.cabac.BinSink;
import org.mvd265.internal.core.cabac.Ctx;
import org.mvd265.internal.core.header.SliceHeader;
import org.mvd265.internal.core.picture.SaoParameters;
import org.mvd265.internal.core.picture.Slice;

/** Writes the sao syntax of a CTU. */
public final class SaoWriter {

    private SaoWriter() {}

    public static void write(BinSink sink, Slice slice, SaoParameters sao, boolean hasLeft, boolean hasAbove) {
        SliceHeader header = slice.header;
        if (!header.sliceSaoLumaFlag && !header.sliceSaoChromaFlag) {
            return;
        }
        if (hasLeft) {
            sink.flag(Ctx.SAO_MERGE_FLAG, sao.mergeLeft);
        }
        if (hasAbove && !sao.mergeLeft) {
            sink.flag(Ctx.SAO_MERGE_FLAG, sao.mergeUp);
        }
        for (int cIdx = 0; cIdx < 3 && !sao.mergeLeft && !sao.mergeUp; cIdx++) {
            if (cIdx == 0 ? header.sliceSaoLumaFlag : header.sliceSaoChromaFlag) {
                writeComponent(sink, sao, cIdx, SaoParameters.maxOffset(slice.picture.format.bitDepth()));
            }
        }
    }

    private static void writeComponent(BinSink sink, SaoParameters sao, int cIdx, int maxOffset) {
        int typeIdx = sao.typeIdx[cIdx];
        if (cIdx < 2) {
            sink.flag(Ctx.SAO_TYPE_IDX, typeIdx != SaoParameters.OFF);
        }
        if (typeIdx == SaoParameters.OFF) {
            return;
        }
        if (cIdx < 2) {
            sink.bypass(typeIdx - 1, 1);
        }
        for (int offset : sao.offsets[cIdx]) {
            sink.truncatedUnary(Math.abs(offset), maxOffset);
        }
        if (typeIdx == SaoParameters.BAND) {
            for (int offset : sao.offsets[cIdx]) {
                sink.bypass(offset >>> 31, offset == 0 ? 0 : 1);
            }
            sink.bypass(sao.bandPosition[cIdx], 5);
        } else if (cIdx < 2) {
            sink.bypass(sao.eoClass[cIdx], 2);
        }
    }
}

package org.mvd265.internal.core.syntax;

import org.mvd265.internal.core.cabac.BinSink;
import org.mvd265.internal.core.cabac.CabacReader;
import org.mvd265.internal.core.cabac.Ctx;
import org.mvd265.internal.core.picture.PartMode;
import org.mvd265.internal.core.picture.Slice;

/** The binarization of part_mode, in both directions. */
final class PartModeSyntax {
    private PartModeSyntax() {}

    static void write(BinSink sink, Slice slice, CodingUnit cu) {
        if (QuadtreeInitialisation.inherited(slice, cu) != PartMode.PART_2NX2N) {
            return;
        }
        PartMode mode = cu.partMode;
        PartMode limit = QuadtreePrediction.limit(slice, cu);
        boolean smallest = cu.log2Size == slice.sps.minCbLog2SizeY();
        if (limit != PartMode.PART_2NX2N && (!cu.intra || smallest)) {
            sink.flag(Ctx.PART_MODE, mode == PartMode.PART_2NX2N);
        }
        if (cu.intra || mode == PartMode.PART_2NX2N) {
            return;
        }
        if (limit == PartMode.PART_NXN) {
            sink.flag(Ctx.PART_MODE + 1, !mode.splitsWidth());
            if (smallest && cu.log2Size > 3 && mode.splitsWidth()) {
                sink.flag(Ctx.PART_MODE + 2, mode == PartMode.PART_NX2N);
            }
        }
        if (!smallest && slice.sps.ampEnabledFlag) {
            int quarters = Math.min(mode.widthQuarters, mode.heightQuarters);
            sink.flag(symmetryCtx(limit), quarters == 2);
            if (quarters != 2) {
                sink.bypass(quarters >> 1, 1);
            }
        }
    }

    static PartMode read(CabacReader in, Slice slice, CodingUnit cu) {
        PartMode inherited = QuadtreeInitialisation.inherited(slice, cu);
        return inherited == PartMode.PART_2NX2N ? readBins(in, slice, cu) : inherited;
    }

    private static PartMode readBins(CabacReader in, Slice slice, CodingUnit cu) {
        PartMode limit = QuadtreePrediction.limit(slice, cu);
        boolean smallest = cu.log2Size == slice.sps.minCbLog2SizeY();
        if (limit == PartMode.PART_2NX2N || (cu.intra && !smallest) || in.flag(Ctx.PART_MODE)) {
            return PartMode.PART_2NX2N;
        }
        if (cu.intra) {
            return PartMode.PART_NXN;
        }
        boolean stacked = limit == PartMode.PART_NXN ? in.flag(Ctx.PART_MODE + 1) : limit.splitsHeight();
        if (limit == PartMode.PART_NXN && smallest && cu.log2Size > 3 && !stacked && !in.flag(Ctx.PART_MODE + 2)) {
            return PartMode.PART_NXN;
        }
        if (smallest || !slice.sps.ampEnabledFlag || in.flag(symmetryCtx(limit))) {
            return stacked ? PartMode.PART_2NXN : PartMode.PART_NX2N;
        }
        return PartMode.of((stacked ? PartMode.PART_2NXNU : PartMode.PART_NLX2N).ordinal() + in.bypass(1));
    }

    /** With the direction given by the texture, the bin for symmetry moves up and takes that bin's context. */
    private static int symmetryCtx(PartMode limit) {
        return Ctx.PART_MODE + (limit == PartMode.PART_NXN ? 3 : 1);
    }
}

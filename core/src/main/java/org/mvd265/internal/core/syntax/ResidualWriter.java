package org.mvd265.internal.core.syntax;

import org.mvd265.internal.core.cabac.BinSink;
import org.mvd265.internal.core.cabac.Ctx;
import org.mvd265.internal.core.header.Pps;
import org.mvd265.internal.core.transform.Scan;
import org.mvd265.internal.core.transform.TransformBlock;

/** Writes residual_coding. */
public final class ResidualWriter {
    /** The non-zero levels of the current sub-block, in coding order. */
    private final int[] magnitudes = new int[16];

    private int count;
    private int signs;
    private int greater1Ctx;

    public void write(BinSink sink, Pps pps, TransformBlock tb) {
        write(sink, pps, tb, false);
    }

    public void write(BinSink sink, Pps pps, TransformBlock tb, boolean transquantBypass) {
        boolean hidesSigns = pps.signDataHidingEnabledFlag && !transquantBypass;
        if (pps.transformSkipEnabledFlag && !transquantBypass && tb.log2Size == 2) {
            sink.flag(Ctx.TRANSFORM_SKIP_FLAG + Math.min(tb.cIdx, 1), tb.transformSkip);
        }
        int[] order = Scan.order(tb.log2Size - 2, tb.scanIdx);
        int last = order.length - 1;
        while ((tb.subBlocks >>> order[last] & 1) == 0) {
            last--;
        }
        greater1Ctx = 1;
        for (int i = last; i >= 0; i--) {
            int subBlock = order[i];
            int significant = gather(tb, subBlock);
            writeSignificance(sink, tb, subBlock, significant, i == last);
            if (significant != 0) {
                int ctxSet = ResidualContexts.ctxSet(tb.cIdx, subBlock, greater1Ctx);
                int hidden = hidesSigns && ResidualContexts.signHidden(significant) ? 1 : 0;
                int firstGreater1 = writeGreaterFlags(sink, ctxSet);
                sink.bypass(signs >> hidden, count - hidden);
                writeRemainders(sink, firstGreater1);
            }
        }
    }

    /** Collects a sub-block's levels, and returns a bit for each scan position with a non-zero one. */
    private int gather(TransformBlock tb, int subBlock) {
        count = 0;
        signs = 0;
        if ((tb.subBlocks >>> subBlock & 1) == 0) {
            return 0;
        }
        int[] offsets = Scan.offsets(tb.log2Size, tb.scanIdx);
        int start = Scan.start(subBlock, tb.log2Size);
        int significant = 0;
        for (int n = 15; n >= 0; n--) {
            int level = tb.levels[start + offsets[n]];
            if (level != 0) {
                significant |= 1 << n;
                magnitudes[count++] = Math.abs(level);
                signs = signs << 1 | level >>> 31;
            }
        }
        return significant;
    }

    private static void writeSignificance(
            BinSink sink, TransformBlock tb, int subBlock, int significant, boolean last) {
        int prevCsbf = ResidualContexts.prevCsbf(tb.subBlocks, subBlock);
        int from = 15;
        int to = 0;
        if (last) {
            int lastScanPos = 31 - Integer.numberOfLeadingZeros(significant);
            writeLastPosition(sink, tb, subBlock, lastScanPos);
            from = lastScanPos - 1;
        } else if (subBlock != 0) {
            sink.flag(ResidualContexts.codedSubBlockFlag(tb.cIdx, prevCsbf), significant != 0);
            if (significant == 0) {
                return;
            }
            to = significant == 1 ? 1 : 0;
        }
        int[] contexts = ResidualContexts.sigCoeffFlags(tb, subBlock, prevCsbf);
        for (int n = from; n >= to; n--) {
            sink.bin(contexts[n], significant >> n & 1);
        }
    }

    /** Writes the position of the last significant coefficient. */
    public static void writeLastPosition(BinSink sink, TransformBlock tb, int subBlock, int scanPos) {
        int position = Scan.order(2, tb.scanIdx)[scanPos];
        int column = 4 * (subBlock & 7) + (position & 7);
        int row = 4 * (subBlock >> 3) + (position >> 3);
        int x = tb.scanIdx == Scan.VERTICAL ? row : column;
        int y = tb.scanIdx == Scan.VERTICAL ? column : row;
        writeLastPrefix(sink, tb, Ctx.LAST_SIG_COEFF_X_PREFIX, x);
        writeLastPrefix(sink, tb, Ctx.LAST_SIG_COEFF_Y_PREFIX, y);
        sink.bypass(x & ((1 << suffixLength(x)) - 1), suffixLength(x));
        sink.bypass(y & ((1 << suffixLength(y)) - 1), suffixLength(y));
    }

    private static int suffixLength(int coordinate) {
        return Math.max(0, 30 - Integer.numberOfLeadingZeros(coordinate));
    }

    private static void writeLastPrefix(BinSink sink, TransformBlock tb, int firstCtx, int coordinate) {
        int prefix = 2 * suffixLength(coordinate) + (coordinate >> suffixLength(coordinate));
        int bins = Math.min(prefix + 1, 2 * tb.log2Size - 1);
        for (int binIdx = 0; binIdx < bins; binIdx++) {
            sink.flag(firstCtx + ResidualContexts.lastPrefixIncrement(tb.log2Size, tb.cIdx, binIdx), binIdx < prefix);
        }
    }

    /** Returns which level carries the greater2 flag, or the number of greater1 flags if none does. */
    private int writeGreaterFlags(BinSink sink, int ctxSet) {
        int flags = Math.min(count, ResidualContexts.GREATER1_FLAGS);
        int firstGreater1 = flags;
        greater1Ctx = 1;
        for (int i = 0; i < flags; i++) {
            boolean greater1 = magnitudes[i] > 1;
            sink.flag(ResidualContexts.greater1Flag(ctxSet, greater1Ctx), greater1);
            greater1Ctx = ResidualContexts.nextGreater1Ctx(greater1Ctx, greater1);
            firstGreater1 = greater1 ? Math.min(firstGreater1, i) : firstGreater1;
        }
        if (firstGreater1 < flags) {
            sink.flag(ResidualContexts.greater2Flag(ctxSet), magnitudes[firstGreater1] > 2);
        }
        return firstGreater1;
    }

    private void writeRemainders(BinSink sink, int firstGreater1) {
        int riceParam = 0;
        for (int i = firstGreater1; i < count; i++) {
            int flagged = i == firstGreater1 ? 3 : 2;
            int baseLevel = i < ResidualContexts.GREATER1_FLAGS ? flagged : 1;
            if (magnitudes[i] >= baseLevel) {
                writeRemaining(sink, magnitudes[i] - baseLevel, riceParam);
                riceParam = ResidualContexts.nextRiceParam(riceParam, magnitudes[i]);
            }
        }
    }

    private static void writeRemaining(BinSink sink, int value, int riceParam) {
        int prefix = Math.min(4, value >> riceParam);
        sink.truncatedUnary(prefix, 4);
        if (prefix < 4) {
            sink.bypass(value & ((1 << riceParam) - 1), riceParam);
        } else {
            sink.expGolomb(value - (4 << riceParam), riceParam + 1);
        }
    }

    /** How many bins coeff_abs_level_remaining has. */
    public static int remainingLength(int value, int riceParam) {
        int prefix = value >> riceParam;
        return riceParam + (prefix < 4 ? prefix + 1 : 4 + 2 * (31 - Integer.numberOfLeadingZeros(prefix - 2)));
    }
}

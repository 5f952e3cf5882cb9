package org.mvd265.internal.core.syntax;

import org.mvd265.internal.core.cabac.CabacReader;
import org.mvd265.internal.core.cabac.Ctx;
import org.mvd265.internal.core.header.Pps;
import org.mvd265.internal.core.transform.Scan;
import org.mvd265.internal.core.transform.TransformBlock;

/** Reads residual_coding. */
final class ResidualReader {
    private final CabacReader in;

    /** The non-zero levels of the current sub-block, in coding order. */
    private final int[] magnitudes = new int[16];

    private int greater1Ctx;

    ResidualReader(CabacReader in) {
        this.in = in;
    }

    void read(Pps pps, TransformBlock tb, boolean transquantBypass) {
        tb.transformSkip = pps.transformSkipEnabledFlag
                && !transquantBypass
                && tb.log2Size == 2
                && in.flag(Ctx.TRANSFORM_SKIP_FLAG + Math.min(tb.cIdx, 1));
        int lastPosition = readLastPosition(tb);
        int x = lastPosition & 31;
        int y = lastPosition >> 5;
        int[] order = Scan.order(tb.log2Size - 2, tb.scanIdx);
        int last = indexOf(order, 8 * (y >> 2) + (x >> 2));
        int lastScanPos = indexOf(Scan.order(2, tb.scanIdx), 8 * (y & 3) + (x & 3));
        boolean hidesSigns = pps.signDataHidingEnabledFlag && !transquantBypass;
        greater1Ctx = 1;
        tb.subBlocks = 0;
        for (int i = last; i >= 0; i--) {
            int significant = readSignificance(tb, order[i], i == last ? lastScanPos : -1);
            if (significant != 0) {
                tb.subBlocks |= 1L << order[i];
                readLevels(tb, order[i], significant, hidesSigns && ResidualContexts.signHidden(significant));
            }
        }
    }

    private static int indexOf(int[] order, int position) {
        int i = 0;
        while (order[i] != position) {
            i++;
        }
        return i;
    }

    /** Returns 32 * row + column. */
    private int readLastPosition(TransformBlock tb) {
        int xPrefix = readLastPrefix(tb, Ctx.LAST_SIG_COEFF_X_PREFIX);
        int yPrefix = readLastPrefix(tb, Ctx.LAST_SIG_COEFF_Y_PREFIX);
        int x = readLastSuffix(xPrefix);
        int y = readLastSuffix(yPrefix);
        return tb.scanIdx == Scan.VERTICAL ? 32 * x + y : 32 * y + x;
    }

    private int readLastPrefix(TransformBlock tb, int firstCtx) {
        int prefix = 0;
        while (prefix < 2 * tb.log2Size - 1
                && in.flag(firstCtx + ResidualContexts.lastPrefixIncrement(tb.log2Size, tb.cIdx, prefix))) {
            prefix++;
        }
        return prefix;
    }

    private int readLastSuffix(int prefix) {
        int length = (prefix >> 1) - 1;
        return length <= 0 ? prefix : ((2 + (prefix & 1)) << length) + in.bypass(length);
    }

    /** Returns a bit for each scan position with a non-zero level. {@code lastScanPos} is -1 but in the last one. */
    private int readSignificance(TransformBlock tb, int subBlock, int lastScanPos) {
        int prevCsbf = ResidualContexts.prevCsbf(tb.subBlocks, subBlock);
        boolean flagged = lastScanPos < 0 && subBlock != 0;
        if (flagged && !in.flag(ResidualContexts.codedSubBlockFlag(tb.cIdx, prevCsbf))) {
            return 0;
        }
        int[] contexts = ResidualContexts.sigCoeffFlags(tb, subBlock, prevCsbf);
        int significant = lastScanPos < 0 ? 0 : 1 << lastScanPos;
        for (int n = lastScanPos < 0 ? 15 : lastScanPos - 1; n >= 0; n--) {
            boolean inferred = n == 0 && flagged && significant == 0;
            significant |= (inferred ? 1 : in.bin(contexts[n])) << n;
        }
        return significant;
    }

    private void readLevels(TransformBlock tb, int subBlock, int significant, boolean signHidden) {
        int count = Integer.bitCount(significant);
        int firstGreater1 = readGreaterFlags(ResidualContexts.ctxSet(tb.cIdx, subBlock, greater1Ctx), count);
        int signs = signHidden ? in.bypass(count - 1) << 1 : in.bypass(count);
        readRemainders(firstGreater1, count);
        int start = Scan.start(subBlock, tb.log2Size);
        int[] offsets = Scan.offsets(tb.log2Size, tb.scanIdx);
        for (int offset : offsets) {
            tb.levels[start + offset] = 0;
        }
        int sum = 0;
        for (int i = 0, left = significant; i < count; i++) {
            int n = 31 - Integer.numberOfLeadingZeros(left);
            left ^= 1 << n;
            sum += magnitudes[i];
            int sign = signHidden && left == 0 ? sum : signs >> (count - 1 - i);
            tb.levels[start + offsets[n]] = (short) ((sign & 1) == 0 ? magnitudes[i] : -magnitudes[i]);
        }
    }

    /** Returns which level carries the greater2 flag, or the number of greater1 flags if none does. */
    private int readGreaterFlags(int ctxSet, int count) {
        int flags = Math.min(count, ResidualContexts.GREATER1_FLAGS);
        int firstGreater1 = flags;
        greater1Ctx = 1;
        for (int i = 0; i < count; i++) {
            boolean greater1 = i < flags && in.flag(ResidualContexts.greater1Flag(ctxSet, greater1Ctx));
            magnitudes[i] = greater1 ? 2 : 1;
            if (i < flags) {
                greater1Ctx = ResidualContexts.nextGreater1Ctx(greater1Ctx, greater1);
                firstGreater1 = greater1 ? Math.min(firstGreater1, i) : firstGreater1;
            }
        }
        if (firstGreater1 < flags) {
            magnitudes[firstGreater1] += in.bin(ResidualContexts.greater2Flag(ctxSet));
        }
        return firstGreater1;
    }

    private void readRemainders(int firstGreater1, int count) {
        int riceParam = 0;
        for (int i = firstGreater1; i < count; i++) {
            int flagged = i == firstGreater1 ? 3 : 2;
            if (magnitudes[i] == (i < ResidualContexts.GREATER1_FLAGS ? flagged : 1)) {
                int prefix = in.truncatedUnary(4);
                magnitudes[i] +=
                        (prefix << riceParam) + (prefix < 4 ? in.bypass(riceParam) : in.expGolomb(riceParam + 1));
                riceParam = ResidualContexts.nextRiceParam(riceParam, magnitudes[i]);
            }
        }
    }
}

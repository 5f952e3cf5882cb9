package org.mvd265.internal.core.header;

import org.mvd265.internal.core.bitstream.SyntaxCoder;

/** pred_weight_table(). */
public final class PredWeightTable {
    private static final int MAX_REFS = 15;

    private int lumaLog2WeightDenom;
    private int deltaChromaLog2WeightDenom;
    private final long[] lumaWeightFlags = new long[2];
    private final long[] chromaWeightFlags = new long[2];

    /** Per list, reference index and cIdx, as coded. */
    private final int[][][] deltaWeights = new int[2][MAX_REFS][3];

    private final int[][][] codedOffsets = new int[2][MAX_REFS][3];

    /** A table whose weights count in 2^-log2Denom, with none given yet. */
    public static PredWeightTable empty(int log2Denom) {
        PredWeightTable table = new PredWeightTable();
        table.lumaLog2WeightDenom = log2Denom;
        return table;
    }

    /** Gives one component of a reference its weight and offset. Cb and Cr must both be given, or neither. */
    public void set(int list, int refIdx, int cIdx, int weight, int offset) {
        (cIdx == 0 ? lumaWeightFlags : chromaWeightFlags)[list] |= 1L << refIdx;
        deltaWeights[list][refIdx][cIdx] = weight - (1 << log2Denom(cIdx));
        codedOffsets[list][refIdx][cIdx] = cIdx == 0 ? offset : offset - 128 + (128 * weight >> log2Denom(cIdx));
    }

    public int log2Denom(int cIdx) {
        return lumaLog2WeightDenom + (cIdx == 0 ? 0 : deltaChromaLog2WeightDenom);
    }

    /** Whether a reference picture has weights of its own. Those of the others equal plain prediction. */
    public boolean isExplicit(int list, int refIdx, int cIdx) {
        return ((cIdx == 0 ? lumaWeightFlags : chromaWeightFlags)[list] >>> refIdx & 1) != 0;
    }

    public int weight(int list, int refIdx, int cIdx) {
        return (1 << log2Denom(cIdx)) + deltaWeights[list][refIdx][cIdx];
    }

    public int offset(int list, int refIdx, int cIdx) {
        int coded = codedOffsets[list][refIdx][cIdx];
        if (cIdx == 0) {
            return coded;
        }
        int offset = 128 + coded - (128 * weight(list, refIdx, cIdx) >> log2Denom(cIdx));
        return Math.max(-128, Math.min(127, offset));
    }

    void code(SyntaxCoder io, SliceHeader header, boolean hasChroma) {
        lumaLog2WeightDenom = io.ue("luma_log2_weight_denom", lumaLog2WeightDenom, 7);
        if (hasChroma) {
            int luma = lumaLog2WeightDenom;
            deltaChromaLog2WeightDenom =
                    io.se("delta_chroma_log2_weight_denom", deltaChromaLog2WeightDenom, -luma, 7 - luma);
        }
        for (int list = 0; list < 2; list++) {
            int count = header.numRefIdxActive(list);
            lumaWeightFlags[list] = io.flags(count, lumaWeightFlags[list]);
            chromaWeightFlags[list] = io.flags(hasChroma ? count : 0, chromaWeightFlags[list]);
            for (int refIdx = 0; refIdx < count; refIdx++) {
                codeEntry(io, list, refIdx);
            }
        }
    }

    private void codeEntry(SyntaxCoder io, int list, int refIdx) {
        int[] weights = deltaWeights[list][refIdx];
        int[] offsets = codedOffsets[list][refIdx];
        for (int cIdx = 0; cIdx < 3; cIdx++) {
            if (isExplicit(list, refIdx, cIdx)) {
                int limit = cIdx == 0 ? 128 : 512;
                weights[cIdx] = io.se("a prediction weight", weights[cIdx], -128, 127);
                offsets[cIdx] = io.se("a prediction offset", offsets[cIdx], -limit, limit - 1);
            }
        }
    }
}

package org.mvd265.internal.core.transform;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.mvd265.internal.core.dsp.Dsp;
import org.mvd265.internal.core.dsp.ResidualKernels;

/** Takes residuals to coefficients, and levels back to residuals. Results are valid until the next call. */
public final class Transformer {
    /** The standard's approximation of 64 sqrt(2) cos(i pi / 64), from which every matrix entry follows. */
    private static final int[] COSINES = {
        64, 90, 90, 90, 89, 88, 87, 85, 83, 82, 80, 78, 75, 73, 70, 67, 64, 61, 57, 54, 50, 46, 43, 38, 36, 31, 25, 22,
        18, 13, 9, 4, 0
    };

    private static final int FLAT_FACTOR = 16;
    private static final int[] SINE_MATRIX = {29, 55, 74, 84, 74, 74, 0, -74, 84, -29, -74, 55, 55, -84, 74, -29};

    /** By log2 of the size; entry 1 is the sine transform. */
    private static final int[][] MATRICES = new int[6][];

    private static final int[][] TRANSPOSED = new int[6][];

    static {
        for (int kind = 1; kind < MATRICES.length; kind++) {
            int size = Math.max(4, 1 << kind);
            int[] matrix = kind == 1 ? SINE_MATRIX : cosineMatrix(size);
            MATRICES[kind] = matrix;
            TRANSPOSED[kind] = new int[matrix.length];
            Arrays.setAll(TRANSPOSED[kind], i -> matrix[i % size * size + i / size]);
        }
    }

    private final Dsp dsp;
    private final int extraBits;
    private final int[] block = new int[32 * 32];
    private final int[] between = new int[32 * 32];

    public Transformer(Dsp dsp) {
        this.dsp = dsp;
        extraBits = dsp.bitDepth - 8;
    }

    /** The standard's transform, a basis function to a row. */
    public static int[] cosineMatrix(int size) {
        int[] matrix = new int[size * size];
        for (int i = 0; i < matrix.length; i++) {
            int angle = i / size * (32 / size) * (2 * (i % size) + 1) % 128;
            int folded = angle > 64 ? 128 - angle : angle;
            matrix[i] = folded > 32 ? -COSINES[64 - folded] : COSINES[folded];
        }
        return matrix;
    }

    private static int kind(TransformBlock tb) {
        return tb.intra && tb.cIdx == 0 && tb.log2Size == 2 ? 1 : tb.log2Size;
    }

    /** The coefficients of a residual, 2^(7 - log2Size) times as large as an orthonormal transform's at 8 bits. */
    public int[] forward(TransformBlock tb, int[] residual) {
        int size = 1 << tb.log2Size;
        if (tb.transformSkip) {
            for (int i = 0; i < size * size; i++) {
                block[i] = residual[i] << (7 - extraBits - tb.log2Size);
            }
            return block;
        }
        ResidualKernels kernels = dsp.residuals(tb.log2Size);
        kernels.multiply(residual, TRANSPOSED[kind(tb)], between, size, size, tb.log2Size - 1 + extraBits);
        if (size < ResidualKernels.LEAST_MIRRORED_SIZE) {
            kernels.multiply(MATRICES[kind(tb)], between, block, size, size, tb.log2Size + 6);
        } else {
            kernels.multiplyMirrored(MATRICES[tb.log2Size], between, block, size, tb.log2Size + 6);
        }
        return block;
    }

    /** The residual of a block that has coefficients. The QP is without QpBdOffset. */
    public int[] inverse(TransformBlock tb, int qp) {
        return inverse(tb, qp, null);
    }

    /** As above, with the block's ScalingFactor if scaling lists are on. */
    public int[] inverse(TransformBlock tb, int qp, int @Nullable [] factors) {
        int size = 1 << tb.log2Size;
        int rows = 4 * (8 - (Long.numberOfLeadingZeros(tb.subBlocks) >> 3));
        Arrays.fill(block, 0, rows * size, 0);
        int columns = scale(tb, Quantization.levelScale(qp + Quantization.qpBdOffset(dsp.bitDepth)), factors);
        int bdShift = 12 - extraBits;
        if (tb.transformSkip) {
            for (int i = 0; i < size * size; i++) {
                block[i] = ((block[i] << 7) + (1 << bdShift >> 1)) >> bdShift;
            }
            return block;
        }
        ResidualKernels kernels = dsp.residuals(tb.log2Size);
        kernels.multiply(TRANSPOSED[kind(tb)], block, between, size, rows, 7);
        kernels.multiply(between, MATRICES[kind(tb)], block, size, columns, bdShift);
        return block;
    }

    /** The residual of a block that bypasses scaling and transform. */
    public int[] bypass(TransformBlock tb) {
        int mask = (1 << tb.log2Size) - 1;
        for (int i = 0; i < tb.levels.length; i++) {
            int subBlock = 8 * (i >> (tb.log2Size + 2)) + ((i & mask) >> 2);
            block[i] = (tb.subBlocks >>> subBlock & 1) == 0 ? 0 : tb.levels[i];
        }
        return block;
    }

    /** Scales the levels, and returns how many leading columns hold any. */
    private int scale(TransformBlock tb, long levelScale, int @Nullable [] factors) {
        int bdShift = tb.log2Size + 3 + extraBits;
        int lastColumn = 0;
        for (long left = tb.subBlocks; left != 0; left &= left - 1) {
            int subBlock = Long.numberOfTrailingZeros(left);
            int start = Scan.start(subBlock, tb.log2Size);
            lastColumn = Math.max(lastColumn, subBlock & 7);
            for (int i = 0; i < 16; i++) {
                int at = start + (i >> 2 << tb.log2Size) + (i & 3);
                int m = factors == null ? FLAT_FACTOR : factors[at];
                long scaled = (tb.levels[at] * m * levelScale + (1 << (bdShift - 1))) >> bdShift;
                block[at] = (int) Math.max(Short.MIN_VALUE, Math.min(Short.MAX_VALUE, scaled));
            }
        }
        return 4 * (lastColumn + 1);
    }
}

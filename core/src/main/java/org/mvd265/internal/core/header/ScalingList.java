package org.mvd265.internal.core.header;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.mvd265.internal.core.bitstream.SyntaxCoder;

/** scaling_list_data(). A new one holds the default lists. */
public final class ScalingList {
    private static final int MATRICES = 6;
    private static final int FLAT = 16;

    private static final int[] DEFAULT_INTRA = {
        16, 16, 16, 16, 16, 16, 16, 16, 16, 16, 17, 16, 17, 16, 17, 18, 17, 18, 18, 17, 18, 21, 19, 20, 21, 20, 19, 21,
        24, 22, 22, 24, 24, 22, 22, 24, 25, 25, 27, 30, 27, 25, 25, 29, 31, 35, 35, 31, 29, 36, 41, 44, 41, 36, 47, 54,
        54, 47, 65, 70, 65, 88, 88, 115
    };
    private static final int[] DEFAULT_INTER = {
        16, 16, 16, 16, 16, 16, 16, 16, 16, 16, 17, 17, 17, 17, 17, 18, 18, 18, 18, 18, 18, 20, 20, 20, 20, 20, 20, 20,
        24, 24, 24, 24, 24, 24, 24, 24, 25, 25, 25, 25, 25, 25, 25, 28, 28, 28, 28, 28, 28, 33, 33, 33, 33, 33, 41, 41,
        41, 41, 54, 54, 54, 71, 71, 91
    };

    /** Per sizeId and matrixId. */
    private final Matrix[][] matrices = new Matrix[4][MATRICES];

    public ScalingList() {
        for (int sizeId = 0; sizeId < matrices.length; sizeId++) {
            for (int matrixId = 0; matrixId < MATRICES; matrixId++) {
                matrices[sizeId][matrixId] = new Matrix(sizeId, matrixId);
            }
        }
    }

    /** ScalingFactor of a transform block, row by row. */
    public int[] factors(int log2Size, boolean intra, int cIdx) {
        Matrix matrix = matrices[log2Size - 2][(intra ? 0 : 3) + cIdx];
        int side = log2Size == 2 ? 4 : 8;
        int[] raster = new int[side * side];
        int i = 0;
        for (int diagonal = 0; i < raster.length; diagonal++) {
            for (int y = Math.min(diagonal, side - 1); y >= 0 && diagonal - y < side; y--) {
                raster[y * side + diagonal - y] = matrix.coefs[i++];
            }
        }
        int size = 1 << log2Size;
        int[] factors = new int[size * size];
        Arrays.setAll(factors, at -> raster[(at / size * side / size) * side + at % size * side / size]);
        if (log2Size > 3) {
            factors[0] = matrix.dc;
        }
        return factors;
    }

    void code(SyntaxCoder io) {
        for (int sizeId = 0; sizeId < matrices.length; sizeId++) {
            int step = sizeId == 3 ? 3 : 1;
            for (int matrixId = 0; matrixId < MATRICES; matrixId += step) {
                Matrix matrix = matrices[sizeId][matrixId];
                matrix.predModeFlag = io.flag(matrix.predModeFlag);
                if (matrix.predModeFlag) {
                    matrix.codeCoefficients(io, sizeId > 1);
                } else {
                    matrix.idDelta = io.ue("scaling_list_pred_matrix_id_delta", matrix.idDelta, matrixId / step);
                    Matrix source = matrices[sizeId][matrixId - matrix.idDelta * step];
                    matrix.coefs = source.coefs;
                    matrix.dc = source.dc;
                }
            }
        }
    }

    private static final class Matrix {
        boolean predModeFlag;
        int idDelta;
        int dc = FLAT;

        /** In up-right diagonal order. */
        int[] coefs;

        Matrix(int sizeId, int matrixId) {
            coefs = (matrixId < 3 ? DEFAULT_INTRA : DEFAULT_INTER).clone();
            if (sizeId == 0) {
                coefs = IntStream.generate(() -> FLAT).limit(16).toArray();
            }
        }

        void codeCoefficients(SyntaxCoder io, boolean hasDc) {
            int next = 8;
            if (hasDc) {
                dc = io.se("scaling_list_dc_coef_minus8", dc - 8, -7, 247) + 8;
                next = dc;
            }
            for (int i = 0; i < coefs.length; i++) {
                next = (next + io.se("scaling_list_delta_coef", (byte) (coefs[i] - next), -128, 127)) & 0xff;
                coefs[i] = next;
            }
        }
    }
}

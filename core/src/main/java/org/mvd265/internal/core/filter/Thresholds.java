package org.mvd265.internal.core.filter;

/** The deblocking thresholds as functions of Q, at 8 bits. */
final class Thresholds {
    private static final int FIRST_TC = 18;
    private static final byte[] TC = {
        1, 1, 1, 1, 1, 1, 1, 1, 1, 2, 2, 2, 2, 3, 3, 3, 3, 4, 4, 4, 5, 5, 6, 6, 7, 8, 9, 10, 11, 13, 14, 16, 18, 20, 22,
        24
    };
    private static final byte[] CHROMA_QP_FROM_30 = {29, 30, 31, 32, 33, 33, 34, 34, 35, 35, 36, 36, 37, 37};

    private Thresholds() {}

    static int beta(int q) {
        if (q < 16) {
            return 0;
        }
        return q < 29 ? q - 10 : 2 * Math.min(q, 51) - 38;
    }

    static int tc(int q) {
        return q < FIRST_TC ? 0 : TC[Math.min(q - FIRST_TC, TC.length - 1)];
    }

    static int chromaQp(int qPi) {
        if (qPi < 30) {
            return qPi;
        }
        return qPi > 43 ? qPi - 6 : CHROMA_QP_FROM_30[qPi - 30];
    }
}

package org.mvd265.internal.host.sao;

/** Rate-distortion costs from fixed estimates of SAO's syntax. Rates are in quarter bits. */
final class SaoCosts {
    static final int BIT = 4;
    static final int MAX_OFFSET = 7;

    /** sao_type_idx: its first bin is context-coded and mostly 0. */
    static final int TYPE_OFF = 3;

    static final int TYPE_ON = 10;
    static final int EDGE_CLASS = 2 * BIT;
    static final int BAND_POSITION = 5 * BIT;

    /** The merge flags are context-coded and mostly 1. */
    static final int MERGE = 2;

    static final int NO_MERGE = 7;

    private static final int LAMBDA_SCALE = 256;

    private long lambda;

    void setLambda(long lambdaQ8) {
        lambda = lambdaQ8;
    }

    static int offsetRate(int offset, boolean signed) {
        int bins = Math.min(Math.abs(offset) + 1, MAX_OFFSET);
        return BIT * (signed && offset != 0 ? bins + 1 : bins);
    }

    long ofRate(int rate) {
        return lambda * rate;
    }

    long ofDistortion(int squaredError) {
        return (long) squaredError * LAMBDA_SCALE * BIT;
    }
}

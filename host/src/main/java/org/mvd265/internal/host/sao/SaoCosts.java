package org.mvd265.internal.host.sao;

import org.mvd265.internal.core.picture.SaoParameters;

/** Rate-distortion costs from fixed estimates of SAO's syntax. Rates are in quarter bits. */
final class SaoCosts {
    static final int BIT = 4;

    /** sao_type_idx: its first bin is context-coded and mostly 0. */
    static final int TYPE_OFF = 3;

    static final int TYPE_ON = 10;
    static final int EDGE_CLASS = 2 * BIT;
    static final int BAND_POSITION = 5 * BIT;

    /** The merge flags are context-coded and mostly 1. */
    static final int MERGE = 2;

    static final int NO_MERGE = 7;

    private static final int LAMBDA_SCALE = 256;

    final int maxOffset;

    private final int extraBits;
    private long lambda;

    SaoCosts(int bitDepth) {
        maxOffset = SaoParameters.maxOffset(bitDepth);
        extraBits = bitDepth - 8;
    }

    /** Takes the squared error that a bit is worth on the 8-bit scale. */
    void setLambda(double value) {
        lambda = (long) ((LAMBDA_SCALE << 2 * extraBits) * value);
    }

    int offsetRate(int offset, boolean signed) {
        int bins = Math.min(Math.abs(offset) + 1, maxOffset);
        return BIT * (signed && offset != 0 ? bins + 1 : bins);
    }

    long ofRate(int rate) {
        return lambda * rate;
    }

    long ofDistortion(int squaredError) {
        return (long) squaredError * LAMBDA_SCALE * BIT;
    }
}

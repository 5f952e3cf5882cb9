package org.mvd265.internal.core.header;

import org.mvd265.internal.core.bitstream.BitWriter;

/**
 * hrd_parameters() of one buffer that fills at a varying rate, for pictures at a fixed one. They are those of the VCL
 * HRD, which counts slices alone, so they stay true when a file's writer adds headers.
 *
 * @param bitRate in bits per second
 * @param cpbSize in bits
 */
public record HrdParameters(long bitRate, long cpbSize) {
    /** Initial delays count in ticks of this clock. */
    static final int CLOCK_HZ = 90_000;

    private static final int RATE_SHIFT = 6;
    private static final int SIZE_SHIFT = 4;
    private static final int VALUE_BITS = 30;

    /** Rounds both down to what the syntax can state. */
    public HrdParameters {
        bitRate &= -1L << shift(bitRate, RATE_SHIFT);
        cpbSize &= -1L << shift(cpbSize, SIZE_SHIFT);
    }

    private static int shift(long value, int least) {
        return Math.max(least, bitLength(value) - VALUE_BITS);
    }

    private static int bitLength(long value) {
        return Long.SIZE - Long.numberOfLeadingZeros(value);
    }

    /** The most bits that a decoder is told to wait for. That wait is a whole number of ticks. */
    public double usableSize() {
        return Math.min(cpbSize, (double) longestDelay() * bitRate / CLOCK_HZ);
    }

    int longestDelay() {
        return (int) Math.max(1, Math.min(Integer.MAX_VALUE, cpbSize * CLOCK_HZ / bitRate));
    }

    int initialDelayLength() {
        return bitLength(longestDelay());
    }

    void write(BitWriter out, int maxSubLayersMinus1) {
        int rateShift = shift(bitRate, RATE_SHIFT);
        int sizeShift = shift(cpbSize, SIZE_SHIFT);
        out.flag(false); // nal_hrd_parameters_present_flag
        out.flag(true); // vcl_hrd_parameters_present_flag
        out.flag(false); // sub_pic_hrd_params_present_flag
        out.u(4, rateShift - RATE_SHIFT);
        out.u(4, sizeShift - SIZE_SHIFT);
        out.u(5, initialDelayLength() - 1);
        out.u(5, TimingSei.REMOVAL_DELAY_LENGTH - 1);
        out.u(5, TimingSei.OUTPUT_DELAY_LENGTH - 1);
        for (int i = 0; i <= maxSubLayersMinus1; i++) {
            out.flag(true); // fixed_pic_rate_general_flag
            out.ue(0); // elemental_duration_in_tc_minus1
            out.ue(0); // cpb_cnt_minus1
            out.ue((int) (bitRate >> rateShift) - 1);
            out.ue((int) (cpbSize >> sizeShift) - 1);
            out.flag(false); // cbr_flag
        }
    }
}

package org.mvd265.internal.core.cabac;

/** Where the bins of syntax elements go: to be counted, kept for later, or coded. */
public abstract class BinSink {
    public abstract void bin(int ctx, int bin);

    /** Up to 16 bypass bins, the most significant first. */
    public abstract void bypass(int bins, int count);

    public final void flag(int ctx, boolean flag) {
        bin(ctx, flag ? 1 : 0);
    }

    /** A truncated unary code in bypass bins; {@code max} is at most 16. */
    public final void truncatedUnary(int value, int max) {
        int ones = (1 << value) - 1;
        if (value < max) {
            bypass(ones << 1, value + 1);
        } else {
            bypass(ones, value);
        }
    }

    /** A k-th order Exp-Golomb code in bypass bins. */
    public final void expGolomb(int value, int k) {
        int shifted = value + (1 << k);
        int length = 31 - Integer.numberOfLeadingZeros(shifted);
        truncatedUnary(length - k, 16);
        bypass(shifted - (1 << length), length);
    }
}

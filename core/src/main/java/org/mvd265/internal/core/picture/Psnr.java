package org.mvd265.internal.core.picture;

/** The peak signal-to-noise ratio. */
public final class Psnr {
    /** Stands for no error at all. */
    private static final double EXACT = 99.99;

    private Psnr() {}

    /** In decibels. */
    public static double of(long squaredError, long samples, int bitDepth) {
        double peak = Samples.max(bitDepth);
        return Math.min(EXACT, 10 * StrictMath.log10(peak * peak * samples / squaredError));
    }

    public static long squaredError(byte[] a, byte[] b, int start, int length) {
        long sum = 0;
        for (int i = start; i < start + length; i++) {
            int error = (a[i] & 0xff) - (b[i] & 0xff);
            sum += error * error;
        }
        return sum;
    }
}

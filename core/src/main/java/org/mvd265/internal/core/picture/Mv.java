package org.mvd265.internal.core.picture;

/** A motion or disparity vector packed in an int: x in the low half, y in the high half. */
public final class Mv {
    private Mv() {}

    /** Components wrap to 16 bits, as the standard's vector arithmetic does. */
    public static int of(int x, int y) {
        return y << 16 | (x & 0xffff);
    }

    public static int x(int mv) {
        return (short) mv;
    }

    public static int y(int mv) {
        return mv >> 16;
    }

    public static int add(int a, int b) {
        return of(x(a) + x(b), y(a) + y(b));
    }

    public static int subtract(int a, int b) {
        return of(x(a) - x(b), y(a) - y(b));
    }

    /** The binary digits of a component's magnitude. An Exp-Golomb code takes two bits for each. */
    public static int digits(int component) {
        return Integer.SIZE - Integer.numberOfLeadingZeros(Math.abs(component));
    }

    /** The {@link #digits} of both components, from which every search estimates a vector difference's rate. */
    public static int mvdDigits(int mvd) {
        return digits(x(mvd)) + digits(y(mvd));
    }

    /** Scales a vector that spans the distance {@code td} to the distance {@code tb}. */
    public static int scale(int mv, int tb, int td) {
        if (tb == td || td == 0) {
            return mv;
        }
        int clippedTd = clip(td, -128, 127);
        int tx = (16384 + (Math.abs(clippedTd) >> 1)) / clippedTd;
        int distScaleFactor = clip((clip(tb, -128, 127) * tx + 32) >> 6, -4096, 4095);
        return of(round(distScaleFactor * x(mv)), round(distScaleFactor * y(mv)));
    }

    private static int round(int product) {
        return clip(Integer.signum(product) * ((Math.abs(product) + 127) >> 8), Short.MIN_VALUE, Short.MAX_VALUE);
    }

    private static int clip(int value, int low, int high) {
        return Math.max(low, Math.min(high, value));
    }
}

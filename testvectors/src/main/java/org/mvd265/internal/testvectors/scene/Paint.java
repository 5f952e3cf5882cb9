package org.mvd265.internal.testvectors.scene;

/** Colour arithmetic and noise. */
final class Paint {
    private Paint() {}

    /** Blends each of four packed bytes, from {@code a} at weight 0 to {@code b} at 256. */
    static int blend(int a, int b, int weight) {
        int low = (a & 0xFF00FF) * (256 - weight) + (b & 0xFF00FF) * weight + 0x800080;
        int high = (a >>> 8 & 0xFF00FF) * (256 - weight) + (b >>> 8 & 0xFF00FF) * weight + 0x800080;
        return low >>> 8 & 0xFF00FF | high & 0xFF00FF00;
    }

    static int mix(int a, int b, double share) {
        return blend(a, b, (int) (256 * unit(share)));
    }

    /** Darkens for a negative amount and lightens for a positive one. */
    static int shade(int rgb, double amount) {
        return amount < 0 ? mix(rgb, 0x0A0C18, -amount) : mix(rgb, 0xFFFDF0, amount);
    }

    static int withCoverage(int rgb, double coverage) {
        return (int) (255 * unit(coverage)) << 24 | rgb & 0xFFFFFF;
    }

    /** Noise of several octaves, within -1 to 1, which repeats every {@code period} in x. */
    static double clouds(double x, double y, int period, int octaves) {
        double sum = 0;
        for (int octave = 0; octave < octaves; octave++) {
            int scale = 1 << octave;
            sum += noise(x * scale, y * scale + 31 * octave, period * scale) / (2 * scale);
        }
        return sum;
    }

    /** Smooth value noise, within -1 to 1, with one feature per unit. */
    static double noise(double x, double y, int period) {
        int cellX = (int) Math.floor(x);
        int cellY = (int) Math.floor(y);
        int left = Math.floorMod(cellX, period);
        int right = left + 1 == period ? 0 : left + 1;
        double horizontal = ease(x - cellX);
        double top = random(left, cellY) * (1 - horizontal) + random(right, cellY) * horizontal;
        double bottom = random(left, cellY + 1) * (1 - horizontal) + random(right, cellY + 1) * horizontal;
        return top + (bottom - top) * ease(y - cellY);
    }

    /** A fixed value within -1 to 1 for each pair of integers. */
    static double random(int x, int y) {
        int hash = x * 0x9E3779B1 + y * 0x7FEB352D + 0x165667B1;
        hash = (hash ^ hash >>> 15) * 0x846CA68B;
        hash = (hash ^ hash >>> 13) * 0x2C1B3C6D;
        return hash / 2147483648.0;
    }

    private static double ease(double t) {
        return t * t * (3 - 2 * t);
    }

    private static double unit(double value) {
        return Math.max(0, Math.min(1, value));
    }
}

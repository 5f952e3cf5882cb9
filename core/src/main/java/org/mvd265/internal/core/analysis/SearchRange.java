package org.mvd265.internal.core.analysis;

/**
 * The largest magnitude of each vector component, in whole samples.
 *
 * @param x from 0 to {@link #MAX_X}
 * @param y from 0 to {@link #MAX_Y}
 */
public record SearchRange(int x, int y) {
    public static final int MAX_X = 1024;
    public static final int MAX_Y = 128;
    private static final int MAX_AREA = 256 * 128;

    /** For references up to 16 pictures away. */
    public static final SearchRange MOTION = new SearchRange(128, 64);

    /** A wide strip, with a little height for cameras that are not quite rectified. */
    public static final SearchRange DISPARITY = new SearchRange(256, 8);

    public SearchRange {
        if (x < 0 || x > MAX_X || y < 0 || y > MAX_Y || x * y > MAX_AREA) {
            throw new IllegalArgumentException("search range " + x + "x" + y + " must be within " + MAX_X + "x" + MAX_Y
                    + ", with a product of at most " + MAX_AREA);
        }
    }

    /** The horizontal limit on a pyramid level. */
    public int limitX(int level) {
        return (x + (1 << level) - 1) >> level;
    }

    /** The vertical limit on a pyramid level. */
    public int limitY(int level) {
        return (y + (1 << level) - 1) >> level;
    }

    /** How far to either side of zero every vector is tried on a level. */
    public int windowX(int level) {
        return switch (level) {
            case 3 -> limitX(level);
            case 2 -> isStrip() ? limitX(level) : Math.min(limitX(level), SearchRules.NEAR_X);
            default -> 0;
        };
    }

    /** How far above and below zero every vector is tried on a level. */
    public int windowY(int level) {
        return switch (level) {
            case 3 -> limitY(level);
            case 2 -> isStrip() ? 0 : Math.min(limitY(level), SearchRules.NEAR_Y);
            default -> 0;
        };
    }

    private boolean isStrip() {
        return x >= 16 * y;
    }
}

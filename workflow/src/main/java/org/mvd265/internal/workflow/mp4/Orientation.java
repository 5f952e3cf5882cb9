package org.mvd265.internal.workflow.mp4;

/**
 * What a player does to a stored picture to show it: first it mirrors left and right, and then it turns it.
 *
 * @param quarterTurns clockwise, from 0 to 3
 */
public record Orientation(boolean mirrored, int quarterTurns) {
    public static final Orientation UPRIGHT = new Orientation(false, 0);

    /** The nearest to a display matrix, which takes (x, y) to (ax + cy, bx + dy). */
    public static Orientation ofMatrix(double a, double b, double c, double d) {
        return new Orientation(a * d < b * c, Math.floorMod(Math.round(StrictMath.atan2(-c, d) / (Math.PI / 2)), 4));
    }

    /** From the value of EXIF's tag. */
    public static Orientation ofExif(int value) {
        return switch (value) {
            case 2 -> new Orientation(true, 0);
            case 3 -> new Orientation(false, 2);
            case 4 -> new Orientation(true, 2);
            case 5 -> new Orientation(true, 3);
            case 6 -> new Orientation(false, 1);
            case 7 -> new Orientation(true, 1);
            case 8 -> new Orientation(false, 3);
            default -> UPRIGHT;
        };
    }

    public boolean swapsSides() {
        return quarterTurns % 2 == 1;
    }

    public int a() {
        return mirrored ? -d() : d();
    }

    public int b() {
        return mirrored ? c() : -c();
    }

    public int c() {
        return swapsSides() ? quarterTurns - 2 : 0;
    }

    public int d() {
        return swapsSides() ? 0 : 1 - quarterTurns;
    }
}

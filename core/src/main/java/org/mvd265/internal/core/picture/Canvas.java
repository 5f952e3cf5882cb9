package org.mvd265.internal.core.picture;

/** Planes addressed by luma position in the picture: a whole picture's, or scratch that holds any one CTU. */
public final class Canvas {
    private static final int CTU_SIZE = 64;

    public final Plane[] planes;
    private final int mask;

    private Canvas(Plane[] planes, int mask) {
        this.planes = planes;
        this.mask = mask;
    }

    public static Canvas of(Picture picture) {
        return new Canvas(picture.planes, -1);
    }

    public static Canvas scratch() {
        int half = CTU_SIZE / 2;
        Plane[] planes = {new Plane(CTU_SIZE, CTU_SIZE, 0), new Plane(half, half, 0), new Plane(half, half, 0)};
        return new Canvas(planes, CTU_SIZE - 1);
    }

    /** How much smaller than luma a component is, as a shift. */
    public static int subsampling(int cIdx) {
        return (cIdx + 1) >> 1;
    }

    public int index(int cIdx, int x, int y) {
        int shift = subsampling(cIdx);
        return planes[cIdx].index((x & mask) >> shift, (y & mask) >> shift);
    }
}

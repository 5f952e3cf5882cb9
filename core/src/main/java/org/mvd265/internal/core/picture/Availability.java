package org.mvd265.internal.core.picture;

/** Which neighbours precede a block in its slice and tile: the z-scan order availability process. */
public final class Availability {
    /** The z-scan position of each 4x4 block of a 64x64 area, at 16 * row + column. */
    private static final int[] Z_ORDER = new int[256];

    static {
        for (int i = 0; i < Z_ORDER.length; i++) {
            for (int bit = 0; bit < 4; bit++) {
                Z_ORDER[i] |= (i >> bit & 1) << 2 * bit | (i >> (bit + 4) & 1) << (2 * bit + 1);
            }
        }
    }

    private int width;
    private int height;
    private int ctbLog2Size;
    private int xCtb;
    private int yCtb;

    /** Bit 3 * (dy + 1) + dx + 1 tells whether the CTU at (dx, dy) from the current one is available. */
    private int neighbours;

    /** Moves to a CTU whose entries in {@link Picture#slices} and {@link Picture#tileIds} are set. */
    public void enter(Slice slice, int ctbAddr) {
        PictureFormat format = slice.picture.format;
        width = format.width();
        height = format.height();
        ctbLog2Size = format.ctbLog2Size();
        int columns = format.widthInCtbs();
        xCtb = ctbAddr % columns;
        yCtb = ctbAddr / columns;
        neighbours = 0;
        for (int bit = 0; bit < 4; bit++) {
            int x = xCtb + bit % 3 - 1;
            int y = yCtb + bit / 3 - 1;
            if (x >= 0 && x < columns && y >= 0 && joins(slice, ctbAddr, y * columns + x)) {
                neighbours |= 1 << bit;
            }
        }
    }

    private static boolean joins(Slice slice, int ctbAddr, int other) {
        Picture picture = slice.picture;
        return picture.slices[other] == slice && picture.tileIds[other] == picture.tileIds[ctbAddr];
    }

    /** Whether the luma position (xN, yN), at most one CTU away, is coded before (xCurr, yCurr). */
    public boolean isAvailable(int xCurr, int yCurr, int xN, int yN) {
        int bit = 3 * ((yN >> ctbLog2Size) - yCtb) + (xN >> ctbLog2Size) - xCtb + 4;
        if (xN >= width || yN >= height) {
            return false;
        }
        return bit == 4 ? zOrder(xN, yN) < zOrder(xCurr, yCurr) : (neighbours >> bit & 1) != 0;
    }

    /** Whether the sample to the left of a block's corner is available. */
    public boolean hasLeft(int x) {
        return x != xCtb << ctbLog2Size || (neighbours & 1 << 3) != 0;
    }

    /** Whether the sample above a block's corner is available. */
    public boolean hasAbove(int y) {
        return y != yCtb << ctbLog2Size || (neighbours & 1 << 1) != 0;
    }

    private static int zOrder(int x, int y) {
        return Z_ORDER[(y & 60) << 2 | (x & 60) >> 2];
    }
}

package org.mvd265.internal.core.filter;

import org.mvd265.internal.core.picture.PictureFormat;
import org.mvd265.internal.core.picture.Plane;

/**
 * What one filter step hands to the next: the last line of a CTU row as it was before SAO.
 *
 * <p>One per picture being filtered. It can be reused, without clearing, for any picture that is no wider.
 */
public final class SaoLines {
    /** By parity of the CTU row, then cIdx. A line starts one sample left of the picture. */
    private final short[][][] lines;

    public SaoLines(PictureFormat format) {
        lines = new short[2][3][format.width() + 2];
    }

    void keep(Plane plane, int cIdx, int ctuRow, int y) {
        System.arraycopy(plane.samples, plane.index(0, y), lines[ctuRow & 1][cIdx], 1, plane.width);
    }

    short[] above(int cIdx, int ctuRow) {
        return lines[~ctuRow & 1][cIdx];
    }
}

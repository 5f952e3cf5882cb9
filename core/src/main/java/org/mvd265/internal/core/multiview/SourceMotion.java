package org.mvd265.internal.core.multiview;

import org.mvd265.internal.core.picture.Disparity;
import org.mvd265.internal.core.picture.MotionField;
import org.mvd265.internal.core.picture.Mv;
import org.mvd265.internal.core.picture.Picture;
import org.mvd265.internal.core.picture.Slice;

/** Remembers the stored motion that the last sub-block inherited from. Most have the same, and need no derivation. */
@SuppressWarnings("NullAway.Init") // startRow comes first
final class SourceMotion {
    private static final int NONE = -1;

    private MotionField field;
    private int width;
    private int shift;
    private int mask;
    private int ctbLog2Size;
    private int rowAt;

    private long mvs;
    private int refs;
    private int ctbColumn;

    /** Starts on the sub-blocks whose centres are in line y. */
    void startRow(Slice slice, Disparity disparity, int y) {
        boolean depth = slice.header.tools.depth;
        Picture other = depth ? slice.others.texturePicture() : slice.others.views[disparity.view].picture;
        int vector = depth ? 0 : disparity.refined;
        field = other.motion;
        width = other.format.width();
        shift = Mv.x(vector);
        mask = slice.storedMotionMask(other);
        ctbLog2Size = other.format.ctbLog2Size();
        rowAt = slice.storedMotionIndex(other, 0, InterViewMotion.displace(y, Mv.y(vector), other.format.height()));
        ctbColumn = NONE;
    }

    /** Whether the row's sub-block at x has the same source as the last one asked about. */
    boolean repeats(int x) {
        int xRef = InterViewMotion.displace(x, shift, width);
        int index = rowAt + field.index(xRef & mask, 0);
        // Another CTU may be in another slice, where the same reference index means another picture.
        if (xRef >> ctbLog2Size == ctbColumn && field.mvs[index] == mvs && field.refs[index] == refs) {
            return true;
        }
        ctbColumn = xRef >> ctbLog2Size;
        mvs = field.mvs[index];
        refs = field.refs[index];
        return false;
    }
}

package org.mvd265.internal.core.multiview;

import org.mvd265.internal.core.picture.Disparity;
import org.mvd265.internal.core.picture.Mv;
import org.mvd265.internal.core.picture.Picture;
import org.mvd265.internal.core.picture.Slice;

/** Remembers the stored motion that the last sub-block inherited from. Most have the same, and need no derivation. */
final class SourceMotion {
    private static final int NONE = -1;

    private long mvs;
    private int refs;
    private int ctbAddr = NONE;

    void forget() {
        ctbAddr = NONE;
    }

    /** Whether the sub-block at (x, y) has the same source as the last one asked about. */
    boolean repeats(Slice slice, Disparity disparity, int x, int y) {
        boolean depth = slice.header.tools.depth;
        Picture other = depth ? slice.others.texturePicture() : slice.others.views[disparity.view].picture;
        int vector = depth ? 0 : disparity.refined;
        int xRef = InterViewMotion.displace(x, Mv.x(vector), other.format.width());
        int yRef = InterViewMotion.displace(y, Mv.y(vector), other.format.height());
        int index = slice.storedMotionIndex(other, xRef, yRef);
        // Another CTU may be in another slice, where the same reference index means another picture.
        int address = other.ctbAddr(xRef, yRef);
        boolean same = address == ctbAddr && other.motion.mvs[index] == mvs && other.motion.refs[index] == refs;
        ctbAddr = address;
        mvs = other.motion.mvs[index];
        refs = other.motion.refs[index];
        return same;
    }
}

package org.mvd265.internal.core.multiview;

import org.mvd265.internal.core.picture.Disparity;
import org.mvd265.internal.core.picture.Motion;
import org.mvd265.internal.core.picture.Mv;
import org.mvd265.internal.core.picture.Picture;
import org.mvd265.internal.core.picture.RefPicList;
import org.mvd265.internal.core.picture.Slice;

/** Inter-view motion prediction: the temporal motion of the block that a disparity points at in another view. */
final class InterViewMotion {
    private InterViewMotion() {}

    /** Sets the motion that the other view has for our position (x, y), and returns whether it has any we can use. */
    static boolean at(Slice slice, Disparity disparity, int x, int y, Motion into) {
        Picture other = slice.others.views[disparity.view].picture;
        int xRef = displace(x, Mv.x(disparity.refined), other.format.width());
        int yRef = displace(y, Mv.y(disparity.refined), other.format.height());
        int index = slice.storedMotionIndex(other, xRef, yRef);
        int refs = other.motion.refs[index];
        RefPicList[] theirLists = other.slices[other.ctbAddr(xRef, yRef)].refs;
        into.clear();
        for (int list = 0; list < 2; list++) {
            for (int turn = 0; turn < 2 && !into.uses(list); turn++) {
                int theirList = list ^ turn;
                int theirRefIdx = Motion.refIdx(refs, theirList);
                int poc = theirRefIdx < 0 ? other.poc : theirLists[theirList].pocs[theirRefIdx];
                int refIdx = poc == other.poc ? -1 : slice.refs[list].indexOfPoc(poc);
                if (refIdx >= 0) {
                    into.set(list, refIdx, Motion.mv(other.motion.mvs[index], theirList));
                }
            }
        }
        return into.refs != 0;
    }

    /** A position along one axis, moved by quarter samples and kept inside the picture. */
    static int displace(int position, int quarters, int length) {
        return Math.max(0, Math.min(length - 1, position + Disparity.whole(quarters)));
    }

    /** Sets a motion that points into the disparity's view by a horizontal vector, in each list that has the view. */
    static boolean towardsView(Slice slice, Disparity disparity, int shift, Motion into) {
        int viewIdx = slice.others.views[disparity.view].picture.viewIdx;
        into.clear();
        for (int list = 0; list < 2; list++) {
            int refIdx = slice.refs[list].indexOfView(viewIdx);
            if (refIdx >= 0) {
                into.set(list, refIdx, Mv.of(Mv.x(disparity.refined) + shift, 0));
            }
        }
        return into.refs != 0;
    }
}

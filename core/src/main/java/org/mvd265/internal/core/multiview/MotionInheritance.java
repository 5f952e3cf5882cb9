package org.mvd265.internal.core.multiview;

import org.mvd265.internal.core.picture.Disparity;
import org.mvd265.internal.core.picture.Motion;
import org.mvd265.internal.core.picture.Mv;
import org.mvd265.internal.core.picture.Picture;
import org.mvd265.internal.core.picture.RefPicList;
import org.mvd265.internal.core.picture.Slice;

/** Motion parameter inheritance: depth takes the motion of its texture, rounded to whole samples. */
final class MotionInheritance {
    private MotionInheritance() {}

    /**
     * Sets the texture's motion at (x, y), and returns whether it has any we can use.
     *
     * @param matchView whether references must agree in view as well as in time; HTM asks that only of sub-blocks
     */
    static boolean at(Slice slice, int x, int y, boolean matchView, Motion into) {
        Picture texture = slice.others.texturePicture();
        int index = slice.storedMotionIndex(texture, x, y);
        RefPicList[] theirLists = texture.slices[texture.ctbAddr(x, y)].refs;
        into.clear();
        for (int list = 0; list < 2; list++) {
            int theirRefIdx = Motion.refIdx(texture.motion.refs[index], list);
            int refIdx = theirRefIdx < 0 ? -1 : find(slice.refs[list], theirLists[list], theirRefIdx, matchView);
            if (refIdx >= 0) {
                int mv = Motion.mv(texture.motion.mvs[index], list);
                into.set(list, refIdx, Mv.of(Disparity.whole(Mv.x(mv)), Disparity.whole(Mv.y(mv))));
            }
        }
        return into.refs != 0;
    }

    private static int find(RefPicList ours, RefPicList theirs, int theirRefIdx, boolean matchView) {
        for (int i = 0; i < ours.size(); i++) {
            if (ours.pocs[i] == theirs.pocs[theirRefIdx]
                    && (!matchView || ours.viewIdxs[i] == theirs.viewIdxs[theirRefIdx])) {
                return i;
            }
        }
        return -1;
    }
}

package org.mvd265.internal.core.multiview;

import org.mvd265.internal.core.picture.Block;
import org.mvd265.internal.core.picture.Disparity;
import org.mvd265.internal.core.picture.Motion;
import org.mvd265.internal.core.picture.Mv;
import org.mvd265.internal.core.picture.OtherLayers;
import org.mvd265.internal.core.picture.Plane;
import org.mvd265.internal.core.picture.Slice;

/** View synthesis prediction: each 8x4 or 4x8 block is fetched from another view by the disparity of its depth. */
final class ViewSynthesis {
    private ViewSynthesis() {}

    /** Sets the merge candidate, and returns whether the disparity's view is in a reference picture list. */
    static boolean candidate(Slice slice, Disparity disparity, Motion into) {
        int viewIdx = slice.others.views[disparity.view].picture.viewIdx;
        int list = slice.refs[0].indexOfView(viewIdx) >= 0 ? 0 : 1;
        int refIdx = slice.refs[list].indexOfView(viewIdx);
        into.clear();
        into.set(list, refIdx, disparity.vector);
        into.refs |= Motion.VIEW_SYNTHESIS;
        return refIdx >= 0;
    }

    static void divide(Slice slice, Disparity disparity, Block area, Motion motion, SubBlocks into) {
        int list = motion.uses(0) ? 0 : 1;
        int refIdx = motion.refIdx(list);
        OtherLayers others = slice.others;
        int[] disparities = others.views[others.indexOf(slice.refs[list].viewIdxs[refIdx])].depthToDisparity;
        Plane depth = others.views[disparity.view].depthPlane();
        int origin = DepthBlocks.locate(depth, area, disparity.vector);
        int width = splitsIntoRows(depth, origin, area) ? 8 : 4;
        int height = 12 - width;
        for (int y = 0; y < area.height; y += height) {
            for (int x = 0; x < area.width; x += width) {
                int nearest = DepthBlocks.nearestCorner(depth, origin + y * depth.stride + x, width, height);
                Motion part = into.next();
                part.clear();
                part.set(list, refIdx, Mv.of(disparities[nearest], 0));
                part.refs |= Motion.VIEW_SYNTHESIS;
                into.add(area.x + x, area.y + y, width, height);
            }
            into.endRow();
        }
    }

    /** Blocks lie along the direction in which the depth changes least. */
    private static boolean splitsIntoRows(Plane depth, int at, Block area) {
        if (((area.width | area.height) & 7) != 0) {
            return (area.height & 7) != 0;
        }
        short[] samples = depth.samples;
        int below = at + (area.height - 1) * depth.stride;
        return (samples[at] < samples[below + area.width - 1]) == (samples[at + area.width - 1] < samples[below]);
    }
}

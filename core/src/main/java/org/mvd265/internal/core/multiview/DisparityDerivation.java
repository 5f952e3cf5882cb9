package org.mvd265.internal.core.multiview;

import org.mvd265.internal.core.header.Tools3d;
import org.mvd265.internal.core.picture.Availability;
import org.mvd265.internal.core.picture.Block;
import org.mvd265.internal.core.picture.BlockMap;
import org.mvd265.internal.core.picture.Disparity;
import org.mvd265.internal.core.picture.Motion;
import org.mvd265.internal.core.picture.MotionField;
import org.mvd265.internal.core.picture.Mv;
import org.mvd265.internal.core.picture.OtherLayers;
import org.mvd265.internal.core.picture.Picture;
import org.mvd265.internal.core.picture.Plane;
import org.mvd265.internal.core.picture.RefPicList;
import org.mvd265.internal.core.picture.RefView;
import org.mvd265.internal.core.picture.Slice;
import org.mvd265.internal.core.syntax.CodingUnit;

/** The disparity of a coding unit from its neighbours (NBDV), refined by the other view's depth (DoNBDV). */
public final class DisparityDerivation {
    private static final int MIDDLE_DEPTH = 128;

    private final Availability availability;

    public DisparityDerivation(Availability availability) {
        this.availability = availability;
    }

    /** Sets {@code cu.disparity}, if a tool of the slice needs it. It depends on the unit's place and size alone. */
    public void derive(Slice slice, CodingUnit cu) {
        Tools3d tools = slice.header.tools;
        Disparity disparity = cu.disparity;
        disparity.view = slice.others.defaultView;
        disparity.vector = 0;
        if (tools.depth) {
            fromCameras(slice.others, disparity);
        } else if (disparity.view >= 0 && tools.usesDisparity()) {
            if (!fromOtherPictures(slice, cu.area, disparity)) {
                fromNeighbours(slice, cu.area, disparity);
            }
            if (tools.depthRefinement) {
                disparity.refined = refine(slice.others.views[disparity.view], cu.area, disparity.vector);
                return;
            }
        }
        disparity.refined = disparity.vector;
    }

    private static void fromCameras(OtherLayers others, Disparity disparity) {
        if (disparity.view >= 0) {
            disparity.vector = Mv.of(others.views[disparity.view].depthToDisparity[MIDDLE_DEPTH], 0);
        } else {
            disparity.view = others.indexOf(0);
        }
    }

    private static boolean fromOtherPictures(Slice slice, Block area, Disparity disparity) {
        int x = area.x + (area.width >> 1);
        int y = area.y + (area.height >> 1);
        for (Picture source : slice.others.disparitySources) {
            int index = slice.storedMotionIndex(source, x, y);
            RefPicList[] theirLists = source.slices[source.ctbAddr(x, y)].refs;
            for (int list = 0; list < 2; list++) {
                int refIdx = Motion.refIdx(source.motion.refs[index], list);
                int viewIdx = refIdx < 0 ? source.viewIdx : theirLists[list].viewIdxs[refIdx];
                if (viewIdx != source.viewIdx && viewIdx != slice.picture.viewIdx && isListed(slice, viewIdx)) {
                    disparity.view = slice.others.indexOf(viewIdx);
                    disparity.vector = Motion.mv(source.motion.mvs[index], list);
                    return true;
                }
            }
        }
        return false;
    }

    private static boolean isListed(Slice slice, int viewIdx) {
        return slice.refs[0].indexOfView(viewIdx) >= 0 || slice.refs[1].indexOfView(viewIdx) >= 0;
    }

    private void fromNeighbours(Slice slice, Block area, Disparity disparity) {
        boolean hasLeft = availability.hasLeft(area.x);
        boolean hasAbove = availability.hasAbove(area.y);
        int right = area.x + area.width - 1;
        int bottom = area.y + area.height - 1;
        if ((hasLeft && fromVector(slice, area.x - 1, bottom, disparity))
                || (hasAbove && fromVector(slice, right, area.y - 1, disparity))
                || (hasLeft && fromSkippedUnit(slice, area.x - 1, bottom, disparity))) {
            return;
        }
        boolean aboveInCtu = (area.y & ((1 << slice.picture.format.ctbLog2Size()) - 1)) != 0;
        if (aboveInCtu) {
            fromSkippedUnit(slice, right, area.y - 1, disparity);
        }
    }

    private static boolean fromVector(Slice slice, int x, int y, Disparity disparity) {
        MotionField field = slice.picture.motion;
        int index = field.index(x, y);
        for (int list = 0; list < 2; list++) {
            int refIdx = Motion.refIdx(field.refs[index], list);
            if (refIdx >= 0 && slice.refs[list].viewIdxs[refIdx] != slice.picture.viewIdx) {
                disparity.view = slice.others.indexOf(slice.refs[list].viewIdxs[refIdx]);
                disparity.vector = Motion.mv(field.mvs[index], list);
                return true;
            }
        }
        return false;
    }

    /** A skipped unit that took its motion from another view passes on the disparity that led there. */
    private static boolean fromSkippedUnit(Slice slice, int x, int y, Disparity disparity) {
        BlockMap blocks = slice.picture.blocks;
        int view = BlockMap.disparityView(blocks.codingUnit(x, y));
        if (view >= 0) {
            disparity.view = view;
            disparity.vector = blocks.disparities[blocks.index8(x, y)];
        }
        return view >= 0;
    }

    private static int refine(RefView view, Block area, int vector) {
        Plane depth = view.depthPlane();
        int at = DepthBlocks.locate(depth, area, vector);
        return Mv.of(view.depthToDisparity[DepthBlocks.nearestCorner(depth, at, area.width, area.height)], 0);
    }
}

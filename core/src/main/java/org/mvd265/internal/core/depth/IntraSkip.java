package org.mvd265.internal.core.depth;

import java.util.Arrays;
import org.mvd265.internal.core.intra.IntraModes;
import org.mvd265.internal.core.intra.IntraPredictor;
import org.mvd265.internal.core.picture.Availability;
import org.mvd265.internal.core.picture.Block;
import org.mvd265.internal.core.picture.BlockMap;
import org.mvd265.internal.core.picture.Canvas;
import org.mvd265.internal.core.picture.Picture;
import org.mvd265.internal.core.picture.Plane;
import org.mvd265.internal.core.picture.Slice;
import org.mvd265.internal.core.syntax.CodingUnit;

/** Depth intra skip: a coding unit with no residual that continues its neighbours in one of four ways. */
public final class IntraSkip {
    public static final int VERTICAL = 0;
    public static final int HORIZONTAL = 1;

    /** Flat, with the middle sample of the left neighbours. */
    public static final int FLAT_FROM_LEFT = 2;

    /** Flat, with the middle sample of the neighbours above. */
    public static final int FLAT_FROM_ABOVE = 3;

    private static final short MIDDLE_DEPTH = 128;

    private final Availability availability;
    private final IntraPredictor intra;

    public IntraSkip(Availability availability, IntraPredictor intra) {
        this.availability = availability;
        this.intra = intra;
    }

    public void predict(Slice slice, CodingUnit cu, Canvas target) {
        Block area = cu.area;
        Plane plane = target.planes[0];
        int to = target.index(0, area.x, area.y);
        if (cu.skipIntraModeIdx <= HORIZONTAL) {
            intra.prepare(slice, 0, area.x, area.y, cu.log2Size);
            intra.predict(cu.skipIntraModeIdx == VERTICAL ? IntraModes.VERTICAL : IntraModes.HORIZONTAL, plane, to);
            return;
        }
        short value = flatValue(slice, area, cu.skipIntraModeIdx == FLAT_FROM_LEFT);
        for (int y = 0; y < area.height; y++) {
            Arrays.fill(plane.samples, to + y * plane.stride, to + y * plane.stride + area.width, value);
        }
    }

    private short flatValue(Slice slice, Block area, boolean fromLeft) {
        int x = area.x + (fromLeft ? -1 : area.width >> 1);
        int y = area.y + (fromLeft ? area.height >> 1 : -1);
        Picture picture = slice.picture;
        boolean usable = (fromLeft ? availability.hasLeft(area.x) : availability.hasAbove(area.y))
                && (!slice.pps.constrainedIntraPredFlag || (picture.blocks.codingUnit(x, y) & BlockMap.INTRA) != 0);
        return usable ? picture.planes[0].samples[picture.planes[0].index(x, y)] : MIDDLE_DEPTH;
    }
}

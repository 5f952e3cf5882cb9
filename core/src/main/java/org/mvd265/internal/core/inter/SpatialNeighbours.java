package org.mvd265.internal.core.inter;

import org.mvd265.internal.core.picture.Availability;
import org.mvd265.internal.core.picture.Block;
import org.mvd265.internal.core.picture.MotionField;
import org.mvd265.internal.core.picture.PartMode;

/** The five neighbours of a prediction block, as indices of the motion field; -1 if unavailable or intra. */
final class SpatialNeighbours {
    int a0;
    int a1;
    int b0;
    int b1;
    int b2;

    private final Availability availability;

    SpatialNeighbours(Availability availability) {
        this.availability = availability;
    }

    /** Neighbours in the block's own square of size {@code 1 << log2ParMrgLevel} count as unavailable. */
    void locate(MotionField field, PredictionBlock block, int log2ParMrgLevel) {
        Block area = block.area;
        int right = area.x + area.width;
        int bottom = area.y + area.height;
        boolean a0IsLater = block.partMode == PartMode.PART_NXN && block.partIdx == 1;
        a0 = a0IsLater ? -1 : at(field, block, area.x - 1, bottom, log2ParMrgLevel);
        a1 = at(field, block, area.x - 1, bottom - 1, log2ParMrgLevel);
        b0 = at(field, block, right, area.y - 1, log2ParMrgLevel);
        b1 = at(field, block, right - 1, area.y - 1, log2ParMrgLevel);
        b2 = at(field, block, area.x - 1, area.y - 1, log2ParMrgLevel);
    }

    private int at(MotionField field, PredictionBlock block, int x, int y, int log2ParMrgLevel) {
        Block coding = block.codingBlock;
        Block area = block.area;
        boolean sameCb = x >= coding.x && x < coding.x + coding.width && y >= coding.y && y < coding.y + coding.height;
        boolean sameRegion = ((x ^ area.x) | (y ^ area.y)) >> log2ParMrgLevel == 0;
        if (sameRegion || !(sameCb || availability.isAvailable(area.x, area.y, x, y))) {
            return -1;
        }
        int index = field.index(x, y);
        return field.refs[index] == 0 ? -1 : index;
    }
}

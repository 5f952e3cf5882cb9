package org.mvd265.internal.core.syntax;

import org.mvd265.internal.core.header.SliceHeader;
import org.mvd265.internal.core.header.SliceType;
import org.mvd265.internal.core.picture.BlockMap;
import org.mvd265.internal.core.picture.PartMode;
import org.mvd265.internal.core.picture.Slice;

/** Quadtree prediction: a depth block is divided no further than its texture, and saves the bins that would say so. */
public final class QuadtreePrediction {
    private QuadtreePrediction() {}

    public static boolean isActive(Slice slice) {
        SliceHeader header = slice.header;
        return header.tools.quadtreePrediction
                && header.sliceType != SliceType.I
                && !header.nal.type().isIrap();
    }

    /** Whether a block that lies inside the picture and is not of the smallest size has a split_cu_flag. */
    public static boolean allowsSplit(Slice slice, int x, int y, int log2CbSize) {
        return !isActive(slice) || isTextureDivided(slice, x, y, log2CbSize);
    }

    /** Whether a coding unit may take a partitioning, as far as this tool goes. */
    public static boolean allows(Slice slice, CodingUnit cu, PartMode mode) {
        PartMode limit = limit(slice, cu);
        if (cu.intra) {
            return mode == PartMode.PART_2NX2N || limit != PartMode.PART_2NX2N;
        }
        return (limit.splitsWidth() || !mode.splitsWidth()) && (limit.splitsHeight() || !mode.splitsHeight());
    }

    /** A partitioning that splits in the directions in which the coding unit may. */
    static PartMode limit(Slice slice, CodingUnit cu) {
        if (!isActive(slice)) {
            return PartMode.PART_NXN;
        }
        if (slice.header.tools.quadtreeDepthOffset > 0) {
            return isTextureDivided(slice, cu.area.x, cu.area.y, cu.log2Size) ? PartMode.PART_NXN : PartMode.PART_2NX2N;
        }
        int texture = slice.others.texturePicture().blocks.codingUnit(cu.area.x, cu.area.y);
        return BlockMap.log2Size(texture) == cu.log2Size ? BlockMap.partMode(texture) : PartMode.PART_NXN;
    }

    private static boolean isTextureDivided(Slice slice, int x, int y, int log2CbSize) {
        return slice.others.texturePicture().blocks.isDivided(x, y, log2CbSize, slice.header.tools.quadtreeDepthOffset);
    }
}

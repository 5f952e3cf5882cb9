package org.mvd265.internal.core.syntax;

import org.mvd265.internal.core.picture.PartMode;
import org.mvd265.internal.core.picture.Picture;
import org.mvd265.internal.core.picture.Slice;

/** Experimental: a texture block is divided at least as far as its depth, and saves the bins that would say so. */
public final class QuadtreeInitialisation {
    private QuadtreeInitialisation() {}

    /** Whether a block that lies inside the picture and is not of the smallest size is split without a flag. */
    public static boolean forcesSplit(Slice slice, int x, int y, int log2CbSize) {
        Picture depth = slice.others.depth;
        return depth != null && depth.blocks.isDivided(x, y, log2CbSize, slice.header.tools.quadtreeDepthOffset);
    }

    /** The two blocks that an inter unit takes over from its depth; PART_2NX2N where it codes its own part_mode. */
    static PartMode inherited(Slice slice, CodingUnit cu) {
        Picture depth = slice.others.depth;
        return depth == null || cu.intra || slice.header.tools.quadtreeDepthOffset > 0
                ? PartMode.PART_2NX2N
                : depth.blocks.halves(cu.area.x, cu.area.y, cu.log2Size);
    }
}

package org.mvd265.internal.core.coding;

import org.mvd265.internal.core.multiview.SubBlocks;
import org.mvd265.internal.core.picture.Block;
import org.mvd265.internal.core.picture.BlockMap;
import org.mvd265.internal.core.picture.Slice;
import org.mvd265.internal.core.syntax.CodingUnit;
import org.mvd265.internal.core.syntax.TransformNode;

/** Puts what later blocks, the loop filters and other pictures need of a coding unit into its picture. */
public final class CuStore {
    private final SubBlocks subBlocks = new SubBlocks();
    private final Block part = new Block();

    /** Stores everything but samples and QP. */
    public void store(Slice slice, CodingUnit cu) {
        for (int partIdx = 0; partIdx < cu.partMode.count() && !cu.intra; partIdx++) {
            storeMotion(slice, cu, partIdx);
        }
        storeBlocks(slice, cu);
    }

    /** Stores the motion of one inter prediction block, and returns its sub-blocks, valid until the next call. */
    public SubBlocks storeMotion(Slice slice, CodingUnit cu, int partIdx) {
        subBlocks.derive(slice, cu, cu.partMode.locate(cu.area, partIdx, part), cu.units[partIdx].motion);
        for (int i = 0; i < subBlocks.count(); i++) {
            slice.picture.motion.store(subBlocks.area(i), subBlocks.motion(i));
        }
        return subBlocks;
    }

    /** Stores all that {@link #store} does except for inter motion. */
    public void storeBlocks(Slice slice, CodingUnit cu) {
        BlockMap blocks = slice.picture.blocks;
        Block area = cu.area;
        blocks.storeCodingUnit(area.x, area.y, cu.packed());
        if (cu.passesOnDisparity()) {
            blocks.storeDisparity(area.x, area.y, cu.log2Size, cu.disparity.refined);
        }
        if (cu.intra) {
            slice.picture.motion.storeIntra(area.x, area.y, area.width);
            for (int i = 0; i < cu.partMode.count(); i++) {
                cu.partMode.locate(area, i, part);
                blocks.storeIntraMode(part.x, part.y, cu.intraPartLog2Size(), cu.intraModes[i]);
            }
        }
        if (cu.rqtRootCbf) {
            storeTransforms(blocks, cu.transformTree, area.x, area.y);
        } else {
            blocks.storeTransform(area.x, area.y, cu.log2Size, cu.dcOnly);
        }
    }

    private static void storeTransforms(BlockMap blocks, TransformNode node, int x, int y) {
        if (!node.split) {
            blocks.storeTransform(x, y, node.log2Size, node.cbf(0));
            return;
        }
        int half = 1 << (node.log2Size - 1);
        for (int blkIdx = 0; blkIdx < 4; blkIdx++) {
            storeTransforms(blocks, node.child(blkIdx), x + (blkIdx & 1) * half, y + (blkIdx >> 1) * half);
        }
    }
}

package org.mvd265.internal.host.rules;

import org.mvd265.internal.core.picture.Block;
import org.mvd265.internal.core.picture.BlockMap;
import org.mvd265.internal.core.picture.PartMode;

/**
 * A texture unit is divided wherever its depth is. Four 4x4 blocks are not passed on, since only intra units have them.
 *
 * @param depthOffset how many CU depths further the depth must be divided: 0 for QTI, 1 for QTI+1
 */
record QuadtreeStart(BlockMap depth, int depthOffset) implements Rule {
    @Override
    public boolean narrow(Block unit, Allowance allowance) {
        int log2Size = Integer.numberOfTrailingZeros(unit.width);
        if (log2Size > 3 && depth.isDivided(unit.x, unit.y, log2Size, depthOffset)) {
            allowance.whole = false;
            return true;
        }
        PartMode halves = depth.halves(unit.x, unit.y, log2Size);
        if (depthOffset > 0 || halves == PartMode.PART_2NX2N) {
            return false;
        }
        allowance.onlyPartition = halves;
        return true;
    }
}

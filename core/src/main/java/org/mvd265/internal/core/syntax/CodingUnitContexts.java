package org.mvd265.internal.core.syntax;

import org.mvd265.internal.core.cabac.Ctx;
import org.mvd265.internal.core.picture.Availability;
import org.mvd265.internal.core.picture.BlockMap;

/** Context selection for the flags that look at the coding units to the left and above. */
public final class CodingUnitContexts {
    private CodingUnitContexts() {}

    public static int splitCuFlag(BlockMap blocks, Availability availability, int x, int y, int log2CbSize) {
        boolean left = availability.hasLeft(x) && BlockMap.log2Size(blocks.codingUnit(x - 1, y)) < log2CbSize;
        boolean above = availability.hasAbove(y) && BlockMap.log2Size(blocks.codingUnit(x, y - 1)) < log2CbSize;
        return Ctx.SPLIT_CU_FLAG + (left ? 1 : 0) + (above ? 1 : 0);
    }

    public static int cuSkipFlag(BlockMap blocks, Availability availability, int x, int y) {
        boolean left = availability.hasLeft(x) && (blocks.codingUnit(x - 1, y) & BlockMap.SKIP) != 0;
        boolean above = availability.hasAbove(y) && (blocks.codingUnit(x, y - 1) & BlockMap.SKIP) != 0;
        return Ctx.CU_SKIP_FLAG + (left ? 1 : 0) + (above ? 1 : 0);
    }
}

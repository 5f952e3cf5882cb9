package org.mvd265.internal.host.rules;

import org.mvd265.internal.core.picture.Block;
import org.mvd265.internal.core.picture.BlockMap;
import org.mvd265.internal.core.picture.PartMode;

/**
 * A depth unit is divided only where its texture is.
 *
 * @param levels how many levels further down the texture must be divided: 0 for QTL, 1 for QTL-1
 */
record QuadtreeLimit(BlockMap texture, int levels) implements Rule {
    @Override
    public boolean narrow(Block unit, Allowance allowance) {
        int size = unit.width >> levels;
        for (int y = unit.y; y < unit.y + unit.height; y += size) {
            for (int x = unit.x; x < unit.x + unit.width; x += size) {
                if (isDivided(texture.codingUnit(x, y), size)) {
                    return false;
                }
            }
        }
        allowance.split = false;
        allowance.partitions = false;
        return true;
    }

    private static boolean isDivided(int codingUnit, int size) {
        int own = 1 << BlockMap.log2Size(codingUnit);
        return own < size || (own == size && BlockMap.partMode(codingUnit) == PartMode.PART_NXN);
    }
}

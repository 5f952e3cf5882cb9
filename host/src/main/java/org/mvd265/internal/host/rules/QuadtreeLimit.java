package org.mvd265.internal.host.rules;

import org.mvd265.internal.core.picture.Block;
import org.mvd265.internal.core.picture.BlockMap;

/**
 * A depth unit is divided only where its texture is.
 *
 * @param depthOffset how many CU depths further the texture must be divided: 0 for QTL, 1 for QTL-1
 */
record QuadtreeLimit(BlockMap texture, int depthOffset) implements Rule {
    @Override
    public boolean narrow(Block unit, Allowance allowance) {
        boolean undivided = !texture.isDivided(unit.x, unit.y, Integer.numberOfTrailingZeros(unit.width), depthOffset);
        allowance.split &= !undivided;
        allowance.partitions &= !undivided;
        return undivided;
    }
}

package org.mvd265.internal.host.rules;

import org.mvd265.internal.core.picture.Block;
import org.mvd265.internal.core.picture.BlockMap;

/** A depth unit whose texture is skipped, and which is cheap to skip itself, tries nothing else. */
record DepthSkip(BlockMap texture, double threshold) implements Rule {
    @Override
    public boolean narrowAfterSkip(Block unit, double cost, double lambda, Allowance allowance) {
        if ((texture.codingUnit(unit.x, unit.y) & BlockMap.SKIP) == 0 || cost / unit.width >= threshold) {
            return false;
        }
        allowance.split = false;
        allowance.search = false;
        allowance.mergeResidual = false;
        return true;
    }
}

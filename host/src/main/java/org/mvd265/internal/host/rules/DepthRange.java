package org.mvd265.internal.host.rules;

import org.mvd265.internal.core.picture.Block;

/** Homogeneous motion gets quadtree depths 0 and 1. Complex motion gets 1 to 3; guarded, it may still merge at 0. */
record DepthRange(MotionClasses classes) implements Rule {
    @Override
    public boolean narrow(Block unit, Allowance allowance) {
        boolean mustSplit = unit.width == 64 && !classes.isGuarded() && !classes.isHomogeneous(unit);
        allowance.whole &= !mustSplit;
        return mustSplit;
    }

    @Override
    public boolean narrowAfterSkip(Block unit, double cost, double lambda, Allowance allowance) {
        if (unit.width == 64 && classes.isGuarded() && !classes.isHomogeneous(unit)) {
            allowance.search = false;
            return true;
        }
        boolean deepEnough = unit.width <= 32 && unit.width > 8 && classes.isTrusted(unit, cost, lambda);
        allowance.split &= !deepEnough;
        return deepEnough;
    }
}

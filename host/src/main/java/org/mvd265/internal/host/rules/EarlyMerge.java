package org.mvd265.internal.host.rules;

import org.mvd265.internal.core.picture.Block;

/** Homogeneous motion is skipped or merged, and never searched. */
record EarlyMerge(MotionClasses classes) implements Rule {
    @Override
    public boolean narrowAfterSkip(Block unit, double cost, double lambda, Allowance allowance) {
        boolean trusted = classes.isTrusted(unit, cost, lambda);
        allowance.search &= !trusted;
        return trusted;
    }
}

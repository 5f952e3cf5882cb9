package org.mvd265.internal.host.rules;

import org.mvd265.internal.core.picture.Block;

/** Homogeneous motion is searched over a quarter of the range. */
record NarrowSearch(MotionClasses classes) implements Rule {
    @Override
    public boolean narrow(Block unit, Allowance allowance) {
        boolean homogeneous = classes.isHomogeneous(unit);
        allowance.searchRange /= homogeneous ? 4 : 1;
        return homogeneous;
    }
}

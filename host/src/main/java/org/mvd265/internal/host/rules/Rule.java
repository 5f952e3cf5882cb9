package org.mvd265.internal.host.rules;

import org.mvd265.internal.core.picture.Block;

/**
 * A fast-decision rule, made for one picture. Several threads ask it at once, so it keeps no state that changes.
 *
 * <p>Each method returns whether the rule fired.
 */
public interface Rule {
    /** Asked before anything is tried for a coding unit. */
    default boolean narrow(Block unit, Allowance allowance) {
        return false;
    }

    /**
     * Asked in inter slices once the modes with no residual are known.
     *
     * @param cost that of the best of them: squared error plus lambda times bits
     */
    default boolean narrowAfterSkip(Block unit, double cost, double lambda, Allowance allowance) {
        return false;
    }
}

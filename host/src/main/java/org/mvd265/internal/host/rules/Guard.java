package org.mvd265.internal.host.rules;

import org.mvd265.internal.core.picture.Block;

/**
 * Holds a rule back where skipping is costly, which shows that something is there that the rule cannot see.
 *
 * @param bits what skipping may cost per sample of a unit's width; 0 leaves the rule as its paper has it
 */
record Guard(double bits) {
    boolean isOn() {
        return bits > 0;
    }

    boolean passes(Block unit, double cost, double lambda) {
        return !isOn() || cost < bits * lambda * unit.width;
    }
}

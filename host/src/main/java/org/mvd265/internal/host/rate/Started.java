package org.mvd265.internal.host.rate;

import org.mvd265.internal.host.plan.PicturePlan;

/**
 * An access unit whose size is not learnt yet.
 *
 * @param shift the steered part of its QP shift
 * @param expected its bits, as the model had them when it started
 */
record Started(PicturePlan plan, double shift, double expected) {
    boolean isKey() {
        return plan.temporalLayer() == 0;
    }
}

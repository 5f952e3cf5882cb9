package org.mvd265.internal.core.proposal;

import org.mvd265.internal.core.picture.Motion;

/** A motion with the cost of its error and of its rate. Reusable. */
final class Match {
    final Motion motion = new Motion();
    int error;
    int rate;

    void clear() {
        motion.clear();
        error = Proposal.NONE;
        rate = 0;
    }

    void set(Match other) {
        motion.set(other.motion);
        error = other.error;
        rate = other.rate;
    }

    int cost(int log2Size) {
        return error == Proposal.NONE ? Proposal.NONE : Costs.discounted(error, log2Size) + rate;
    }

    /** Takes a motion that is cheaper than its own. */
    void offer(Motion rival, int rivalError, int rivalRate, int log2Size) {
        if (Costs.discounted(rivalError, log2Size) + rivalRate < cost(log2Size)) {
            motion.set(rival);
            error = rivalError;
            rate = rivalRate;
        }
    }
}

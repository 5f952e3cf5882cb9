package org.mvd265.internal.host.rules;

import org.mvd265.internal.core.analysis.Homogeneity;
import org.mvd265.internal.core.picture.Block;

/** Tells the CTUs of homogeneous motion from those of complex motion. */
public final class MotionClasses {
    private final Homogeneity homogeneity;
    private final double threshold;
    private final Guard guard;

    /** Motion is homogeneous below a share of the picture's mean. */
    MotionClasses(Homogeneity homogeneity, double share, Guard guard) {
        this.homogeneity = homogeneity;
        this.guard = guard;
        threshold = share * homogeneity.mean();
    }

    boolean isGuarded() {
        return guard.isOn();
    }

    public boolean isHomogeneous(Block unit) {
        int value = homogeneity.at(unit.x, unit.y);
        return value == 0 || value < threshold;
    }

    /** Motion can be even and yet new, as when a pan starts. The guard sees that in the cost of skipping. */
    boolean isTrusted(Block unit, double cost, double lambda) {
        return isHomogeneous(unit) && guard.passes(unit, cost, lambda);
    }
}

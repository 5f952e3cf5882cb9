package org.mvd265.internal.host.rules;

import org.mvd265.internal.core.analysis.Homogeneity;
import org.mvd265.internal.core.picture.Block;

/** Tells the CTUs of homogeneous motion from those of complex motion. */
final class MotionClasses {
    private final Homogeneity homogeneity;
    private final double threshold;
    private final double guardBits;

    /**
     * @param share of the picture's mean, below which motion is homogeneous
     * @param guardBits what skipping may cost per sample of a unit's width for its class to be trusted; 0 for always
     */
    MotionClasses(Homogeneity homogeneity, double share, double guardBits) {
        this.homogeneity = homogeneity;
        this.guardBits = guardBits;
        threshold = share * homogeneity.mean();
    }

    boolean isGuarded() {
        return guardBits > 0;
    }

    boolean isHomogeneous(Block unit) {
        int value = homogeneity.at(unit.x, unit.y);
        return value == 0 || value < threshold;
    }

    /** Motion can be even and yet new, as when a pan starts. The guard sees that in the cost of skipping. */
    boolean isTrusted(Block unit, double cost, double lambda) {
        return isHomogeneous(unit) && (!isGuarded() || cost < guardBits * lambda * unit.width);
    }
}

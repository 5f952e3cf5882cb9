package org.mvd265.internal.host.search.ctu;

import org.jspecify.annotations.Nullable;
import org.mvd265.internal.core.proposal.Proposal;
import org.mvd265.internal.host.rules.MotionClasses;
import org.mvd265.internal.host.rules.RoiClasses;

/** What steers the search of a picture. The presets for a GPU add what the device has found out. */
public final class Guidance {
    /** log2 of the bits per microsecond that a step must be expected to save. */
    public final double threshold;

    public final @Nullable RoiClasses roi;
    public final @Nullable MotionClasses motion;

    /** Set before the first CTU is searched. */
    public @Nullable Proposal proposal;

    public Guidance(double threshold, @Nullable RoiClasses roi, @Nullable MotionClasses motion) {
        this.threshold = threshold;
        this.roi = roi;
        this.motion = motion;
    }
}

package org.mvd265.internal.host.search.ctu;

import org.jspecify.annotations.Nullable;
import org.mvd265.internal.core.proposal.Proposal;
import org.mvd265.internal.host.rules.MotionClasses;
import org.mvd265.internal.host.rules.RoiClasses;

/** What the device has found out about a picture, for the presets that search there. */
public final class Guidance {
    public final @Nullable RoiClasses roi;
    public final @Nullable MotionClasses motion;

    /** Set before the first CTU is searched. */
    public @Nullable Proposal proposal;

    public Guidance(@Nullable RoiClasses roi, @Nullable MotionClasses motion) {
        this.roi = roi;
        this.motion = motion;
    }
}

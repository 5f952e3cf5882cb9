package org.mvd265.internal.core.picture;

import static java.util.Objects.requireNonNull;

import org.jspecify.annotations.Nullable;

/** Another view of the access unit, as the 3D tools of one slice see it. */
public final class RefView {
    /** Its picture of the slice's own component. */
    public final Picture picture;

    /** DepthToDisparityB: for each depth value, the horizontal vector into this view in quarter samples. */
    public final int[] depthToDisparity = new int[256];

    /** Its depth, if the slice is texture and may read it. */
    public @Nullable Picture depth;

    /** Per list: this view's picture from the time of the slice's nearest temporal reference, if it is still kept. */
    public final @Nullable Picture[] residualRefs = new Picture[2];

    /** Per list, RpRefPicAvailFlag: whether this view's picture may itself predict from that one. */
    public final boolean[] residualRefAvailable = new boolean[2];

    /** Per list: what residual prediction takes in its place for a block of this view that has no temporal motion. */
    public final @Nullable Picture[] stillResidualRefs = new Picture[2];

    public RefView(Picture picture) {
        this.picture = picture;
    }

    public Plane depthPlane() {
        return requireNonNull(depth).planes[0];
    }
}

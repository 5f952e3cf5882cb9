package org.mvd265.internal.host.search.vso;

/** The view whose depth is being coded, a neighbour on the rig, and a viewpoint between them. */
public final class VirtualView {
    final ViewSamples own;
    final ViewSamples other;
    final VirtualCamera camera;

    /** Whether the own view's lines are reversed for {@link LineWarp}; the other's are if these are not. */
    final boolean reversed;

    final Shift ownShift;
    final Shift otherShift;

    public VirtualView(ViewSamples own, ViewSamples other, VirtualCamera camera) {
        this.own = own;
        this.other = other;
        this.camera = camera;
        reversed = Shift.between(own.camera(), other.camera(), 1).perLevel() > 0;
        int direction = reversed ? -1 : 1;
        ownShift = Shift.between(own.camera(), other.camera(), direction * camera.quarters());
        otherShift = Shift.between(other.camera(), own.camera(), direction * (camera.quarters() - 4));
    }
}

package org.mvd265.internal.host.search.vso;

import java.util.Arrays;
import org.mvd265.api.media.Camera;

/** The view whose depth is being coded, a neighbour on the rig, and the viewpoint midway between them. */
public final class VirtualView {
    final ViewSamples own;
    final ViewSamples other;

    /** Whether the own view's lines are reversed for {@link LineWarp}; the other's are if these are not. */
    final boolean reversed;

    final int[] ownShifts;
    final int[] otherShifts;

    public VirtualView(ViewSamples own, ViewSamples other) {
        this.own = own;
        this.other = other;
        reversed = shift(own.camera(), other.camera(), 255) > shift(own.camera(), other.camera(), 0);
        ownShifts = shifts(own.camera(), other.camera(), reversed);
        otherShifts = shifts(other.camera(), own.camera(), !reversed);
    }

    private static int[] shifts(Camera from, Camera towards, boolean reversed) {
        int[] shifts = new int[256];
        Arrays.setAll(shifts, depth ->
                (int) Math.max(-1e5, Math.min(1e5, Math.round((reversed ? -4 : 4) * shift(from, towards, depth)))));
        return shifts;
    }

    private static double shift(Camera from, Camera towards, int depth) {
        double inverseZ = depth / 255.0 * (1 / from.zNear() - 1 / from.zFar()) + 1 / from.zFar();
        return (from.focalLength() * (from.position() - towards.position()) * inverseZ
                        + towards.principalPoint()
                        - from.principalPoint())
                / 2;
    }
}

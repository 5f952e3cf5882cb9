package org.mvd265.internal.core.picture;

import static java.util.Objects.requireNonNull;

import org.jspecify.annotations.Nullable;

/** What the 3D tools of a slice read from other layers, and the choices among its references that they rely on. */
public final class OtherLayers {
    /** For a slice without 3D tools. */
    public static final OtherLayers NONE = new OtherLayers(new RefView[0]);

    public final RefView[] views;

    /** The index of the first view, by ViewOrderIdx, that is in a reference picture list; else -1. */
    public int defaultView = -1;

    /** The texture of a depth slice's own view, if it may read it. */
    public @Nullable Picture texture;

    /** The depth of a texture slice's own view, if its quadtree starts from that one's. */
    public @Nullable Picture depth;

    /** The pictures whose vectors are tried first for a disparity. */
    public Picture[] disparitySources = {};

    /** Per list, RpRefIdx: the temporal reference nearest in time, or -1. */
    public final int[] nearestTemporalRefIdx = {-1, -1};

    /** Per list, AltRefIdx: the first reference that is long-term if reference 0 is not, or the reverse; or -1. */
    public final int[] alternativeRefIdx = {-1, -1};

    /** Whether coding units may use advanced residual prediction. */
    public boolean residualPrediction;

    public OtherLayers(RefView[] views) {
        this.views = views;
    }

    /** The index in {@link #views} of a ViewOrderIdx, or -1. */
    public int indexOf(int viewIdx) {
        for (int i = 0; i < views.length; i++) {
            if (views[i].picture.viewIdx == viewIdx) {
                return i;
            }
        }
        return -1;
    }

    public Picture texturePicture() {
        return requireNonNull(texture);
    }
}

package org.mvd265.internal.host.search.ctu;

import java.util.List;
import org.mvd265.api.media.Camera;
import org.mvd265.internal.core.dsp.WarpModel;
import org.mvd265.internal.core.picture.DepthGeometry;
import org.mvd265.internal.core.picture.Picture;
import org.mvd265.internal.core.picture.Plane;
import org.mvd265.internal.host.search.vso.VirtualView;

/**
 * What a depth picture will be used to render.
 *
 * @param coded the reconstructed texture of its view, or its source if depth is searched first
 * @param samplesPerLevel how far one level of depth moves a sample in the rendered view
 * @param virtualViews the views that are really rendered to judge the depth; with none, a model judges alone
 */
public record Rendering(Picture coded, double samplesPerLevel, List<VirtualView> virtualViews) {
    /** With no other camera to go by, the whole depth range is taken to span this share of the width. */
    private static final double LONE_VIEW_SPAN = 0.025;

    /** Keeps depth recognisable even where the cameras are so close that it hardly matters. */
    private static final double LEAST_SAMPLES_PER_LEVEL = 0.03;

    /** The texture gradient that is assumed at least, so that depth stays near its source in flat areas. */
    private static final double WARP_FLOOR = 0.7;

    public Plane texture() {
        return coded.planes[0];
    }

    /** For {@link WarpModel#configure}, as is {@link #floorSlope}. */
    public int levelsPerSample() {
        return (int) Math.max(1, Math.min(255, Math.round(1 / samplesPerLevel)));
    }

    public int floorSlope() {
        return (int) Math.min(64, WARP_FLOOR * 128 * samplesPerLevel + 1);
    }

    /** For a viewpoint midway to the nearest other camera. */
    public static Rendering of(Picture texture, List<Camera> cameras, int view, List<VirtualView> virtualViews) {
        Camera own = cameras.get(view);
        double range = Math.abs(own.focalLength() * DepthGeometry.inverseRange(own));
        double span = cameras.stream()
                .mapToDouble(other -> range * Math.abs(other.position() - own.position()) / 2)
                .filter(shift -> shift > 0)
                .min()
                .orElse(LONE_VIEW_SPAN * texture.format.width());
        return new Rendering(texture, Math.max(LEAST_SAMPLES_PER_LEVEL, span / 255), virtualViews);
    }
}

package org.mvd265.internal.core.render;

import java.util.Comparator;
import java.util.List;
import org.mvd265.api.media.Camera;

/**
 * A virtual camera, and the one or two views that it is rendered from.
 *
 * @param position along the rig, as {@link Camera#position}
 * @param principalPoint as {@link Camera#principalPoint}
 * @param rightShare how far it lies from {@code left} towards {@code right}; 0 if they are the same view
 */
record Viewpoint(SourceView left, SourceView right, double position, double principalPoint, double rightShare) {
    /** With no neighbour to set the scale, one step moves the nearest depth by this share of the width. */
    private static final double LONE_STEP = 1.0 / 32;

    /** Place 0 is the leftmost camera, 1 the next, and so on. Beyond the ends, the outermost view is extrapolated. */
    static Viewpoint at(List<SourceView> views, double place) {
        if (views.size() == 1) {
            return beside(views.get(0), place);
        }
        List<SourceView> rig = views.stream()
                .sorted(Comparator.comparingDouble(SourceView::rightwards))
                .toList();
        int index = (int) Math.max(0, Math.min(rig.size() - 2, Math.floor(place)));
        SourceView left = rig.get(index);
        SourceView right = rig.get(index + 1);
        double share = place - index;
        Camera from = left.camera();
        Camera to = right.camera();
        return new Viewpoint(
                share < 1 ? left : right,
                share > 0 ? right : left,
                from.position() + share * (to.position() - from.position()),
                from.principalPoint() + share * (to.principalPoint() - from.principalPoint()),
                share > 0 && share < 1 ? share : 0);
    }

    /** Turns the virtual camera so that the farthest depth stays where it is. */
    private static Viewpoint beside(SourceView view, double place) {
        Camera camera = view.camera();
        double disparityPerUnit = camera.focalLength() * (view.inverseDistance(255) - view.inverseDistance(0));
        double move = place * LONE_STEP * view.texture().width() / disparityPerUnit;
        double turn = camera.focalLength() * move * view.inverseDistance(0);
        return new Viewpoint(view, view, camera.position() + move, camera.principalPoint() + turn, 0);
    }

    /** How far to the right a point of {@code view} moves on its way here, in luma samples. */
    double shift(SourceView view, int depthValue) {
        Camera camera = view.camera();
        return camera.focalLength() * (camera.position() - position) * view.inverseDistance(depthValue)
                + (principalPoint - camera.principalPoint());
    }

    /** A depth value of either view on the left one's scale, as their depth ranges may differ. */
    int nearness(SourceView view, int depthValue) {
        double farthest = left.inverseDistance(0);
        double scaled = (view.inverseDistance(depthValue) - farthest) / (left.inverseDistance(255) - farthest);
        return (int) Math.round(Math.max(-4, Math.min(4, scaled)) * 255);
    }
}

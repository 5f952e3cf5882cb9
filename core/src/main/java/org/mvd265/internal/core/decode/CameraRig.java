package org.mvd265.internal.core.decode;

import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.mvd265.api.media.Camera;
import org.mvd265.internal.core.header.CameraParameters;
import org.mvd265.internal.core.header.SliceHeader;

/**
 * Cameras that give the disparities that an access unit's camera parameters state.
 *
 * <p>A stream holds disparities only, so the units are ours: the focal length is 1, and the base view stands at 0
 * with its depth value as the inverse of distance.
 */
final class CameraRig {
    private static final double MAX_DEPTH = 255;

    private final Map<Integer, View> views = new HashMap<>(Map.of(0, new View(0, 0, 1, 0)));

    /** The inverse distance of depth value d is {@code perStep * d + atFar}. */
    private record View(double position, double principalPoint, double perStep, double atFar) {}

    void add(int viewIdx, SliceHeader header) {
        double offsetUnit = 2 << header.cpPrecision;
        double scaleUnit = 256 * offsetUnit;
        for (CameraParameters coded : header.cameras) {
            View ref = views.get(coded.refViewIdx());
            if (ref != null && !views.containsKey(viewIdx)) {
                double baseline = coded.scale() / scaleUnit / ref.perStep;
                double shift = baseline * ref.atFar - coded.offset() / offsetUnit;
                boolean apart = coded.scale() != 0 && coded.invScale() != 0;
                double perStep = apart ? -coded.invScale() / scaleUnit / baseline : ref.perStep;
                double atFar = apart ? (shift - coded.invOffset() / offsetUnit) / baseline : ref.atFar;
                // Adding zero turns -0.0 into 0.0, whose inverse is a far plane at plus infinity.
                views.put(viewIdx, new View(ref.position + baseline, ref.principalPoint + shift, perStep, atFar + 0.0));
            }
        }
    }

    /** Null if the parameters do not tie the view to another. */
    @Nullable
    Camera camera(int viewIdx) {
        View view = views.get(viewIdx);
        if (view == null || views.size() < 2) {
            return null;
        }
        return new Camera(
                1, view.position, view.principalPoint, 1 / (MAX_DEPTH * view.perStep + view.atFar), 1 / view.atFar);
    }
}

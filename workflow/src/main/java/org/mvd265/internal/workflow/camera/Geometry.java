package org.mvd265.internal.workflow.camera;

import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.mvd265.api.media.Camera;

/** A rig of evenly spaced, equal cameras, for material that has no camera file. What is not stated has a default. */
public record Geometry(
        @Nullable Double zNear,
        @Nullable Double zFar,
        @Nullable Double focalLength,
        @Nullable Double baseline) {
    public static final Geometry UNSTATED = new Geometry(null, null, null, null);

    private static final double DEFAULT_RANGE = 100;

    /** The stereographers' rule: a baseline of a thirtieth of the nearest distance. */
    private static final double DEFAULT_BASELINE = 1 / 30.0;

    /** The cameras at the given places, which count baselines from left to right. */
    public List<Camera> cameras(int width, List<Double> places) {
        double near = zNear != null ? zNear : zFar != null ? zFar / DEFAULT_RANGE : 1;
        double far = Objects.requireNonNullElse(zFar, near * DEFAULT_RANGE);
        double focal = Objects.requireNonNullElse(focalLength, (double) width);
        double spacing = Objects.requireNonNullElse(baseline, near * DEFAULT_BASELINE);
        if (!(near > 0 && far > near && Double.isFinite(far))) {
            throw new IllegalArgumentException(
                    "--z-near (" + near + ") must be above 0, and --z-far (" + far + ") above that");
        }
        if (!(focal > 0 && spacing > 0 && Double.isFinite(focal + spacing))) {
            throw new IllegalArgumentException("--focal and --baseline must be above 0");
        }
        return places.stream()
                .map(place -> new Camera(focal, place * spacing, width / 2.0, near, far))
                .toList();
    }
}

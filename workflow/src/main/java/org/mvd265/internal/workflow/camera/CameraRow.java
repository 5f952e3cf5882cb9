package org.mvd265.internal.workflow.camera;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.mvd265.api.media.Camera;

/**
 * The calibrated cameras of a clip's views, which still lack the range of its depth.
 *
 * @param inMetres false if the calibration does not name its unit
 */
public record CameraRow(double focalLength, List<Place> places, boolean inMetres) {
    /** A camera's position, from left to right, its principal point, and its depth's range as far as that is known. */
    record Place(double position, double principalPoint, Geometry range) {}

    /** From the base view to the nearest other; null if there is none. */
    public @Nullable Double baseline() {
        return places.stream()
                .skip(1)
                .map(place -> Math.abs(place.position))
                .min(Double::compare)
                .orElse(null);
    }

    /** Each view's position in baselines. */
    public List<Double> steps() {
        double baseline = Objects.requireNonNullElse(baseline(), 1.0);
        return places.stream().map(place -> place.position / baseline).toList();
    }

    /** The base view's range, where the calibration has one. */
    public Geometry range() {
        return places.get(0).range;
    }

    /** For pictures that were scaled by a factor. */
    CameraRow zoomed(double factor) {
        return new CameraRow(
                factor * focalLength,
                places.stream()
                        .map(place -> new Place(place.position, factor * place.principalPoint, place.range))
                        .toList(),
                inMetres);
    }

    /** The cameras with a baseline and a range. The ends that it leaves open are each camera's own, or the defaults. */
    public List<Camera> cameras(Geometry stated) {
        List<Double> steps = steps();
        List<Camera> cameras = new ArrayList<>();
        for (Place place : places) {
            Geometry own = new Geometry(
                    stated.zNear() == null ? place.range.zNear() : stated.zNear(),
                    stated.zFar() == null ? place.range.zFar() : stated.zFar(),
                    focalLength,
                    stated.baseline());
            Camera camera = own.cameras(0, steps).get(cameras.size());
            cameras.add(
                    new Camera(focalLength, camera.position(), place.principalPoint, camera.zNear(), camera.zFar()));
        }
        return cameras;
    }
}

package org.mvd265.internal.workflow.mux;

import java.util.Locale;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.mvd265.api.media.Camera;
import org.mvd265.internal.workflow.camera.Geometry;
import org.mvd265.internal.workflow.clip.Clip;
import org.mvd265.internal.workflow.mp4.SceneProjection;
import org.mvd265.internal.workflow.mp4.Spatial;

/** Finds what spatial video says of its cameras: from the options, the source or the cameras, or else by default. */
final class SpatialFacts {
    /** Human eyes, a lens whose focal length is the picture's width, and pictures that are shown as they are. */
    private static final Spatial USUAL = new Spatial(65_000L, fieldOfView(1, 1), 0, SceneProjection.RECTILINEAR);

    private static final int WHOLE_WIDTH = 10_000;

    private SpatialFacts() {}

    static Spatial of(Spatial options, Clip clip, Consumer<String> notes) {
        Spatial source = clip.presentation().extras().spatial();
        Spatial known = options.or(source).or(ofProjection(source.projection())).or(ofCameras(clip));
        Spatial all = known.or(USUAL);
        notes.accept("spatial video: baseline " + describe(known.baseline(), all.baseline(), 1000, " mm")
                + ", field of view " + describe(known.fieldOfView(), all.fieldOfView(), 1000, " degrees")
                + ", disparity shift " + describe(known.disparityShift(), all.disparityShift(), 100, "%")
                + "; the --spatial options set them");
        return all;
    }

    private static String describe(@Nullable Number known, @Nullable Number value, double divisor, String unit) {
        return String.format(
                Locale.ROOT,
                "%.1f%s%s",
                Objects.requireNonNull(value).doubleValue() / divisor,
                unit,
                known == null ? " (assumed)" : "");
    }

    private static Spatial ofProjection(@Nullable SceneProjection projection) {
        long degrees = projection == SceneProjection.EQUIRECTANGULAR
                ? 360
                : projection == SceneProjection.HALF_EQUIRECTANGULAR ? 180 : 0;
        return degrees == 0 ? Spatial.UNKNOWN : new Spatial(null, 1000 * degrees, null, null);
    }

    private static Spatial ofCameras(Clip clip) {
        Geometry stated = clip.presentation().geometry();
        Camera base = clip.cameras().get(0);
        Camera other = clip.cameras().get(1);
        double baseline = other.position() - base.position();
        int width = clip.format().size().width();
        // How much further left the nearest depth appears in the other view. A shift of that puts it in the window.
        double parallax = base.focalLength() * baseline / base.zNear();
        double crossed = Math.signum(parallax) * (parallax - other.principalPoint() + base.principalPoint());
        return new Spatial(
                stated.baseline() == null
                        ? null
                        : Math.min(Integer.MAX_VALUE, Math.round(Math.abs(baseline) * micrometres(stated.baseline()))),
                stated.focalLength() == null ? null : fieldOfView(width, Math.abs(base.focalLength())),
                stated.zNear() == null
                        ? null
                        : (int) Math.round(WHOLE_WIDTH * Math.max(-1, Math.min(1, crossed / width))),
                null);
    }

    /** Cameras do not name their unit. Real rigs are between 15 mm and 1 m apart, which tells it. */
    private static double micrometres(double spacing) {
        return spacing < 1 ? 1e6 : spacing < 15 ? 1e4 : 1e3;
    }

    private static long fieldOfView(double width, double focalLength) {
        return Math.round(1000 * Math.toDegrees(2 * StrictMath.atan(width / 2 / focalLength)));
    }
}

package org.mvd265.internal.workflow.clip;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.mvd265.api.media.Camera;
import org.mvd265.api.media.DepthRepresentation;
import org.mvd265.internal.workflow.camera.Calibration;
import org.mvd265.internal.workflow.camera.CameraFile;
import org.mvd265.internal.workflow.camera.CameraRow;
import org.mvd265.internal.workflow.camera.CameraSet;
import org.mvd265.internal.workflow.camera.CameraTrack;
import org.mvd265.internal.workflow.camera.Geometry;
import org.mvd265.internal.workflow.depth.DepthRanging;
import org.mvd265.internal.workflow.depth.DepthUnit;
import org.mvd265.internal.workflow.depth.DepthValues;
import org.mvd265.internal.workflow.file.InputException;
import org.mvd265.internal.workflow.video.Size;

/** A clip's cameras: whole from HTM's file, or else from a calibration or the options, with the depth's range. */
final class ClipCameras {
    /** A shift between views of less, or of more than the width, shows lengths in two units. */
    private static final double LEAST_PIXELS = 0.5;

    private final ClipSpec spec;
    private final int width;
    private @Nullable CameraTrack complete;
    private @Nullable CameraRow calibrated;

    /** The cameras, and what is known of them rather than a default. */
    record Placed(CameraTrack track, Geometry geometry) {}

    ClipCameras(ClipSpec spec, Size pictures) throws InputException {
        this.spec = spec;
        width = pictures.width();
        CameraSet set = spec.cameraFiles.isEmpty() ? null : CameraSet.read(spec.storage, spec.cameraFiles);
        if (set instanceof Calibration calibration) {
            calibrated = calibration.select(numbers(set, set.numbers().size() == spec.viewCount()), pictures);
        } else if (set instanceof CameraFile file) {
            ClipSpec.require(
                    spec.geometry.equals(Geometry.UNSTATED),
                    "--cameras cannot be combined with --z-near, --z-far or --baseline, which HTM's file states");
            ClipSpec.require(
                    !(spec.depthValues instanceof DepthValues.Disparity),
                    "--depth-values disparity needs no --cameras of HTM; disparity:FAR..NEAR states its range");
            complete = file.select(
                    numbers(set, spec.viewCount() == 1 && set.numbers().size() == 1));
            complete.require(spec.firstFrame, spec.firstFrame);
        }
    }

    private List<Double> numbers(CameraSet set, boolean takesAll) {
        ClipSpec.require(
                takesAll || !spec.cameraNumbers.isEmpty(),
                "--camera-numbers must say which camera of " + spec.cameraFiles.get(0) + " each view is, as in 3,1,5");
        return spec.cameraNumbers.isEmpty() ? set.numbers() : spec.cameraNumbers;
    }

    /** The range that is stated for distances, in their own unit. */
    Geometry range() throws InputException {
        if (complete == null) {
            return spec.geometry;
        }
        Camera base = complete.at(spec.firstFrame).get(0);
        return new Geometry(Math.abs(base.zNear()), Math.abs(base.zFar()), null, null);
    }

    /** For views without depth, or whose depth is inverse depth. */
    Placed forLevels() throws InputException {
        Geometry stated = spec.geometry;
        if (calibrated != null && spec.hasDepth() && spec.viewCount() > 1) {
            ClipSpec.require(
                    calibrated.range().zNear() != null || (stated.zNear() != null && stated.zFar() != null),
                    spec.cameraFiles.get(0) + " does not say what depth levels stand for: give --z-near and --z-far"
                            + (calibrated.inMetres() ? " in metres" : " in its unit"));
        }
        return place(stated.zNear(), stated.zFar(), 1);
    }

    Placed forDistances(DepthRepresentation depth) throws InputException {
        boolean inMetres = calibrated != null && calibrated.inMetres();
        Placed placed = place(depth.near(), depth.far(), inMetres ? 1 / depth.unit() : 1);
        Double baseline = placed.geometry.baseline();
        if (calibrated != null && !inMetres && baseline != null && spec.geometry.baseline() == null) {
            double pixels = calibrated.focalLength() * baseline;
            if (pixels / depth.near() < LEAST_PIXELS || pixels / depth.far() > width) {
                throw new InputException(
                        spec.cameraFiles.get(0),
                        "its cameras are " + baseline.floatValue() + " apart, in a unit that cannot be the depth's;"
                                + " give that length in " + DepthUnit.nameOf(depth) + " as --baseline");
            }
        }
        return placed;
    }

    Placed forDisparities(DepthRepresentation depth) {
        Geometry rig = rig(null, null, 1);
        List<Camera> cameras =
                DepthRanging.camerasFor(depth, rig, width, calibrated == null ? spec.places() : calibrated.steps());
        Camera base = cameras.get(0);
        return new Placed(frame -> cameras, new Geometry(base.zNear(), base.zFar(), rig.focalLength(), rig.baseline()));
    }

    /** The scale takes a calibration's lengths to the range's unit. */
    private Placed place(@Nullable Double near, @Nullable Double far, double scale) throws InputException {
        if (complete != null) {
            return new Placed(complete, geometryOf(complete.at(spec.firstFrame)));
        }
        Geometry rig = rig(near, far, scale);
        List<Camera> cameras = calibrated == null ? rig.cameras(width, spec.places()) : calibrated.cameras(rig);
        boolean hasOwnRange = calibrated != null && calibrated.range().zNear() != null;
        return new Placed(frame -> cameras, hasOwnRange ? geometryOf(cameras) : rig);
    }

    private Geometry rig(@Nullable Double near, @Nullable Double far, double scale) {
        Geometry stated = spec.geometry;
        if (calibrated == null) {
            return new Geometry(near, far, stated.focalLength(), stated.baseline());
        }
        Double baseline = calibrated.baseline();
        return new Geometry(
                near,
                far,
                calibrated.focalLength(),
                stated.baseline() != null || baseline == null ? stated.baseline() : Double.valueOf(scale * baseline));
    }

    private static Geometry geometryOf(List<Camera> cameras) {
        Camera base = cameras.get(0);
        double spacing = cameras.stream()
                .mapToDouble(camera -> Math.abs(camera.position() - base.position()))
                .filter(distance -> distance > 0)
                .min()
                .orElse(0);
        return new Geometry(base.zNear(), base.zFar(), base.focalLength(), spacing > 0 ? spacing : null);
    }
}

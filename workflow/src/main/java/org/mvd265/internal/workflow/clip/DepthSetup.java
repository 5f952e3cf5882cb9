package org.mvd265.internal.workflow.clip;

import java.io.IOException;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.mvd265.api.media.Camera;
import org.mvd265.api.media.DepthRepresentation;
import org.mvd265.internal.workflow.camera.CameraTrack;
import org.mvd265.internal.workflow.camera.Geometry;
import org.mvd265.internal.workflow.depth.DepthRanging;
import org.mvd265.internal.workflow.depth.DepthSurvey;
import org.mvd265.internal.workflow.depth.DepthValues;
import org.mvd265.internal.workflow.file.InputException;

/**
 * What a clip's depth levels stand for, and the cameras that go with that.
 *
 * @param representation null unless the samples are distances or disparities
 * @param survey null if there was none to make, or no way to make it
 * @param geometry what is known of the cameras, rather than a default
 */
record DepthSetup(
        @Nullable DepthRepresentation representation,
        @Nullable DepthSurvey survey,
        CameraTrack cameras,
        Geometry geometry) {

    /** Reads through the depth of so many frames, unless the specification brings the survey. */
    static DepthSetup of(ClipSpec spec, List<Track> tracks, int frames, Consumer<String> notes) throws IOException {
        int width = tracks.get(0).region().width();
        DepthValues meaning = spec.depthValues;
        if (meaning == null || !meaning.isMeasured()) {
            CameraTrack cameras = spec.cameras(width, spec.geometry);
            return new DepthSetup(null, null, cameras, spec.statedGeometry(first(spec, cameras)));
        }
        List<Track> depths = tracks.stream().filter(Track::hasDepth).toList();
        Track depth = depths.get(0);
        DepthSurvey survey = spec.depthSurvey != null ? spec.depthSurvey : survey(depths, tracks.get(0), frames);
        boolean whole =
                depths.stream().noneMatch(track -> track.reader().layout().hasFloats());
        DepthRanging ranging = new DepthRanging(depth.name(), survey, whole);
        DepthSetup setup = meaning instanceof DepthValues.Disparity stated
                ? ofDisparities(spec, ranging, ranging.disparities(stated, pixels(spec, depths, width)), width)
                : ofDistances(spec, ranging, width);
        ranging.report(Objects.requireNonNull(setup.representation), notes);
        return setup;
    }

    private static DepthSetup ofDistances(ClipSpec spec, DepthRanging ranging, int width) throws InputException {
        if (spec.cameraFile != null) {
            CameraTrack cameras = spec.cameras(width, spec.geometry);
            Camera base = first(spec, cameras).get(0);
            DepthRepresentation depth =
                    ranging.distances(Math.abs(base.zNear()), Math.abs(base.zFar()), spec.depthUnit);
            return new DepthSetup(depth, ranging.survey(), cameras, spec.statedGeometry(first(spec, cameras)));
        }
        Geometry stated = spec.geometry;
        DepthRepresentation depth = ranging.distances(stated.zNear(), stated.zFar(), spec.depthUnit);
        Geometry geometry = new Geometry(depth.near(), depth.far(), stated.focalLength(), stated.baseline());
        return new DepthSetup(depth, ranging.survey(), spec.cameras(width, geometry), geometry);
    }

    private static DepthSetup ofDisparities(ClipSpec spec, DepthRanging ranging, DepthRepresentation depth, int width) {
        Geometry stated = spec.geometry;
        List<Camera> cameras = DepthRanging.camerasFor(depth, stated, width, spec.places());
        Camera base = cameras.get(0);
        Geometry geometry = new Geometry(base.zNear(), base.zFar(), stated.focalLength(), stated.baseline());
        return new DepthSetup(depth, ranging.survey(), frame -> cameras, geometry);
    }

    /** Disparities count the pixels of their own map, so they grow as it is scaled. */
    private static double pixels(ClipSpec spec, List<Track> depths, int width) throws InputException {
        int own = depths.get(0).region().width();
        for (Track other : depths) {
            if (other.region().width() != own) {
                throw new InputException(
                        other.name(),
                        "its disparities are of another width than those of "
                                + depths.get(0).name());
            }
        }
        return Objects.requireNonNullElse(spec.depthScale, 1.0) * width / own;
    }

    private static List<Camera> first(ClipSpec spec, CameraTrack cameras) throws InputException {
        cameras.require(spec.firstFrame, spec.firstFrame);
        return cameras.at(spec.firstFrame);
    }

    private static @Nullable DepthSurvey survey(List<Track> depths, Track base, int frames) throws IOException {
        if (depths.stream().anyMatch(track -> track.source().isPipe())) {
            return null;
        }
        DepthSurvey.Collector collector = new DepthSurvey.Collector();
        for (Track track : depths) {
            track.readAhead(base, frames, collector::add);
        }
        return collector.finish();
    }
}

package org.mvd265.internal.workflow.clip;

import java.io.IOException;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.mvd265.api.media.DepthRepresentation;
import org.mvd265.internal.workflow.depth.DepthRanging;
import org.mvd265.internal.workflow.depth.DepthSurvey;
import org.mvd265.internal.workflow.depth.DepthValues;
import org.mvd265.internal.workflow.file.InputException;
import org.mvd265.internal.workflow.video.Size;

/**
 * What a clip's depth levels stand for, and the cameras that go with that.
 *
 * @param representation null unless the samples are distances or disparities
 * @param survey null if there was none to make, or no way to make it
 */
record DepthSetup(
        @Nullable DepthRepresentation representation,
        @Nullable DepthSurvey survey,
        ClipCameras.Placed cameras) {

    /** Reads through the depth of so many frames, unless the specification brings the survey. */
    static DepthSetup of(ClipSpec spec, List<Track> tracks, int frames, Consumer<String> notes) throws IOException {
        Size size = tracks.get(0).region();
        ClipCameras cameras = new ClipCameras(spec, size);
        DepthValues meaning = spec.depthValues;
        if (meaning == null || !meaning.isMeasured()) {
            return new DepthSetup(null, null, cameras.forLevels());
        }
        List<Track> depths = tracks.stream().filter(Track::hasDepth).toList();
        DepthSurvey survey = spec.depthSurvey != null ? spec.depthSurvey : survey(depths, tracks.get(0), frames);
        boolean whole =
                depths.stream().noneMatch(track -> track.reader().layout().hasFloats());
        DepthRanging ranging = new DepthRanging(depths.get(0).name(), survey, whole);
        DepthRepresentation depth = meaning instanceof DepthValues.Disparity stated
                ? ranging.disparities(stated, pixels(spec, depths, size.width()))
                : ranging.distances(cameras.range().zNear(), cameras.range().zFar(), spec.depthUnit);
        ClipCameras.Placed placed =
                meaning instanceof DepthValues.Disparity ? cameras.forDisparities(depth) : cameras.forDistances(depth);
        ranging.report(depth, notes);
        return new DepthSetup(depth, survey, placed);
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

package org.mvd265.internal.workflow.clip;

import java.util.Locale;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.mvd265.internal.workflow.camera.Geometry;
import org.mvd265.internal.workflow.video.Extras;
import org.mvd265.internal.workflow.video.Ratio;
import org.mvd265.internal.workflow.video.Timeline;
import org.mvd265.internal.workflow.video.VideoReader;

/**
 * What a container takes over from a clip, beside its pictures.
 *
 * @param times of the frames that are read
 * @param skipped the seconds of the source before them
 * @param endsEarly whether the source goes on after them
 * @param retimed whether a stated rate has put them out of step with the source's sound
 * @param geometry as much of the cameras as is real, and no default
 */
public record Presentation(
        Timeline times, double skipped, boolean endsEarly, boolean retimed, Extras extras, Geometry geometry) {
    static final Ratio DEFAULT_RATE = new Ratio(30, 1);

    /** About the least lag of sound that viewers notice. */
    private static final double NOTICEABLE_SECONDS = 0.05;

    /** The part that a specification selects of a source, whose times are null if it has none. */
    static Presentation of(@Nullable Timeline source, Extras extras, ClipSpec spec) {
        Ratio stated = spec.rate;
        Timeline whole = source != null
                ? source
                : Timeline.steady(Objects.requireNonNullElse(stated, DEFAULT_RATE), VideoReader.UNKNOWN, 0);
        Timeline part = whole.part(spec.firstFrame, spec.frames);
        return new Presentation(
                stated == null ? part : Timeline.steady(stated, part.frames(), part.origin()),
                whole.seconds(spec.firstFrame),
                spec.frames != null,
                stated != null && part.driftFrom(stated) > NOTICEABLE_SECONDS,
                extras.with(extras.spatial().with(spec.projection)),
                Geometry.UNSTATED);
    }

    public Presentation with(Extras other) {
        return new Presentation(times, skipped, endsEarly, retimed, other, geometry);
    }

    public Presentation with(Geometry other) {
        return new Presentation(times, skipped, endsEarly, retimed, extras, other);
    }

    Presentation endingEarly(boolean also) {
        return new Presentation(times, skipped, endsEarly || also, retimed, extras, geometry);
    }

    /** Tells the user what a file without a container cannot keep. */
    public void noteLosses(Consumer<String> notes) {
        if (!times.isSteady()) {
            notes.accept(String.format(
                    Locale.ROOT,
                    "the frame rate varies, and this output gets its mean of %.2f; .mp4 or .mov keeps the time stamps",
                    times.rate().value()));
        }
    }
}

package org.mvd265.internal.workflow.video;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.mvd265.internal.workflow.mp4.Spatial;

/**
 * What a source holds beside its pictures, their times and their {@link Display}.
 *
 * @param sound the file, if it has sound
 * @param framing what the source asks for. A {@link VideoReader} has applied it; a clip gives what is left to do.
 * @param timecode that of the first frame, as {@link Timecode} counts seconds
 */
public record Extras(
        @Nullable Path sound,
        Spatial spatial,
        Stereo stereo,
        Framing framing,
        @Nullable Double timecode) {
    public static final Extras NONE = new Extras(null, Spatial.UNKNOWN, Stereo.SINGLE, Framing.NONE, null);

    /** Clockwise. */
    public int quarterTurns() {
        return framing.orientation().quarterTurns();
    }

    public Extras with(Spatial other) {
        return new Extras(sound, other, stereo, framing, timecode);
    }

    public Extras with(Framing other) {
        return new Extras(sound, spatial, stereo, other, timecode);
    }
}

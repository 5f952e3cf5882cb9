package org.mvd265.internal.workflow.video;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.mvd265.internal.workflow.mp4.Spatial;

/**
 * What a container holds beside its pictures and their times.
 *
 * @param sound the file, if it has sound
 * @param quarterTurns by how much a player is to turn the pictures, clockwise
 * @param timecode that of the first frame, as {@link Timecode} counts seconds
 */
public record Extras(
        @Nullable Path sound,
        Spatial spatial,
        int quarterTurns,
        @Nullable Double timecode) {
    public static final Extras NONE = new Extras(null, Spatial.UNKNOWN, 0, null);
}

package org.mvd265.internal.workflow.mp4;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.mvd265.internal.workflow.file.SeekableFile;

/**
 * A track of video or of sound, as it was read or is to be written.
 *
 * @param timescale ticks per second
 * @param entries the sample entries, which say how the samples are coded
 * @param file where the samples' bytes lie
 */
public record MovieTrack(
        Kind kind, int timescale, Edit edit, List<BoxBuilder> entries, SeekableFile file, Sample.Source samples) {
    /** What a track's header says of it. */
    public sealed interface Kind {}

    /** Pictures, with the size at which they are shown before they are turned. */
    public record Video(double width, double height, Orientation orientation) implements Kind {}

    /**
     * Sound.
     *
     * @param alternateGroup of the tracks that share one above 0, only one is played
     * @param language as {@code mdhd} packs it
     * @param rollGroup the {@code sgpd} box that says how many samples a decoder needs beforehand
     */
    public record Sound(
            boolean enabled,
            int alternateGroup,
            int language,
            @Nullable BoxBuilder rollGroup) implements Kind {}
}

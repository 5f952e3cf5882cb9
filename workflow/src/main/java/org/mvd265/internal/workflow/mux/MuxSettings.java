package org.mvd265.internal.workflow.mux;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.mvd265.internal.workflow.clip.Clip;
import org.mvd265.internal.workflow.clip.ClipFormat;
import org.mvd265.internal.workflow.clip.Presentation;
import org.mvd265.internal.workflow.file.Outputs;
import org.mvd265.internal.workflow.file.Spool;
import org.mvd265.internal.workflow.file.Storage;
import org.mvd265.internal.workflow.mp4.SceneProjection;
import org.mvd265.internal.workflow.mp4.Spatial;

/**
 * What the user has said about the file around a stream.
 *
 * @param audio a file whose sound takes the place of the source's
 * @param silent whether the source's sound is left out
 * @param spatial what overrides the source and the cameras
 */
public record MuxSettings(
        Container container, @Nullable Path audio, boolean silent, Spatial spatial, AnnexBWriter.Repeat repeat) {
    private static final String TURNED =
            "the source is shown turned or mirrored, which several views with depth can keep only in .mp4 or .mov";

    /** Refuses what contradicts itself. */
    public MuxSettings {
        boolean raw = container == Container.HEVC;
        refuseIf(audio != null && silent, "--audio and --no-audio exclude each other");
        refuseIf(raw && audio != null, "--audio needs an .mp4 or .mov file; a raw stream has no sound");
        refuseIf(raw && !spatial.equals(Spatial.UNKNOWN), "the --spatial options need an .mp4 or .mov file");
        refuseIf(
                !raw && repeat != AnnexBWriter.Repeat.NEVER,
                "headers are repeated only in a raw stream; .mp4 and .mov have them in their index");
    }

    /** Refuses what does not go with a clip. */
    public void check(ClipFormat format) {
        refuseIf(
                !spatial.equals(Spatial.UNKNOWN) && !isStereo(format),
                "the --spatial options need two views without depth, or --format mv-hevc");
    }

    static boolean isStereo(ClipFormat format) {
        return format.views() == 2 && !format.hasDepth();
    }

    private static void refuseIf(boolean condition, String problem) {
        if (condition) {
            throw new IllegalArgumentException(problem);
        }
    }

    /**
     * Starts the file of a clip. Whatever is wrong with its sound shows now, before any work.
     *
     * @param file the name under which {@code out} will stand
     */
    public StreamWriter open(Clip clip, Storage storage, Path file, OutputStream out, Consumer<String> notes)
            throws IOException {
        check(clip.format());
        StreamWriter writer =
                container == Container.HEVC ? openRaw(clip, out, notes) : openMovie(clip, storage, file, out, notes);
        return new ChunkTimer(writer);
    }

    private StreamWriter openMovie(Clip clip, Storage storage, Path file, OutputStream out, Consumer<String> notes)
            throws IOException {
        refuseIf(
                clip.presentation().extras().spatial().projection() == SceneProjection.OTHER,
                "the source's projection, such as a cube map or a mesh, is not written;"
                        + " --projection names one to state in its place");
        Path scratch = Spool.folderFor(storage, file);
        Soundtracks sound = Soundtracks.open(this, clip.presentation(), storage, scratch, notes);
        try {
            return new Muxer(
                    clip, isStereo(clip.format()) ? SpatialFacts.of(spatial, clip, notes) : null, sound, scratch, out);
        } catch (IOException | RuntimeException e) {
            sound.close();
            throw e;
        }
    }

    private StreamWriter openRaw(Clip clip, OutputStream out, Consumer<String> notes) {
        refuseIf(!clip.presentation().extras().framing().isNone(), TURNED);
        losses(clip.presentation()).forEach(notes);
        if (repeat == AnnexBWriter.Repeat.SETS) {
            notes.accept("the VPS is not repeated, since HTM's decoder crashes at a second one;"
                    + " a decoder that joins later needs it from the start of the stream, or --repeat-vps");
        }
        return new AnnexBWriter(out, repeat);
    }

    /** Refuses and notes what {@link #open} would, and writes nothing. */
    public void rehearse(Clip clip, Storage storage, Consumer<String> notes) throws IOException {
        open(clip, storage, Outputs.STANDARD, OutputStream.nullOutputStream(), notes)
                .close();
    }

    /** What a raw stream cannot keep of a clip, a line for each. */
    public List<String> losses(Presentation clip) {
        List<String> losses = new ArrayList<>();
        clip.noteLosses(losses::add);
        if (!clip.extras().framing().isNone()) {
            losses.add(TURNED);
        }
        if (clip.extras().sound() != null && !silent) {
            losses.add(clip.extras().sound()
                    + ": its sound is left out, since a raw stream has none; .mp4 or .mov keeps it");
        }
        if (!clip.extras().spatial().equals(Spatial.UNKNOWN)) {
            losses.add("the source's spatial metadata is left out, since a raw stream has none; .mp4 or .mov keeps it");
        }
        return losses;
    }
}

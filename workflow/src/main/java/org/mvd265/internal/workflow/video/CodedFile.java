package org.mvd265.internal.workflow.video;

import java.io.IOException;
import java.nio.file.Path;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.mvd265.internal.workflow.file.InputException;

/**
 * A file of coded video, and the decoder for it. FFmpeg reads every profile, but fails at layers that it does not know.
 */
final class CodedFile {
    private final Path path;
    private final Role role;
    /** Null if the decoder is our own. */
    private final @Nullable FfmpegProbe probe;

    final Stereo stereo;

    CodedFile(Path path, Role role) throws IOException {
        this.path = path;
        this.role = role;
        probe = CodedStream.isLayered(path) ? null : probe(path, role);
        Extras extras = probe != null ? probe.extras : ownExtras(path);
        stereo = extras.stereo() instanceof Stereo.Packed packed
                ? packed.turned(extras.framing().orientation())
                : extras.stereo();
    }

    private static Extras ownExtras(Path path) throws IOException {
        try (CodedStream stream = CodedStream.open(path)) {
            return stream.extras();
        }
    }

    private static @Nullable FfmpegProbe probe(Path path, Role role) throws IOException {
        try {
            return new FfmpegProbe(path, role);
        } catch (Ffmpeg.Missing missing) {
            if (CodedStream.parameterSets(path).isEmpty()) {
                throw new InputException(
                        path, "is coded video, and reading it needs ffmpeg and ffprobe: install them, or give Y4M");
            }
            return null;
        }
    }

    /** The base view is 0. */
    VideoReader open(int view, Consumer<String> notes) throws IOException {
        return probe != null
                ? FfmpegReader.open(path, probe, role, view, notes)
                : new HevcReader(
                        path,
                        stereo instanceof Stereo.Layered layers
                                ? layers.layerIds().get(view)
                                : 0);
    }
}

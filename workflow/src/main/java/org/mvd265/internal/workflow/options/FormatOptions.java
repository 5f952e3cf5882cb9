package org.mvd265.internal.workflow.options;

import java.io.IOException;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.mvd265.internal.workflow.clip.Clip;
import org.mvd265.internal.workflow.clip.ClipFormat;
import org.mvd265.internal.workflow.clip.ClipSpec;
import org.mvd265.internal.workflow.clip.Clips;
import org.mvd265.internal.workflow.render.RenderedClip;
import picocli.CommandLine.Option;

/** The options that choose the kind of stream, and so which views it holds. */
public final class FormatOptions {
    /** The kinds of stream, by the names that users know. */
    enum Format {
        WITH_DEPTH,
        TEXTURE_ONLY;

        @Override
        public String toString() {
            return this == TEXTURE_ONLY ? "mv-hevc" : "3d-hevc";
        }
    }

    @Option(
            names = "--format",
            paramLabel = "NAME",
            description = "3d-hevc, or mv-hevc, for which views with depth are rendered as two eyes."
                    + " Default: as the input is.")
    private @Nullable Format format;

    @Option(
            names = "--position",
            paramLabel = "P",
            description = "Midway between those eyes: 0 is the leftmost camera, 1 the next. Default: the middle.")
    private @Nullable Double position;

    @Option(
            names = "--eye-distance",
            paramLabel = "D",
            description = "Between them, in the unit of --position. Default: 0.5, or --baseline beside a lone view.")
    private @Nullable Double eyeDistance;

    /** Opens the views that are to be coded. */
    public Clip open(ClipSpec spec, Consumer<String> notes) throws IOException {
        Clip clip = Clips.open(spec, notes);
        try {
            return rendersEyes(clip.format()) ? RenderedClip.eyes(clip, position, eyeDistance) : clip;
        } catch (RuntimeException e) {
            clip.close();
            throw e;
        }
    }

    /** Whether two eyes are coded in the place of a clip's views. Refuses options that do not go with it. */
    public boolean rendersEyes(ClipFormat clip) {
        if (format == Format.WITH_DEPTH && !clip.hasDepth()) {
            throw new IllegalArgumentException("3D-HEVC needs depth for every view: --view TEXTURE DEPTH");
        }
        boolean eyes = format == Format.TEXTURE_ONLY && clip.hasDepth();
        if (!eyes && (position != null || eyeDistance != null)) {
            throw new IllegalArgumentException(
                    "--position and --eye-distance need views with depth, and --format mv-hevc");
        }
        if (eyeDistance != null && !(eyeDistance > 0)) {
            throw new IllegalArgumentException("--eye-distance must be above 0");
        }
        return eyes;
    }
}

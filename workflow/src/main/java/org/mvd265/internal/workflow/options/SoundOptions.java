package org.mvd265.internal.workflow.options;

import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.mvd265.internal.workflow.mp4.Spatial;
import org.mvd265.internal.workflow.mux.AnnexBWriter;
import org.mvd265.internal.workflow.mux.Container;
import org.mvd265.internal.workflow.mux.MuxSettings;
import picocli.CommandLine.Option;

/** The options that choose the sound of an MP4 or MOV file. */
public final class SoundOptions {
    @Option(
            names = "--audio",
            paramLabel = "FILE",
            description = "Take the sound from this file, not from the base view's.")
    private @Nullable Path audio;

    @Option(names = "--no-audio", description = "Leave the source's sound out.")
    private boolean silent;

    /** The file that the options name, if any. */
    public List<Path> files() {
        return audio == null ? List.of() : List.of(audio);
    }

    /** For a file of which nothing else is said. */
    public MuxSettings settings(Container container) {
        return settings(container, Path.of(""), Spatial.UNKNOWN, AnnexBWriter.Repeat.NEVER);
    }

    /** A file is looked for in the folder. */
    public MuxSettings settings(Container container, Path folder, Spatial spatial, AnnexBWriter.Repeat repeat) {
        return new MuxSettings(
                container, audio == null ? null : folder.resolve(audio).normalize(), silent, spatial, repeat);
    }
}

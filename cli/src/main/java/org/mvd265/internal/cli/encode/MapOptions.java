package org.mvd265.internal.cli.encode;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.mvd265.internal.workflow.clip.ClipFormat;
import org.mvd265.internal.workflow.file.Outputs;
import org.mvd265.internal.workflow.maps.MapWriter;
import picocli.CommandLine.Option;

/** The options that draw an encode's decisions. */
final class MapOptions {
    @Option(
            names = "--maps",
            paramLabel = "DIR",
            description = "Write PNGs of the coding units, vectors, ROI classes and homogeneity.")
    private @Nullable Path folder;

    @Option(
            names = "--map-frames",
            paramLabel = "N",
            split = ",",
            description = "The frames to draw, from 0. Default: the first three that are coded.")
    private List<Integer> frames = List.of();

    /** Null if no maps are wanted. */
    @Nullable
    MapWriter writer(ClipFormat format, Supplier<Outputs> outputs) throws IOException {
        if (folder == null) {
            if (!frames.isEmpty()) {
                throw new IllegalArgumentException("--map-frames needs --maps DIR");
            }
            return null;
        }
        for (int frame : frames) {
            if (frame < 0 || (format.frames() >= 0 && frame >= format.frames())) {
                throw new IllegalArgumentException("--map-frames: the clip has no frame " + frame);
            }
        }
        return new MapWriter(folder, Set.copyOf(frames), format.size(), outputs);
    }

    boolean isWanted() {
        return folder != null;
    }
}

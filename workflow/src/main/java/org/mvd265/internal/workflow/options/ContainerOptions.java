package org.mvd265.internal.workflow.options;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.mvd265.internal.workflow.mp4.Spatial;
import org.mvd265.internal.workflow.mux.AnnexBWriter;
import org.mvd265.internal.workflow.mux.Container;
import org.mvd265.internal.workflow.mux.MuxSettings;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that shape the file around a stream. */
public final class ContainerOptions {
    @Option(
            names = "--container",
            paramLabel = "KIND",
            description = "mp4, mov, or hevc for a raw stream. Default: by the name, or else hevc.")
    private @Nullable Container container;

    @Mixin
    private SoundOptions sound;

    @Option(
            names = "--spatial-baseline",
            paramLabel = "MM",
            description = "Between the eyes of a spatial video. Default: the source's or the cameras', or else 65.")
    private @Nullable Double baseline;

    @Option(
            names = "--spatial-fov",
            paramLabel = "DEGREES",
            description = "Its horizontal field of view. Default: the source's or the cameras', or else 53.")
    private @Nullable Double fieldOfView;

    @Option(
            names = "--spatial-shift",
            paramLabel = "PERCENT",
            description = "Its disparity shift, of the width; more moves the scene back."
                    + " Default: the source's or the cameras', or else 0.")
    private @Nullable Double shift;

    @Option(
            names = "--repeat-headers",
            description = "Send the parameter sets at each random access point of a raw stream, all but the VPS.")
    private boolean repeatHeaders;

    @Option(names = "--repeat-vps", description = "The same with the VPS, at which HTM's decoder crashes.")
    private boolean repeatVps;

    /** Null if it goes by the file's name. */
    public @Nullable Container container() {
        return container;
    }

    /** The settings for a file. The files that options name are looked for in the folder. */
    public MuxSettings settings(Path file, Path folder) {
        Long shiftUnits = scaled("--spatial-shift", shift, -100, 100, 100);
        Spatial spatial = new Spatial(
                scaled("--spatial-baseline", baseline, 0.001, 1_000_000, 1000),
                scaled("--spatial-fov", fieldOfView, 0.001, 360, 1000),
                shiftUnits == null ? null : shiftUnits.intValue(),
                null);
        AnnexBWriter.Repeat repeat = repeatVps
                ? AnnexBWriter.Repeat.SETS_AND_VPS
                : repeatHeaders ? AnnexBWriter.Repeat.SETS : AnnexBWriter.Repeat.NEVER;
        return sound.settings(container != null ? container : Container.of(file), folder, spatial, repeat);
    }

    private static @Nullable Long scaled(String option, @Nullable Double value, double min, int max, int factor) {
        if (value != null && !(value >= min && value <= max)) {
            throw new IllegalArgumentException(option + " is " + value + " but must be from " + min + " to " + max);
        }
        return value == null ? null : Math.round(value * factor);
    }
}

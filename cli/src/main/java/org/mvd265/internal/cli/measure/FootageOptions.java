package org.mvd265.internal.cli.measure;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.mvd265.internal.bench.common.Footage;
import org.mvd265.internal.workflow.clip.Clip;
import org.mvd265.internal.workflow.clip.ClipSpec;
import org.mvd265.internal.workflow.clip.ConvertedClip;
import org.mvd265.internal.workflow.console.Console;
import org.mvd265.internal.workflow.file.Limits;
import org.mvd265.internal.workflow.options.InputOptions;
import org.mvd265.internal.workflow.video.Size;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Spec;

/** The input options of encode, where giving no view stands for the generated scene. */
public final class FootageOptions {
    private static final Set<String> SCENE_OPTIONS = Set.of("--size", "--frames");

    @Spec
    private CommandSpec self;

    @Mixin
    private InputOptions input;

    private List<Path> files = List.of();

    /** The defaults are the scene's size, and the length of the scene or of the user's clip. */
    public Footage load(Console console, Size defaultSize, int defaultFrames) throws IOException {
        ClipSpec spec = input.applyTo(new ClipSpec());
        int frames = Objects.requireNonNullElse(spec.frames, defaultFrames);
        if (input.isGiven()) {
            try (Clip clip = input.open(console)) {
                files = clip.files();
                if (clip.format().bitDepth() > 8) {
                    console.message("the texture is reduced to 8 bits, in which measurements are made");
                }
                return read(clip, frames);
            }
        }
        for (String option : given()) {
            if (!SCENE_OPTIONS.contains(option)) {
                throw new IllegalArgumentException(option + " needs --view");
            }
        }
        Size size = Objects.requireNonNullElse(spec.size, defaultSize);
        Limits.checkSize("--size", size.width(), size.height(), 1, 1);
        if (frames < 1 || frames > Limits.MAX_FRAMES) {
            throw new IllegalArgumentException("--frames must be from 1 to " + Limits.MAX_FRAMES);
        }
        return Footage.generated(size.width(), size.height(), 3, frames);
    }

    /** Measurements are made in 8 bits. */
    public static Footage read(Clip clip, int frames) throws IOException {
        clip.roundTo8Bits();
        return Footage.read(ConvertedClip.of(clip, 8, clip.format().display().fullRange()), frames);
    }

    /** The files that were read. */
    public List<Path> files() {
        return files;
    }

    /** The names of those of these options that the user gave. */
    public List<String> given() {
        return self.options().stream()
                .filter(option -> !option.originalStringValues().isEmpty()
                        || option.longestName().equals("--view") && input.isGiven())
                .map(OptionSpec::longestName)
                .toList();
    }
}

package org.mvd265.internal.cli.command;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.mvd265.internal.core.decode.DecodeOptions;
import org.mvd265.internal.core.render.Arrangement;
import org.mvd265.internal.workflow.clip.Clip;
import org.mvd265.internal.workflow.clip.ClipSpec;
import org.mvd265.internal.workflow.console.Console;
import org.mvd265.internal.workflow.console.ExitStatus;
import org.mvd265.internal.workflow.console.ProgressBar;
import org.mvd265.internal.workflow.file.Outputs;
import org.mvd265.internal.workflow.options.InputOptions;
import org.mvd265.internal.workflow.render.ClipRenderer;
import org.mvd265.internal.workflow.render.Excerpt;
import org.mvd265.internal.workflow.render.OutputFormat;
import org.mvd265.internal.workflow.render.PictureOutput;
import org.mvd265.internal.workflow.render.PngOutput;
import org.mvd265.internal.workflow.render.Shot;
import org.mvd265.internal.workflow.render.StreamClip;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** The {@code render} command. */
@Command(
        name = "render",
        header = "Render the view from any position along the cameras.",
        synopsisHeading = "%n",
        customSynopsis = {
            "Examples:",
            "  mvd265 render out.bit --position 0.5 -o between.y4m",
            "  mvd265 render out.bit --layout anaglyph --frames 1 -o glasses.png",
            "  mvd265 render --view left.y4m left-depth.y4m --view right.y4m right-depth.y4m \\",
            "      --cameras cameras.cfg --camera-numbers 1,5 -o centre.yuv",
            "",
            "Usage: mvd265 render (STREAM | --view TEXTURE DEPTH ...) [OPTIONS] -o FILE",
            ""
        })
public final class RenderCommand implements Callable<Integer> {
    private static final double EYE_DISTANCE = 0.5;
    private static final int MAX_THREADS = 1024;
    private static final Set<String> STREAM_INPUT_OPTIONS = Set.of("--frames", "--skip", "--fps");

    @Spec
    private CommandSpec spec;

    @Parameters(arity = "0..1", paramLabel = "STREAM", description = "A 3D-HEVC stream, or - for standard input.")
    private @Nullable Path stream;

    @Option(
            names = {"-o", "--output"},
            required = true,
            paramLabel = "FILE",
            description = "A .yuv, .y4m or .png file, numbered images (f%%04d.png), or - for standard output.")
    private Path output;

    @Option(names = "--format", paramLabel = "KIND", description = "yuv, y4m or png. Default: by the name, or y4m.")
    private @Nullable OutputFormat format;

    @Option(names = "--force", description = "Replace files that exist.")
    private boolean force;

    @Option(
            names = "--position",
            paramLabel = "P",
            description = "0 is the leftmost camera, 1 the next, and so on. Default: 0.5.")
    private double position = 0.5;

    @Option(names = "--layout", paramLabel = "KIND", description = "mono (default), side-by-side or anaglyph.")
    private Arrangement layout = Arrangement.MONO;

    @Option(
            names = "--eye-distance",
            paramLabel = "D",
            description = "Between the two views of a stereo layout, in the unit of --position. Default: 0.5.")
    private @Nullable Double eyeDistance;

    @Option(names = "--threads", paramLabel = "N", description = "How many threads. Default: one per processor.")
    private int threads = Math.min(Runtime.getRuntime().availableProcessors(), MAX_THREADS);

    @Mixin
    private InputOptions input;

    @Override
    public Integer call() throws IOException {
        if (threads < 1 || threads > MAX_THREADS) {
            throw new IllegalArgumentException("--threads is " + threads + " but must be from 1 to " + MAX_THREADS);
        }
        if (eyeDistance != null && layout == Arrangement.MONO) {
            throw new IllegalArgumentException("--eye-distance needs --layout side-by-side or anaglyph");
        }
        Shot shot = new Shot(position, layout, eyeDistance == null ? EYE_DISTANCE : eyeDistance);
        OutputFormat kind = format == null ? OutputFormat.of(output) : format;
        try (Console console = Console.of(spec);
                Clip clip = open(console)) {
            int frames = render(
                    clip, shot, kind, new ProgressBar(console, clip.format().frames()));
            console.message("rendered " + frames + (frames == 1 ? " frame" : " frames"));
        }
        return ExitStatus.OK;
    }

    private Clip open(Console console) throws IOException {
        if (stream == null) {
            if (!input.isGiven()) {
                throw new ParameterException(spec.commandLine(), "render needs a stream, or --view TEXTURE DEPTH");
            }
            return input.open(console);
        }
        CommandSpec inputSpec = Objects.requireNonNull(spec.mixins().get("input"));
        for (OptionSpec option : spec.commandLine().getParseResult().matchedOptions()) {
            String name = option.longestName();
            if (inputSpec.findOption(name) != null && !STREAM_INPUT_OPTIONS.contains(name)) {
                throw new IllegalArgumentException(name + " describes raw views, and cannot go with a stream");
            }
        }
        ClipSpec part = input.applyTo(new ClipSpec());
        Excerpt.check(part);
        return new Excerpt(StreamClip.open(stream, new DecodeOptions(Set.of(), threads, true, true)), part);
    }

    private int render(Clip clip, Shot shot, OutputFormat kind, ProgressBar progress) throws IOException {
        Supplier<Outputs> jobs = () -> new Outputs(clip.files(), force);
        try (Outputs outputs = jobs.get()) {
            PictureOutput pictures = kind == OutputFormat.PNG
                    ? new PngOutput(output, jobs, clip.format().frames())
                    : PictureOutput.video(
                            outputs.create(output),
                            kind,
                            clip.format().rate(),
                            clip.format().display());
            int frames = new ClipRenderer(pictures, () -> progress.advance(1)).render(clip, shot, threads);
            outputs.commit();
            return frames;
        }
    }
}

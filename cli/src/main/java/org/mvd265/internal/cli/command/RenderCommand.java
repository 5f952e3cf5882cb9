package org.mvd265.internal.cli.command;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mvd265.internal.core.decode.DecodeOptions;
import org.mvd265.internal.core.render.Arrangement;
import org.mvd265.internal.workflow.clip.Clip;
import org.mvd265.internal.workflow.clip.ClipSpec;
import org.mvd265.internal.workflow.clip.ConvertedClip;
import org.mvd265.internal.workflow.clip.Excerpt;
import org.mvd265.internal.workflow.console.Console;
import org.mvd265.internal.workflow.console.ExitStatus;
import org.mvd265.internal.workflow.console.ProgressBar;
import org.mvd265.internal.workflow.file.InputException;
import org.mvd265.internal.workflow.file.Outputs;
import org.mvd265.internal.workflow.job.FileRenderer;
import org.mvd265.internal.workflow.options.InputOptions;
import org.mvd265.internal.workflow.options.MovieOptions;
import org.mvd265.internal.workflow.render.OutputFormat;
import org.mvd265.internal.workflow.render.Shot;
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
            "  mvd265 render out.mp4 --position 0.5 -o between.y4m",
            "  mvd265 render spatial.mov --layout side-by-side -o both.mp4",
            "  mvd265 render out.mp4 --layout anaglyph --frames 1 -o glasses.png",
            "  mvd265 render --view left.y4m left-depth.y4m --view right.y4m right-depth.y4m \\",
            "      --cameras cameras.cfg --camera-numbers 1,5 -o centre.yuv",
            "",
            "Usage: mvd265 render (STREAM | --view TEXTURE DEPTH ...) [OPTIONS] -o FILE",
            ""
        })
public final class RenderCommand implements Callable<Integer> {
    private static final int MAX_THREADS = 1024;
    private static final Set<String> STREAM_INPUT_OPTIONS = Set.of("--frames", "--skip", "--fps", "--projection");

    @Spec
    private CommandSpec spec;

    @Parameters(
            arity = "0..1",
            paramLabel = "STREAM",
            description = "An MP4 or MOV file, a raw stream, or - for standard input.")
    private @Nullable Path stream;

    @Option(
            names = {"-o", "--output"},
            required = true,
            paramLabel = "FILE",
            description =
                    "An .mp4, .mov, .yuv, .y4m or .png file, numbered images (f%%04d.png), or - for standard output.")
    private Path output;

    @Option(
            names = "--format",
            paramLabel = "KIND",
            description = "mp4, mov, yuv, y4m or png. Default: by the name, or y4m.")
    private @Nullable OutputFormat format;

    @Option(names = "--force", description = "Replace files that exist.")
    private boolean force;

    @Option(
            names = "--position",
            paramLabel = "P",
            description =
                    "0 is the leftmost camera, 1 the next, and so on. Default: 0.5; without depth, the first cameras.")
    private @Nullable Double position;

    @Option(names = "--layout", paramLabel = "KIND", description = "mono (default), side-by-side or anaglyph.")
    private Arrangement layout = Arrangement.MONO;

    @Option(
            names = "--eye-distance",
            paramLabel = "D",
            description = "Between the two views of a stereo layout, in the unit of --position."
                    + " Default: 0.5; without depth, 1.")
    private @Nullable Double eyeDistance;

    @Option(
            names = "--bit-depth",
            paramLabel = "BITS",
            description = "8 or 10; a PNG then has 8 or 16. Default: 10 for a source of over 8.")
    private @Nullable Integer bitDepth;

    @Option(names = "--threads", paramLabel = "N", description = "How many threads. Default: one per processor.")
    private int threads = Math.min(Runtime.getRuntime().availableProcessors(), MAX_THREADS);

    @Mixin
    private InputOptions input;

    @Mixin
    private MovieOptions movie;

    @Override
    public Integer call() throws IOException {
        if (threads < 1 || threads > MAX_THREADS) {
            throw new IllegalArgumentException("--threads is " + threads + " but must be from 1 to " + MAX_THREADS);
        }
        if (bitDepth != null && bitDepth != 8 && bitDepth != 10) {
            throw new IllegalArgumentException("--bit-depth is " + bitDepth + " but must be 8 or 10");
        }
        if (eyeDistance != null && layout == Arrangement.MONO) {
            throw new IllegalArgumentException("--eye-distance needs --layout side-by-side or anaglyph");
        }

        OutputFormat kind = format == null ? OutputFormat.of(output) : format;
        if (!kind.isMovie()) {
            refuseOptions("movie", Set.of(), "needs an .mp4 or .mov file");
        }
        try (Console console = Console.of(spec);
                Clip clip = open(console)) {
            Shot shot = Shot.of(clip.format(), position, layout, eyeDistance);
            List<Path> inputs = Stream.concat(clip.files().stream(), movie.sound.files().stream())
                    .toList();
            ProgressBar progress = new ProgressBar(console, clip.format().frames());
            int frames = new FileRenderer(output, kind, () -> new Outputs(inputs, force), console::message)
                    .render(atBitDepth(clip), shot, movie, threads, () -> progress.advance(1));
            InputException damage = clip instanceof Excerpt excerpt ? excerpt.damage() : null;
            if (damage != null) {
                throw damage.keeping(frames);
            }
            console.message("rendered " + frames + (frames == 1 ? " frame" : " frames"));
        }
        return ExitStatus.OK;
    }

    private Clip atBitDepth(Clip clip) {
        return bitDepth == null
                ? clip
                : ConvertedClip.of(clip, bitDepth, clip.format().display().fullRange());
    }

    private Clip open(Console console) throws IOException {
        if (stream == null) {
            if (!input.isGiven()) {
                throw new ParameterException(spec.commandLine(), "render needs a stream, or --view TEXTURE DEPTH");
            }
            return input.open(console);
        }
        refuseOptions("input", STREAM_INPUT_OPTIONS, "describes raw views, and cannot go with a stream");
        return Excerpt.untilDamage(
                stream, input.applyTo(new ClipSpec()), new DecodeOptions(Set.of(), threads, true, true));
    }

    /** Refuses any option of a group that is given, but for some. */
    private void refuseOptions(String mixin, Set<String> allowed, String reason) {
        CommandSpec group = Objects.requireNonNull(spec.mixins().get(mixin));
        for (OptionSpec option : spec.commandLine().getParseResult().matchedOptions()) {
            String name = option.longestName();
            if (group.findOption(name) != null && !allowed.contains(name)) {
                throw new IllegalArgumentException(name + " " + reason);
            }
        }
    }
}

package org.mvd265.internal.workflow.batch;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import org.mvd265.api.encode.EncoderSettings;
import org.mvd265.internal.workflow.clip.Clip;
import org.mvd265.internal.workflow.clip.ClipFormat;
import org.mvd265.internal.workflow.clip.ClipSpec;
import org.mvd265.internal.workflow.clip.Presentation;
import org.mvd265.internal.workflow.encode.ClipEncoder;
import org.mvd265.internal.workflow.file.Storage;
import org.mvd265.internal.workflow.mux.AnnexBWriter;
import org.mvd265.internal.workflow.mux.Container;
import org.mvd265.internal.workflow.mux.MuxSettings;
import org.mvd265.internal.workflow.options.ContainerOptions;
import org.mvd265.internal.workflow.options.FormatOptions;
import org.mvd265.internal.workflow.options.InputOptions;
import org.mvd265.internal.workflow.options.Parsers;
import org.mvd265.internal.workflow.options.PictureHashKind;
import org.mvd265.internal.workflow.options.TuningOptions;
import org.mvd265.internal.workflow.video.Display;
import org.mvd265.internal.workflow.video.Ratio;
import org.mvd265.internal.workflow.video.Size;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;

/** The options of {@code encode} that a job can have: those that shape the stream. */
@Command(name = "job")
final class JobOptions {
    @Mixin
    private InputOptions input;

    @Mixin
    private TuningOptions tuning;

    @Mixin
    private FormatOptions kind;

    @Mixin
    private ContainerOptions container;

    @Option(names = "--hash")
    private PictureHashKind hash = PictureHashKind.NONE;

    @Option(names = "--chunk-frames")
    int chunkFrames = Integer.MAX_VALUE;

    private JobOptions() {}

    /** What the options are. */
    static CommandSpec model() {
        return CommandSpec.forAnnotatedObject(new JobOptions());
    }

    /** Throws an IllegalArgumentException for a bad value. */
    static JobOptions parse(List<String> arguments) {
        return Parsers.parse(new JobOptions(), arguments);
    }

    /** Finds every mistake that does not depend on the files. */
    void check() {
        if (chunkFrames < 1) {
            throw new IllegalArgumentException("chunk-frames must be at least 1");
        }
        ClipSpec spec = input.applyTo(new ClipSpec());
        spec.check();
        Size any = new Size(64, 64);
        Ratio rate = new Ratio(30, 1);
        ClipFormat format =
                new ClipFormat(any, spec.viewCount(), spec.hasDepth(), rate, new Display(rate, null, false), 1, false);
        MuxSettings mux = mux(Path.of(""), extension());
        // Only the file tells how many layers a lone one gives.
        if (format.layers() > 1) {
            format =
                    kind.rendersEyes(format) ? new ClipFormat(any, 2, false, rate, format.display(), 1, false) : format;
            mux.check(format);
        }
        ClipEncoder.check(settings(format).build());
    }

    /** The ending of the stream's name, unless the source needs a container. */
    String extension() {
        Container stated = container.container();
        return stated == null ? "bit" : stated.name().toLowerCase(Locale.ROOT);
    }

    /** Whether it leaves the kind of file open, and a raw stream would lose something of the clip. */
    boolean needsMovie(Presentation clip) {
        MuxSettings raw = mux(Path.of(""), extension());
        return container.container() == null
                && raw.repeat() == AnnexBWriter.Repeat.NEVER
                && !raw.losses(clip).isEmpty();
    }

    MuxSettings mux(Path folder, String extension) {
        return container.settings(Path.of("stream." + extension), folder);
    }

    /** Opens the views that are coded. */
    Clip open(ClipSpec spec, Consumer<String> notes) throws IOException {
        return kind.open(spec, notes);
    }

    ClipSpec clip(Storage storage, Path folder) {
        ClipSpec spec = input.applyTo(new ClipSpec());
        spec.storage = storage;
        spec.cameraFiles = spec.cameraFiles.stream().map(folder::resolve).toList();
        spec.views = spec.views.stream()
                .map(view -> new ClipSpec.ViewFiles(
                        folder.resolve(view.texture()).normalize(),
                        view.depth() == null
                                ? null
                                : folder.resolve(view.depth()).normalize()))
                .toList();
        return spec;
    }

    EncoderSettings.Builder settings(ClipFormat format) {
        EncoderSettings.Builder settings = ClipEncoder.settingsFor(format).pictureHash(hash == PictureHashKind.MD5);
        tuning.applyTo(settings);
        return settings;
    }
}

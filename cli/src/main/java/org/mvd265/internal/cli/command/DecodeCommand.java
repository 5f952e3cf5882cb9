package org.mvd265.internal.cli.command;

import java.io.IOException;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.mvd265.api.decode.DamagedStreamException;
import org.mvd265.api.decode.DecodedAccessUnit;
import org.mvd265.api.decode.DecodedPicture;
import org.mvd265.api.decode.Decoder;
import org.mvd265.api.decode.DecoderSettings;
import org.mvd265.api.media.DepthRepresentation;
import org.mvd265.internal.workflow.console.Console;
import org.mvd265.internal.workflow.console.ExitStatus;
import org.mvd265.internal.workflow.console.ProgressBar;
import org.mvd265.internal.workflow.decode.DepthFiles;
import org.mvd265.internal.workflow.decode.LayerFiles;
import org.mvd265.internal.workflow.file.InputException;
import org.mvd265.internal.workflow.file.Outputs;
import org.mvd265.internal.workflow.video.CodedStream;
import org.mvd265.internal.workflow.video.TrackTimes;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** Decodes a stream to one file per layer. */
@Command(
        name = "decode",
        header = "Decode an HEVC, MV-HEVC or 3D-HEVC stream, and check its picture hashes.",
        synopsisHeading = "%n",
        customSynopsis = {
            "Examples:",
            "  mvd265 decode out.mp4 -o decoded",
            "  mvd265 decode out.mp4 --layers 2 --format y4m -o - | ffplay -",
            "  mvd265 decode out.mp4 --depth-values distance -o decoded",
            "  mvd265 decode out.mp4",
            "",
            "Usage: mvd265 decode STREAM [OPTIONS] [-o DIR]",
            ""
        })
public final class DecodeCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec;

    @Parameters(paramLabel = "STREAM", description = "An MP4 or MOV file, a raw stream, or - for standard input.")
    private Path stream;

    @Option(
            names = {"-o", "--output"},
            paramLabel = "DIR",
            description = "Where layer_N.yuv go; - sends one layer to standard output. Without it, only check.")
    private @Nullable Path output;

    @Option(names = "--format", paramLabel = "KIND", description = "yuv (default), as HTM writes it, or y4m.")
    private LayerFiles.@Nullable Format format;

    @Option(
            names = "--depth-values",
            paramLabel = "MEANING",
            description = "distance or disparity: write depth in its source's unit, as layer_N/000000.png and so on.")
    private DepthRepresentation.@Nullable Quantity depthValues;

    @Option(
            names = "--depth-file",
            paramLabel = "KIND",
            description = "png (16 bits), or pfm or npy (floats). Default: png, unless the source had floats.")
    private DepthFiles.@Nullable Kind depthFile;

    @Option(names = "--layers", split = ",", paramLabel = "N", description = "The layers to write. Default: all.")
    private Set<Integer> layers = new HashSet<>();

    @Option(names = "--no-hash-check", description = "Go on past pictures that differ from their hashes.")
    private boolean noHashCheck;

    @Option(names = "--force", description = "Replace files that exist.")
    private boolean force;

    @Option(names = "--backend", paramLabel = "NAME", description = "cpu (default) or scalar.")
    private Kernels backend = Kernels.CPU;

    @Option(names = "--threads", paramLabel = "N", description = "How many threads. Default: one per processor.")
    private @Nullable Integer threads;

    private int frames;
    private int pictures;
    private int hashes;

    private enum Kernels {
        CPU,
        SCALAR
    }

    @Override
    public Integer call() throws IOException {
        DecoderSettings settings = settings();
        try (Console console = Console.of(spec);
                CodedStream in = CodedStream.open(stream);
                Decoder decoder = Decoder.open(in.bytes(), settings);
                Outputs outputs = new Outputs(List.of(stream), force)) {
            DepthFiles depthFiles = depthFiles(console);
            InputException damage;
            try {
                decode(decoder, in.times(), files(in, outputs, depthFiles), new ProgressBar(console, -1));
                damage = in.damage();
            } catch (DamagedStreamException e) {
                damage = in.explain(e);
            }
            if (depthFiles != null && damage == null) {
                depthFiles.checkAny();
            }
            outputs.commit();
            if (damage != null) {
                throw output == null ? damage : damage.keeping(frames);
            }
            console.message("decoded " + count(frames, "frame") + ", " + count(pictures, "picture") + "; "
                    + (hashes == 0 ? "no hash was checked" : hashes + " matched their hashes"));
        }
        return ExitStatus.OK;
    }

    private DecoderSettings settings() {
        if (Outputs.STANDARD.equals(output) && layers.size() != 1) {
            throw new IllegalArgumentException("standard output takes one layer; name it with --layers");
        }
        if (output == null && format != null) {
            throw new IllegalArgumentException("--format needs -o");
        }
        if (depthFile != null && depthValues == null) {
            throw new IllegalArgumentException("--depth-file needs --depth-values distance or disparity");
        }
        if (depthValues != null && (output == null || Outputs.STANDARD.equals(output))) {
            throw new IllegalArgumentException("--depth-values writes a file for each frame, and needs -o DIR");
        }
        DecoderSettings settings = DecoderSettings.defaults()
                .withLayers(layers)
                .withVectors(backend == Kernels.CPU)
                .withHashCheck(!noHashCheck);
        return threads == null ? settings : settings.withThreads(threads);
    }

    private @Nullable DepthFiles depthFiles(Console console) {
        return output == null || depthValues == null
                ? null
                : new DepthFiles(
                        () -> new Outputs(List.of(stream), force),
                        output,
                        new DepthFiles.Request(stream, depthValues, depthFile),
                        console::message);
    }

    private @Nullable LayerFiles files(CodedStream in, Outputs outputs, @Nullable DepthFiles depthFiles)
            throws IOException {
        LayerFiles.Format kind = Objects.requireNonNullElse(format, LayerFiles.Format.YUV);
        return output == null
                ? null
                : new LayerFiles(outputs, output, kind, kind == LayerFiles.Format.Y4M ? in.times() : null, depthFiles);
    }

    private void decode(Decoder decoder, @Nullable TrackTimes times, @Nullable LayerFiles files, ProgressBar progress)
            throws IOException {
        int decoded = 0;
        for (Optional<DecodedAccessUnit> next = decoder.next(); next.isPresent(); next = decoder.next()) {
            DecodedAccessUnit unit = next.get();
            if (times != null && !times.shows(decoded++)) {
                decoder.recycle(unit);
                continue;
            }
            if (files != null) {
                files.write(unit);
            }
            frames++;
            pictures += unit.pictures().size();
            hashes += (int)
                    unit.pictures().stream().filter(DecodedPicture::hashChecked).count();
            decoder.recycle(unit);
            progress.advance(1);
        }
    }

    private static String count(int number, String noun) {
        return number + " " + noun + (number == 1 ? "" : "s");
    }
}

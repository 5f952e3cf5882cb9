package org.mvd265.internal.cli.command;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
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
import org.mvd265.internal.workflow.decode.DepthOutput;
import org.mvd265.internal.workflow.decode.DepthRequest;
import org.mvd265.internal.workflow.decode.DepthStack;
import org.mvd265.internal.workflow.decode.FrameFiles;
import org.mvd265.internal.workflow.decode.LayerFiles;
import org.mvd265.internal.workflow.decode.LayerImages;
import org.mvd265.internal.workflow.file.InputException;
import org.mvd265.internal.workflow.file.Limits;
import org.mvd265.internal.workflow.file.Outputs;
import org.mvd265.internal.workflow.video.CodedStream;
import org.mvd265.internal.workflow.video.Framing;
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
            "  mvd265 decode out.mp4 --depth-values distance --layers 1 --skip 100 --frames 10 -o depth.npy",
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

    @Option(
            names = "--format",
            paramLabel = "KIND",
            description = "yuv (default), as HTM writes it; y4m; or png, a file a frame, cropped and upright.")
    private @Nullable FileFormat format;

    @Option(names = "--skip", paramLabel = "N", description = "Start at frame N, without decoding all before it.")
    private int skip;

    @Option(names = "--frames", paramLabel = "N", description = "How many frames. Default: all.")
    private @Nullable Integer wantedFrames;

    @Option(
            names = "--depth-values",
            paramLabel = "MEANING",
            description = "distance or disparity: write depth in its source's unit, as layer_N/000000.png and so on."
                    + " With -o FILE.npy or -o -, as one array.")
    private DepthRepresentation.@Nullable Quantity depthValues;

    @Option(
            names = "--depth-file",
            paramLabel = "KIND",
            description = "png (16 bits), or pfm or npy (floats). Default: png, unless the source had floats.")
    private DepthFiles.@Nullable Kind depthFile;

    @Option(
            names = "--file-names",
            paramLabel = "KIND",
            description = "times, where the stream has capture times, or numbers. Default: times with --format png.")
    private FrameFiles.@Nullable Names fileNames;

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

    /** A container's, which may hide frames. */
    private @Nullable TrackTimes times;

    /** That of the next frame among all that the decoder gives. */
    private int place;

    private int frames;
    private int pictures;
    private int hashes;

    private enum Kernels {
        CPU,
        SCALAR
    }

    private enum FileFormat {
        YUV,
        Y4M,
        PNG
    }

    private interface Sink {
        void write(DecodedAccessUnit unit) throws IOException;
    }

    @Override
    public Integer call() throws IOException {
        DecoderSettings settings = settings();
        try (Console console = Console.of(spec);
                CodedStream in = CodedStream.open(stream);
                Decoder decoder = Decoder.open(in.bytes(), settings.withFirstFrame(start(in)));
                Outputs outputs = newOutputs();
                FrameFiles files = frameFiles()) {
            // Depth is to match the colour beside it, which raw video has as it is stored.
            Framing framing = format == FileFormat.PNG ? in.extras().framing() : Framing.NONE;
            DepthOutput depth = depthOutput(outputs, files, framing, console);
            InputException damage = decode(
                    in,
                    decoder,
                    sink(outputs, new LayerImages(files, framing), depth),
                    new ProgressBar(console, Objects.requireNonNullElse(wantedFrames, -1)));
            files.flush();
            if (depth != null && damage == null) {
                depth.checkWhole();
            }
            boolean keeps = output != null && (depth == null || depth.isUsable());
            if (keeps) {
                outputs.commit();
            }
            if (damage != null) {
                throw keeps ? damage.keeping(frames) : damage;
            }
            console.message("decoded " + count(frames, "frame") + ", " + count(pictures, "picture") + "; "
                    + (hashes == 0 ? "no hash was checked" : hashes + " matched their hashes"));
        }
        return ExitStatus.OK;
    }

    private DecoderSettings settings() {
        if ((Outputs.STANDARD.equals(output) || writesArray()) && layers.size() != 1) {
            throw new IllegalArgumentException(
                    (writesArray() ? "an array" : "standard output") + " takes one layer; name it with --layers");
        }
        if (skip < 0 || (wantedFrames != null && wantedFrames < 1)) {
            throw new IllegalArgumentException("--skip must be at least 0, and --frames at least 1");
        }
        checkFormats();
        DecoderSettings settings = DecoderSettings.defaults()
                .withLayers(layers)
                .withVectors(backend == Kernels.CPU)
                .withHashCheck(!noHashCheck);
        return threads == null ? settings : settings.withThreads(threads);
    }

    private void checkFormats() {
        if (output == null && (format != null || depthValues != null)) {
            throw new IllegalArgumentException((format != null ? "--format" : "--depth-values") + " needs -o");
        }
        if (depthFile != null && depthValues == null) {
            throw new IllegalArgumentException("--depth-file needs --depth-values distance or disparity");
        }
        if (writesArray() && (format != null || (depthFile != null && depthFile != DepthFiles.Kind.NPY))) {
            throw new IllegalArgumentException(
                    "depth goes to " + output + " as one NPY array; other formats need -o DIR");
        }
        if (fileNames != null && format != FileFormat.PNG && (depthValues == null || writesArray())) {
            throw new IllegalArgumentException(
                    "--file-names needs a file for each frame: --format png or --depth-values, and -o DIR");
        }
        if (format == FileFormat.PNG && Outputs.STANDARD.equals(output)) {
            throw new IllegalArgumentException("--format png writes a file for each frame, and needs -o DIR");
        }
    }

    private boolean writesArray() {
        return depthValues != null
                && output != null
                && !Files.isDirectory(output)
                && (Outputs.STANDARD.equals(output) || output.toString().matches("(?is).*\\.npy"));
    }

    /** Finds the first wanted frame, and returns its place. Only frames that are shown count as skipped. */
    private int start(CodedStream in) throws IOException {
        times = in.times();
        place = times == null
                ? skip
                : IntStream.range(0, Limits.MAX_FRAMES)
                        .filter(times::shows)
                        .skip(skip)
                        .findFirst()
                        .orElse(Limits.MAX_FRAMES);
        return place;
    }

    private Outputs newOutputs() {
        return new Outputs(List.of(stream), force);
    }

    private @Nullable DepthOutput depthOutput(Outputs outputs, FrameFiles files, Framing framing, Console console)
            throws IOException {
        if (output == null || depthValues == null) {
            return null;
        }
        DepthRequest request = new DepthRequest(stream, depthValues, framing);
        if (!writesArray()) {
            return new DepthFiles(files, request, depthFile, console::message);
        }
        int length = wantedFrames != null
                ? wantedFrames
                : DepthStack.countFrames(stream, layers.iterator().next()) - skip;
        return new DepthStack(outputs.create(output), request, length, console::message);
    }

    private FrameFiles frameFiles() {
        FrameFiles.Names usual = format == FileFormat.PNG ? FrameFiles.Names.TIMES : FrameFiles.Names.NUMBERS;
        return new FrameFiles(
                this::newOutputs,
                Objects.requireNonNullElse(output, Path.of("")),
                skip,
                Objects.requireNonNullElse(fileNames, usual),
                Objects.requireNonNullElse(threads, Runtime.getRuntime().availableProcessors()));
    }

    private Sink sink(Outputs outputs, LayerImages images, @Nullable DepthOutput depth) {
        if (output == null) {
            return unit -> {};
        }
        if (format != FileFormat.PNG && !writesArray()) {
            LayerFiles.Format kind = format == FileFormat.Y4M ? LayerFiles.Format.Y4M : LayerFiles.Format.YUV;
            return new LayerFiles(outputs, output, kind, times, depth)::write;
        }
        return unit -> {
            for (DecodedPicture picture : unit.pictures()) {
                if (depth != null && picture.isDepth()) {
                    depth.write(picture);
                } else if (writesArray()) {
                    throw new InputException(stream, "layer " + picture.layer() + " is not depth");
                } else {
                    images.write(unit, picture);
                }
            }
        };
    }

    /** Returns what has ended the frames early, if anything. */
    private @Nullable InputException decode(CodedStream in, Decoder decoder, Sink sink, ProgressBar progress)
            throws IOException {
        try {
            while (wantedFrames == null || frames < wantedFrames) {
                DecodedAccessUnit unit = decoder.next().orElse(null);
                if (unit == null) {
                    return in.damage() != null ? in.damage() : shortfall(in);
                }
                if (times == null || times.shows(place++)) {
                    sink.write(unit);
                    tally(unit);
                    progress.advance(1);
                }
                decoder.recycle(unit);
            }
            return null;
        } catch (DamagedStreamException e) {
            return in.explain(e);
        }
    }

    private void tally(DecodedAccessUnit unit) {
        frames++;
        pictures += unit.pictures().size();
        hashes += (int)
                unit.pictures().stream().filter(DecodedPicture::hashChecked).count();
    }

    private @Nullable InputException shortfall(CodedStream in) {
        boolean lacks = wantedFrames != null || (skip > 0 && frames == 0);
        return lacks
                ? new InputException(in.name(), "ends before frame " + ((long) skip + frames) + ", which is asked for")
                : null;
    }

    private static String count(int number, String noun) {
        return number + " " + noun + (number == 1 ? "" : "s");
    }
}

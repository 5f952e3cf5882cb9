package org.mvd265.internal.cli.encode;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.Collection;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mvd265.api.encode.EncoderSettings;
import org.mvd265.internal.workflow.chunk.Chunks;
import org.mvd265.internal.workflow.clip.Clip;
import org.mvd265.internal.workflow.console.Console;
import org.mvd265.internal.workflow.encode.ClipEncoder;
import org.mvd265.internal.workflow.file.OutputException;
import org.mvd265.internal.workflow.file.Outputs;
import org.mvd265.internal.workflow.file.Storage;
import org.mvd265.internal.workflow.mux.MuxSettings;
import org.mvd265.internal.workflow.mux.StreamWriter;
import org.mvd265.internal.workflow.options.ContainerOptions;
import org.mvd265.internal.workflow.options.PictureHashKind;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that say what an encode writes. */
public final class OutputOptions {
    /** The forms of the closing summary. */
    enum SummaryStyle {
        TABLE,
        STAGES,
        HTM,
        NONE
    }

    @Option(
            names = {"-o", "--output"},
            paramLabel = "FILE",
            description = "An .mp4 or .mov file, or a raw stream such as .hevc; - is standard output.")
    @Nullable
    Path stream;

    @Option(names = "--force", description = "Replace output files that exist.")
    boolean force;

    @Option(names = "--hash", paramLabel = "md5", description = "Add picture hashes, which decoders check.")
    @Nullable
    PictureHashKind hash;

    @Option(names = "--recon", paramLabel = "DIR", description = "Write what a decoder will show, as layer_N.yuv.")
    @Nullable
    Path reconFolder;

    @Option(names = "--stats", paramLabel = "FILE", description = "Write per-picture figures: CSV, or JSON for *.json.")
    @Nullable
    Path stats;

    @Option(
            names = "--summary",
            paramLabel = "STYLE",
            description = "The closing summary: table (default), stages to add each stage's time,"
                    + " htm for HTM's columns, or none.")
    SummaryStyle summary = SummaryStyle.TABLE;

    @Option(
            names = "--chunk-frames",
            paramLabel = "N",
            description = "Code closed chunks of N frames, and keep the finished ones until the stream is whole.")
    @Nullable
    Integer chunkFrames;

    @Option(names = "--resume", description = "Reuse the chunks that an interrupted run has left.")
    boolean resume;

    @Mixin
    MapOptions maps;

    @Mixin
    private ContainerOptions container;

    private Map<Integer, Path> reconFiles = Map.of();

    /** Takes the files that a configuration names, where no option names others. */
    public void defaultTo(@Nullable Path configuredStream, Map<Integer, Path> configuredRecon) {
        stream = stream == null ? configuredStream : stream;
        reconFiles = configuredRecon;
    }

    public boolean hasStream() {
        return stream != null;
    }

    /** Starts a set of files that keeps clear of the inputs. */
    public Outputs start(Collection<Path> inputs) {
        return new Outputs(
                Stream.concat(inputs.stream(), Stream.ofNullable(mux().audio())).toList(), force);
    }

    /** Starts the stream's file among the outputs. Without a name, the stream is thrown away. */
    StreamWriter writer(Clip clip, Outputs outputs, Console console) throws IOException {
        OutputStream out = stream == null ? OutputStream.nullOutputStream() : outputs.create(stream);
        return mux().open(clip, Storage.LOCAL, name(), out, console::message);
    }

    private MuxSettings mux() {
        return container.settings(name(), Path.of(""));
    }

    private Path name() {
        return Objects.requireNonNullElse(stream, Outputs.STANDARD);
    }

    /** The chunks of the stream, or null if it is coded in one piece. */
    @Nullable
    Chunks chunks(ClipEncoder.Opener opener, EncoderSettings settings) throws IOException {
        if (chunkFrames == null) {
            if (resume) {
                throw new IllegalArgumentException("--resume needs --chunk-frames, as the interrupted run had it");
            }
            return null;
        }
        if (stream == null || stream.equals(Outputs.STANDARD)) {
            throw new IllegalArgumentException("--chunk-frames needs -o FILE, beside which the chunks are kept");
        }
        if (maps.isWanted()) {
            throw new IllegalArgumentException("--maps needs an encode in one piece, without --chunk-frames");
        }
        if (resume && (reconFolder != null || !reconFiles.isEmpty())) {
            throw new IllegalArgumentException(
                    "--resume cannot write reconstructed pictures; decode the stream instead");
        }
        Chunks chunks = new Chunks(opener, Storage.LOCAL, stream, settings, chunkFrames);
        if (!resume && chunks.exist()) {
            if (!force) {
                throw new OutputException(
                        chunks.folder(), "holds an interrupted run; --resume goes on, --force starts again");
            }
            chunks.delete();
        }
        return chunks;
    }

    @Nullable
    Path reconFile(int layer) {
        return reconFolder == null ? reconFiles.get(layer) : reconFolder.resolve("layer_" + layer + ".yuv");
    }

    boolean usesStandardOutput() {
        return Stream.concat(Stream.of(stream, stats), reconFiles.values().stream())
                .anyMatch(path ->
                        Outputs.STANDARD.equals(path) || Path.of("/dev/stdout").equals(path));
    }
}

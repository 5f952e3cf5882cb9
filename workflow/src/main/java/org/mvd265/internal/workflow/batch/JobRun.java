package org.mvd265.internal.workflow.batch;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.DigestOutputStream;
import java.security.MessageDigest;
import java.util.HexFormat;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mvd265.Mvd265;
import org.mvd265.api.encode.EncoderListener;
import org.mvd265.api.encode.EncoderSettings;
import org.mvd265.internal.host.engine.FrameWindow;
import org.mvd265.internal.workflow.chunk.Chunks;
import org.mvd265.internal.workflow.clip.Clip;
import org.mvd265.internal.workflow.clip.ClipFormat;
import org.mvd265.internal.workflow.clip.ClipSpec;
import org.mvd265.internal.workflow.depth.DepthSurvey;
import org.mvd265.internal.workflow.encode.ClipEncoder;
import org.mvd265.internal.workflow.file.InputException;
import org.mvd265.internal.workflow.file.OutputException;
import org.mvd265.internal.workflow.file.Outputs;
import org.mvd265.internal.workflow.file.Storage;
import org.mvd265.internal.workflow.job.FileEncoder;
import org.mvd265.internal.workflow.mux.MuxSettings;
import org.mvd265.internal.workflow.video.VideoReader;
import org.mvd265.internal.workflow.video.Y4mIndexes;

/** A job whose inputs have been opened and found sound, and the steps that finish it, here or on a cluster. */
public final class JobRun {

    private static final int MIB_PER_JOB = 32;

    private final Storage storage;
    private final BatchJob job;
    private final JobOptions options;
    private final ClipSpec spec;
    private final MuxSettings mux;
    private final Path stream;
    private final ClipFormat format;
    private final String digest;
    private final Y4mIndexes indexes;
    private final @Nullable DepthSurvey survey;
    private @Nullable Journal journal;

    /**
     * {@code known} spares it the walk through a Y4M file, and gains those that were missing. {@code surveyed} spares
     * it the pass through its depth.
     */
    public JobRun(
            Storage storage, BatchJob job, Y4mIndexes known, @Nullable DepthSurvey surveyed, Consumer<String> notes)
            throws IOException {
        this.storage = storage;
        this.job = job;
        options = JobOptions.parse(job.arguments());
        spec = options.clip(storage, Path.of(job.folder()));
        spec.y4mIndexes = known;
        spec.depthSurvey = surveyed;

        for (ClipSpec.ViewFiles view : spec.views) {
            refusePipe(view.texture());
            refusePipe(view.depth());
        }
        Path folder = Path.of(job.folder());
        try (Clip clip = options.open(spec, notes)) {
            format = clip.format();
            survey = clip.depthSurvey();
            spec.depthSurvey = survey;
            indexes = known.only(clip.files());
            Path audio = options.mux(folder, options.extension()).audio();
            List<Path> inputs = Stream.concat(clip.files().stream(), Stream.ofNullable(audio))
                    .toList();
            digest = Journal.digestOf(storage, job, inputs);
            // A job that was finished as a raw stream stays so.
            boolean movie = options.needsMovie(clip.presentation())
                    && Journal.ofFinished(storage, job, digest, job.file(options.extension())) == null;
            String extension = movie ? "mp4" : options.extension();
            mux = options.mux(folder, extension);
            stream = job.file(extension);
            if (storage.isLocal()) {
                new Outputs(inputs, true).check(stream);
            }
        }
    }

    /**
     * The figures of a job that was finished as its options name it, even if its inputs would now be refused; else
     * null.
     */
    static @Nullable List<String> figuresIfFinished(Storage storage, BatchJob job) {
        try {
            JobOptions options = JobOptions.parse(job.arguments());
            Path folder = Path.of(job.folder());
            ClipSpec spec = options.clip(storage, folder);
            List<Path> inputs = Stream.concat(
                            spec.views.stream().flatMap(view -> Stream.of(view.texture(), view.depth())),
                            Stream.concat(
                                    spec.cameraFiles.stream(),
                                    Stream.ofNullable(options.mux(folder, options.extension())
                                            .audio())))
                    .filter(Objects::nonNull)
                    .toList();
            Journal kept = Journal.ofFinished(
                    storage, job, Journal.digestOf(storage, job, inputs), job.file(options.extension()));
            return kept == null ? null : kept.figures();
        } catch (IOException | IllegalArgumentException cannotTell) {
            return null;
        }
    }

    public BatchJob job() {
        return job;
    }

    public ClipFormat format() {
        return format;
    }

    /** Those of its inputs. */
    public Y4mIndexes indexes() {
        return indexes;
    }

    public @Nullable DepthSurvey survey() {
        return survey;
    }

    /** An estimate of the heap that encoding it takes. */
    public long heapMib() {
        return heapMib(narrowSamples());
    }

    /** The same with so many threads, which may keep more frames under way. */
    long heapMibWith(int threads) {
        return heapMib() + (FrameWindow.extraBytes(threads, narrowSamples()) >> 20);
    }

    /** Those of an access unit's luma, counted as samples of 8 bits. */
    private long narrowSamples() {
        return (long) format.size().samples()
                * format.layers()
                * FrameWindow.weight(settings().build().bitDepth());
    }

    /** The same for so many luma samples of 8 bits an access unit. */
    public static long heapMib(long samples) {
        return MIB_PER_JOB + (FrameWindow.BYTES_PER_SAMPLE * samples >> 20);
    }

    /** The job's settings, to which a runner adds where they run. */
    public EncoderSettings.Builder settings() {
        return options.settings(format);
    }

    /** Finds what is wrong with its bit depth or its sound, and says what its output cannot keep, before any work. */
    void rehearse(Consumer<String> notes) throws IOException {
        EncoderSettings settings = settings().build();
        ClipEncoder.checkBitDepth(format, settings, notes);
        chunks(settings).settle(format);
        try (Clip clip = open()) {
            mux.rehearse(clip, storage, notes);
        }
    }

    /** Encodes the chunks that are missing, and writes the stream. */
    void encode(EncoderSettings settings, EncoderListener progress) throws IOException {
        publish(
                System.nanoTime(),
                (file, clip) -> file.encode(Mvd265::encoder, clip, settings, chunks(settings), progress));
    }

    /** The clip's length, even if only decoding it can tell. */
    public int countFrames() throws IOException {
        if (format.frames() != VideoReader.UNKNOWN) {
            return format.frames();
        }
        try (Clip clip = open()) {
            int frames = 0;
            while (clip.next() != null) {
                frames++;
            }
            return frames;
        }
    }

    public int countChunks(int frames) {
        return chunks(settings().build()).count(frames);
    }

    /** Makes sure of one chunk. */
    public void encodeChunk(int index, EncoderSettings settings, EncoderListener progress) throws IOException {
        try (Clip clip = open()) {
            chunks(settings).encodeOne(clip, index, progress);
        }
    }

    /** Writes the stream from chunks that are all there. The job was started at a {@link System#nanoTime}. */
    public void join(int frames, long start) throws IOException {
        publish(start, (file, clip) -> file.join(chunks(settings().build()), format, frames));
    }

    /** Whether the stream is there and is this job's. Any other file of its name is an error, unless it may go. */
    boolean isDone(boolean replace) throws IOException {
        if (storage.status(stream) == null) {
            return false;
        }
        Journal kept = Journal.ofFinished(storage, job, digest, stream);
        if (kept != null) {
            journal = kept;
            chunks(settings().build()).delete();
            return true;
        }
        if (!replace) {
            throw new OutputException(stream, "exists, but not from these inputs and settings; --force replaces it");
        }
        return false;
    }

    /** The figures of a job that is done. */
    List<String> figures() {
        return Objects.requireNonNull(journal).figures();
    }

    private interface Producer {
        void fill(FileEncoder file, Clip clip) throws IOException;
    }

    private void publish(long start, Producer producer) throws IOException {
        MessageDigest sha = Journal.sha256();
        storage.write(stream, out -> {
            List<String> figures;
            try (Clip clip = open();
                    FileEncoder file = new FileEncoder(
                            format,
                            mux.open(clip, storage, stream, new DigestOutputStream(out, sha), alreadySaid -> {}))) {
                producer.fill(file, clip);
                figures = Journal.figuresOf(format, file.totals(), (System.nanoTime() - start) / 1e9);
            }
            journal = new Journal(digest, HexFormat.of().formatHex(sha.digest()), figures);
            journal.write(storage, job.journal());
        });
        chunks(settings().build()).delete();
    }

    private Clip open() throws IOException {
        return options.open(spec, alreadySaid -> {});
    }

    /** Their folder goes by the options alone, since chunks fit any kind of file. */
    private Chunks chunks(EncoderSettings settings) {
        return new Chunks(Mvd265::encoder, storage, job.file(options.extension()), settings, options.chunkFrames);
    }

    private void refusePipe(@Nullable Path file) throws InputException {
        if (file != null
                && storage.isLocal()
                && Files.exists(file)
                && !Files.isRegularFile(file)
                && !Files.isDirectory(file)) {
            throw new InputException(file, "is a pipe or a device, and a batch reads its inputs more than once");
        }
    }
}

package org.mvd265.internal.core.decode;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.jspecify.annotations.Nullable;
import org.mvd265.internal.core.bitstream.BitstreamException;
import org.mvd265.internal.core.dsp.Dsp;
import org.mvd265.internal.core.dsp.WarmUp;
import org.mvd265.internal.core.header.SeiMessage;
import org.mvd265.internal.core.picture.Picture;
import org.mvd265.internal.core.picture.PictureFormat;
import org.mvd265.internal.core.picture.Slice;
import org.mvd265.internal.core.reference.PictureHash;
import org.mvd265.internal.core.reference.Slices;

/** Starts each picture as soon as the pictures that it reads are finished, on any free worker. */
final class PictureScheduler implements AutoCloseable {
    private final DecodeOptions options;
    private final Dsp dsp;

    /** By bit depth, made on first use. */
    private final Map<Integer, Dsp> kernels = new HashMap<>();

    private final DecodedPictureBuffer dpb;
    private final @Nullable ExecutorService workers;
    private final ThreadLocal<Map<Dsp, PictureDecoder>> decoders = ThreadLocal.withInitial(HashMap::new);
    private final Deque<Job> running = new ArrayDeque<>();
    private long started;

    private record Job(String name, CompletableFuture<Void> decoded) {}

    PictureScheduler(DecodeOptions options, DecodedPictureBuffer dpb) {
        this.options = options;
        this.dpb = dpb;
        dsp = options.vectorised() ? Dsp.vector() : Dsp.scalar();

        workers = options.threads() == 1
                ? null
                : Executors.newFixedThreadPool(options.threads(), work -> {
                    Thread thread = new Thread(work, "mvd265-decode");
                    thread.setDaemon(true);
                    return thread;
                });
    }

    /** How many pictures have been started and not yet been seen to finish. */
    int pending() {
        return running.size();
    }

    /** The place in decoding order before which every picture is known to be sound. */
    long finished() {
        return started - running.size();
    }

    OutputPicture start(ParsedPicture coded) {
        PictureBuffer buffer = dpb.take(coded.format());
        Picture picture = buffer.picture;
        picture.poc = coded.poc;
        picture.layerId = coded.layerId();
        picture.viewIdx = coded.layer().viewOrderIdx();
        picture.viewId = coded.sets.vps().viewOf(coded.layer()).viewIdVal;
        List<Slice> slices = slices(coded, picture);
        List<PictureBuffer> sources = slices.stream()
                .flatMap(slice -> Slices.dependencies(slice).stream())
                .distinct()
                .map(dpb::bufferOf)
                .toList();
        buffer.vps = coded.sets.vps();
        sources.forEach(source -> checkFits(source, buffer));
        sources.forEach(source -> source.lastUse = started);
        buffer.lastUse = started;
        buffer.usedForReference = true;
        SeiMessage hash = options.checkHashes() ? coded.hash : null;
        Optional<PictureHash> kind = Optional.ofNullable(hash).flatMap(PictureHash::kindOf);
        Dsp own = kernels.computeIfAbsent(picture.format.bitDepth(), this::kernelsAt);
        Runnable work = () -> {
            decoders.get().computeIfAbsent(own, this::newDecoder).decode(coded, slices);
            kind.ifPresent(k -> BitstreamException.check(
                    Arrays.equals(k.of(picture).payload, requireNonNull(hash).payload),
                    "the decoded picture differs from its " + k + " hash"));
        };
        buffer.decoded = CompletableFuture.allOf(
                        sources.stream().map(source -> source.decoded).toArray(CompletableFuture[]::new))
                .thenRunAsync(work, workers != null ? workers : Runnable::run);
        running.add(new Job(coded.name(), buffer.decoded));
        return new OutputPicture(buffer, started++, coded, kind.isPresent(), own);
    }

    private Dsp kernelsAt(int bitDepth) {
        WarmUp.turnTo(bitDepth);
        return dsp.at(bitDepth);
    }

    private PictureDecoder newDecoder(Dsp own) {
        return new PictureDecoder(own, options.vectorised() && Dsp.hasVectorApi());
    }

    private List<Slice> slices(ParsedPicture coded, Picture picture) {
        List<Slice> slices = new ArrayList<>();
        for (ParsedPicture.Segment segment : coded.segments) {
            BitstreamException.check(segment.sets().sps() == coded.sets.sps(), "the SPS changes within the picture");
            slices.add(
                    segment.header().dependentSliceSegmentFlag
                            ? slices.get(slices.size() - 1)
                            : Slices.create(picture, segment.sets(), segment.header(), dpb));
        }
        return slices;
    }

    private static void checkFits(PictureBuffer source, PictureBuffer target) {
        PictureFormat theirs = source.picture.format;
        PictureFormat ours = target.picture.format;
        // A multi-layer VPS says what each reference is, so one picture's cannot speak for another's.
        BitstreamException.check(
                source.vps == target.vps || target.picture.layerId == 0, "the VPS changes within a sequence");
        boolean depth = requireNonNull(target.vps).layer(source.picture.layerId).isDepth();
        if (ours.hasChroma() && !theirs.hasChroma() && !depth) {
            throw BitstreamException.unsupported("prediction between pictures of different chroma formats");
        }
        if (theirs.bitDepth() != ours.bitDepth()) {
            throw BitstreamException.unsupported("prediction between pictures of different bit depths");
        }
        if (theirs.width() != ours.width() || theirs.height() != ours.height()) {
            throw BitstreamException.unsupported("prediction between pictures of different sizes");
        }
    }

    /** Waits for the oldest pending picture. If it is damaged it stays pending. */
    void awaitOldest() throws IOException {
        Job job = running.element();
        try {
            job.decoded.get();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new InterruptedIOException("decoding was interrupted");
        } catch (ExecutionException e) {
            if (e.getCause() instanceof BitstreamException damage) {
                throw new PictureException(job.name, damage);
            }
            throw new IllegalStateException("decoding " + job.name + " failed", e.getCause());
        }
        running.remove();
        dpb.finishedUpTo(finished());
    }

    @Override
    public void close() {
        if (workers != null) {
            workers.shutdownNow();
        }
        decoders.remove();
    }
}

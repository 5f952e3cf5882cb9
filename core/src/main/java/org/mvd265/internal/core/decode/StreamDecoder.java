package org.mvd265.internal.core.decode;

import java.io.IOException;
import java.io.InputStream;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import org.mvd265.internal.core.bitstream.BitstreamException;
import org.mvd265.internal.core.header.Vps;
import org.mvd265.internal.core.measured.MeasurementDecoder;

/**
 * Decodes a byte stream to access units in output order, several pictures at a time.
 *
 * <p>It stops at the first picture that is damaged, hands out all that precede it in decoding order, and then throws.
 * What comes out never depends on timing.
 */
public final class StreamDecoder implements AutoCloseable {
    /** Past this share of the memory, pictures are finished and handed out before more are started. */
    private static final double READ_AHEAD_MEMORY = 0.9;

    private static final int PICTURES_PER_THREAD = 6;

    private final DecodeOptions options;
    private final PictureSeeker parser;
    private final int firstFrame;
    private final Map<Integer, MeasurementDecoder> measurementDecoders = new HashMap<>();
    private final DecodedPictureBuffer dpb;
    private final PictureScheduler scheduler;
    private final OutputQueue queue = new OutputQueue();
    private List<OutputPicture> handedOut = List.of();

    /** Read, but not yet started. */
    private @Nullable ParsedPicture upcoming;

    private long decodedFrames;
    private boolean ended;
    private @Nullable PictureException damage;

    /** Pictures from this place in decoding order on are not sound. */
    private long soundPictures = Long.MAX_VALUE;

    public StreamDecoder(InputStream in, DecodeOptions options) {
        this(in, options, 0);
    }

    /** Starts at a frame, counted in output order from 0. */
    public StreamDecoder(InputStream in, DecodeOptions options, int firstFrame) {
        this.firstFrame = firstFrame;
        this.options = options;
        parser = new PictureSeeker(in, options, firstFrame);
        dpb = new DecodedPictureBuffer(options.maxBytes());
        scheduler = new PictureScheduler(options, dpb);
    }

    /** The next access unit, or null at the end. Its pictures are valid until the next call. */
    public @Nullable OutputUnit next() throws IOException {
        handedOut.forEach(picture -> picture.buffer.awaitsOutput = false);
        handedOut = List.of();
        while (!ended || !queue.ready().isEmpty()) {
            OutputUnit unit = step();
            if (unit != null && parser.passedFrames() + decodedFrames++ < firstFrame) {
                unit.pictures().forEach(picture -> picture.buffer.awaitsOutput = false);
            } else if (unit != null) {
                handedOut = unit.pictures();
                return unit;
            }
        }
        awaitUpTo(Long.MAX_VALUE);
        if (damage != null) {
            throw damage;
        }
        return null;
    }

    /** Starts one more picture if there is room for it; else finishes one, or an access unit, which it returns. */
    private @Nullable OutputUnit step() throws IOException {
        ParsedPicture coded = ended ? null : peek();
        boolean idle = scheduler.pending() == 0 && queue.ready().isEmpty();
        if (coded != null && (idle || hasRoom(coded))) {
            start(coded);
        } else if (!queue.ready().isEmpty()) {
            return finish(queue.ready().remove());
        } else {
            awaitUpTo(scheduler.finished());
        }
        return null;
    }

    private boolean hasRoom(ParsedPicture coded) {
        int limit = options.threads() == 1 ? 0 : PICTURES_PER_THREAD * options.threads();
        return scheduler.pending() < limit && dpb.hasRoom(coded.format(), READ_AHEAD_MEMORY);
    }

    private @Nullable ParsedPicture peek() throws IOException {
        if (upcoming != null) {
            return upcoming;
        }
        try {
            ParsedPicture coded = parser.next();
            if (coded == null) {
                end(null);
            } else {
                queue.announce(coded);
                dpb.applyReferencePictureSet(coded);
            }
            upcoming = coded;
        } catch (PictureException e) {
            end(e);
        }
        return upcoming;
    }

    private void start(ParsedPicture coded) {
        upcoming = null;
        try {
            Support.check(coded);
            checkLayersExist(coded.sets.vps());
            OutputPicture picture = scheduler.start(coded);
            if (options.outputs(coded)) {
                queue.add(picture);
            }
        } catch (BitstreamException e) {
            end(new PictureException(coded.name(), e));
        }
    }

    private void checkLayersExist(Vps vps) {
        for (int layerId : new TreeSet<>(options.layers())) {
            BitstreamException.check(
                    vps.layerIdx(layerId) >= 0 || vps.extensionProblem != null, "the stream has no layer " + layerId);
        }
    }

    private @Nullable OutputUnit finish(OutputUnit unit) throws IOException {
        awaitUpTo(unit.pictures().stream().mapToLong(p -> p.place).max().orElseThrow());
        List<OutputPicture> sound =
                unit.pictures().stream().filter(p -> p.place < soundPictures).toList();
        return sound.isEmpty() || !decodeMeasurements(sound)
                ? null
                : new OutputUnit(unit.poc(), sound, unit.baseSets());
    }

    /** Returns whether they are sound. They follow the output order, so damage ends the output right there. */
    private boolean decodeMeasurements(List<OutputPicture> pictures) {
        for (OutputPicture picture : pictures) {
            try {
                picture.decodeMeasurements(measurementDecoders.computeIfAbsent(
                        picture.picture().layerId, layer -> new MeasurementDecoder(options.maxBytes())));
            } catch (BitstreamException e) {
                // A damaged picture takes with it the measurements that the frames after it build on.
                end(damage != null ? damage : new PictureException(picture.name, e));
                queue.ready().clear();
                return false;
            }
        }
        return true;
    }

    /** Waits for every pending picture up to and including a place, or for the first damaged one. */
    private void awaitUpTo(long place) throws IOException {
        try {
            while (scheduler.pending() > 0 && scheduler.finished() <= place && scheduler.finished() < soundPictures) {
                scheduler.awaitOldest();
            }
        } catch (PictureException e) {
            soundPictures = scheduler.finished();
            end(e);
        }
    }

    private void end(@Nullable PictureException reason) {
        ended = true;
        damage = reason;
        queue.flush();
    }

    @Override
    public void close() {
        scheduler.close();
    }
}

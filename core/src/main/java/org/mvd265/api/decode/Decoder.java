package org.mvd265.api.decode;

import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.mvd265.api.media.Frame;
import org.mvd265.internal.core.decode.OutputPicture;
import org.mvd265.internal.core.decode.OutputUnit;
import org.mvd265.internal.core.decode.PictureException;
import org.mvd265.internal.core.decode.StreamDecoder;

/**
 * Decodes an Annex B byte stream of HEVC Main or Main 10, MV-HEVC or 3D-HEVC. For use by one thread at a time.
 *
 * <pre>{@code
 * try (Decoder decoder = Decoder.open(in, DecoderSettings.defaults())) {
 *     for (var unit = decoder.next(); unit.isPresent(); unit = decoder.next()) {
 *         unit.get().pictures().forEach(picture -> show(picture.layer(), picture.frame()));
 *     }
 * }
 * }</pre>
 */
public final class Decoder implements AutoCloseable {
    private final StreamDecoder decoder;
    private final List<Frame> spareFrames = new ArrayList<>();
    private boolean closed;

    private Decoder(StreamDecoder decoder) {
        this.decoder = decoder;
    }

    /** The stream is read as pictures are asked for, and stays the caller's to close. */
    public static Decoder open(InputStream in, DecoderSettings settings) {
        return new Decoder(new StreamDecoder(in, settings.options, settings.firstFrame));
    }

    /**
     * The next access unit in output order, or nothing at the end of the stream.
     *
     * @throws DamagedStreamException once every picture that precedes a damaged one has been returned
     * @throws java.io.InterruptedIOException if the thread is interrupted while it waits
     */
    public Optional<DecodedAccessUnit> next() throws IOException {
        if (closed) {
            throw new IllegalStateException("the decoder is closed");
        }
        try {
            return Optional.ofNullable(decoder.next()).map(this::copyOf);
        } catch (PictureException e) {
            throw new DamagedStreamException(e);
        }
    }

    /** Optional, for speed: lets the next access unit overwrite the frames of one that is no longer needed. */
    public void recycle(DecodedAccessUnit unit) {
        spareFrames.clear();
        unit.pictures().forEach(picture -> spareFrames.add(picture.frame()));
    }

    private DecodedAccessUnit copyOf(OutputUnit unit) {
        List<DecodedPicture> pictures = new ArrayList<>();
        for (OutputPicture picture : unit.pictures()) {
            Optional<Frame> spare = spareFrames.stream().filter(picture::fits).findFirst();
            spare.ifPresent(spareFrames::remove);
            pictures.add(new DecodedPicture(picture, spare.map(picture::copyTo).orElseGet(picture::toFrame)));
        }
        return new DecodedAccessUnit(unit, List.copyOf(pictures));
    }

    /** Stops the work on pictures that have not been returned. */
    @Override
    public void close() {
        closed = true;
        decoder.close();
    }
}

package org.mvd265.api.decode;

import java.io.IOException;
import java.io.InputStream;
import java.util.Optional;
import org.mvd265.internal.core.decode.PictureException;
import org.mvd265.internal.core.decode.StreamDecoder;

/**
 * Decodes an Annex B byte stream of HEVC Main, MV-HEVC or 3D-HEVC. For use by one thread at a time.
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
    private boolean closed;

    private Decoder(StreamDecoder decoder) {
        this.decoder = decoder;
    }

    /** The stream is read as pictures are asked for, and stays the caller's to close. */
    public static Decoder open(InputStream in, DecoderSettings settings) {
        return new Decoder(new StreamDecoder(in, settings.options));
    }

    /**
     * The next access unit in output order, or nothing at the end of the stream.
     *
     * @throws DamagedStreamException once every picture that precedes a damaged one has been returned
     * @throws InterruptedIOException if the thread is interrupted while it waits
     */
    public Optional<DecodedAccessUnit> next() throws IOException {
        if (closed) {
            throw new IllegalStateException("the decoder is closed");
        }
        try {
            return Optional.ofNullable(decoder.next()).map(DecodedAccessUnit::new);
        } catch (PictureException e) {
            throw new DamagedStreamException(e);
        }
    }

    /** Stops the work on pictures that have not been returned. */
    @Override
    public void close() {
        closed = true;
        decoder.close();
    }
}

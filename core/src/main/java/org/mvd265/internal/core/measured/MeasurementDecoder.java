package org.mvd265.internal.core.measured;

import org.jspecify.annotations.Nullable;
import org.mvd265.api.media.Measurements;
import org.mvd265.internal.core.bitstream.BitstreamException;
import org.mvd265.internal.core.header.SeiMessage;

/** Decodes one view's measurements, frame by frame in output order. */
public final class MeasurementDecoder {
    private static final FrameCoder.Wish NO_WISH = new FrameCoder.Wish() {};

    private final long maxBytes;
    private @Nullable FrameCoder frames;
    private int number;

    /** It refuses frames that would take more memory. */
    public MeasurementDecoder(long maxBytes) {
        this.maxBytes = maxBytes;
    }

    /** Throws a {@link BitstreamException} unless the values are those that the encoder had. */
    public Measurements decode(SeiMessage message) {
        FrameCoder coder = frames;
        frames = null;
        MeasurementSei sei = MeasurementSei.read(message);
        if (sei.number == 0) {
            coder = start(sei.shape);
        } else if (coder == null || sei.number != number + 1 || !sei.shape.equals(coder.shape)) {
            throw new BitstreamException("its depth measurements build on those of a frame that is missing");
        }
        Measurements decoded = coder.code(new RangeCoder.Reader(sei.data), NO_WISH);
        BitstreamException.check(
                MeasurementSei.checksum(decoded.values()) == sei.valuesChecksum,
                "the decoded depth measurements differ from their checksum");
        frames = coder;
        number = sei.number;
        return decoded;
    }

    private FrameCoder start(FrameShape shape) {
        if ((long) shape.samples() * FrameCoder.BYTES_PER_SAMPLE > maxBytes) {
            throw new BitstreamException("its depth measurements of " + shape.width() + "x" + shape.height()
                    + " need more than the " + (maxBytes >> 20) + " MiB of memory at hand");
        }
        return new FrameCoder(shape);
    }
}

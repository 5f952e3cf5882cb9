package org.mvd265.internal.core.measured;

import org.jspecify.annotations.Nullable;
import org.mvd265.api.media.Measurements;
import org.mvd265.internal.core.header.SeiMessage;

/** Codes one view's measurements, frame by frame in output order. */
public final class MeasurementEncoder {
    private final Bound bound;
    private @Nullable FrameCoder frames;
    private int number;

    /** A frame's message, and the values that it decodes to. */
    public record Coded(SeiMessage message, Measurements decoded) {}

    public MeasurementEncoder(Bound bound) {
        this.bound = bound;
    }

    /** A value that is not finite is a hole. After a {@code restart} nothing refers to earlier frames. */
    public Coded encode(Measurements frame, boolean restart) {
        Keys keys = Keys.thatHold(frame.values());
        FrameCoder coder = restart ? null : frames;
        int[] earlier = coder == null || coder.shape.keys() != keys ? new int[0] : coder.palette();
        FrameWish wish = new FrameWish(frame, keys, bound, earlier);
        if (coder == null || !coder.shape.equals(wish.shape)) {
            coder = new FrameCoder(wish.shape);
            frames = coder;
            number = 0;
        }
        RangeCoder.Writer out = new RangeCoder.Writer();
        Measurements decoded = coder.code(out, wish);
        int checksum = MeasurementSei.checksum(decoded.values());
        return new Coded(new MeasurementSei(wish.shape, number++, checksum, out.finish()).write(), decoded);
    }
}

package org.mvd265.internal.core.header;

import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.Optional;
import java.util.UUID;
import java.util.regex.Pattern;
import org.mvd265.api.media.Capture;

/** The user data that carries a picture's {@link Capture}: a UUID, a version, flags, and the time's digits if any. */
public final class CaptureSei {
    private static final byte[] UUID = HexFormat.of().parseHex("d36a90e45b7c4f1e8a2bc4175e09b6f3");
    private static final int HEADER_BYTES = UUID.length + 2;
    private static final byte VERSION = 1;
    private static final int PADDED_COLUMN = 1;
    private static final int PADDED_ROW = 2;
    private static final Pattern TIME = Pattern.compile("\\d{1,40}(\\.\\d{1,40})?");

    private CaptureSei() {}

    public static SeiMessage write(Capture capture) {
        String time = capture.time() == null ? "" : capture.time().toPlainString();
        ByteBuffer out =
                ByteBuffer.allocate(HEADER_BYTES + time.length()).put(UUID).put(VERSION);
        out.put((byte) ((capture.paddedColumn() ? PADDED_COLUMN : 0) | (capture.paddedRow() ? PADDED_ROW : 0)));
        return new SeiMessage(
                SeiMessage.USER_DATA_UNREGISTERED,
                out.put(time.getBytes(StandardCharsets.US_ASCII)).array());
    }

    /** Empty for any other message, and for another version: the pictures can be decoded all the same. */
    public static Optional<Capture> read(SeiMessage message) {
        byte[] bytes = message.payload;
        if (message.payloadType != SeiMessage.USER_DATA_UNREGISTERED
                || bytes.length < HEADER_BYTES
                || !Arrays.equals(bytes, 0, UUID.length, UUID, 0, UUID.length)
                || bytes[UUID.length] != VERSION) {
            return Optional.empty();
        }
        int flags = bytes[UUID.length + 1];
        String time = new String(bytes, HEADER_BYTES, bytes.length - HEADER_BYTES, StandardCharsets.US_ASCII);
        return Optional.of(new Capture(
                TIME.matcher(time).matches() ? new BigDecimal(time) : null,
                (flags & PADDED_COLUMN) != 0,
                (flags & PADDED_ROW) != 0));
    }
}

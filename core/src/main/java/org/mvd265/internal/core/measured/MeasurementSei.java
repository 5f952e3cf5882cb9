package org.mvd265.internal.core.measured;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.UUID;
import java.util.zip.CRC32;
import org.mvd265.internal.core.bitstream.BitstreamException;
import org.mvd265.internal.core.header.SeiMessage;

/** The user data that carries one frame's measurements. */
public final class MeasurementSei {
    /** The longest side of a frame. */
    public static final int MAX_SIDE = 8192;

    /** The latest. */
    static final int VERSION = 2;

    private static final byte[] UUID = HexFormat.of().parseHex("4be2c9a7d15f43b8a6e0937d5c18f26b");

    private static final int FLOAT_KEYS = 1;
    private static final int PALETTE = 2;

    /** The UUID, version, flags, size, number, checksum of the values, and the length of the extension. */
    private static final int HEADER_BYTES = UUID.length + 16;

    final FrameShape shape;

    /** How many frames have come since the restart; 0 is one. */
    final int number;

    final int valuesChecksum;
    final byte[] data;

    MeasurementSei(FrameShape shape, int number, int valuesChecksum, byte[] data) {
        this.shape = shape;
        this.number = number;
        this.valuesChecksum = valuesChecksum;
        this.data = data;
    }

    /** Whether a message is one of these, of any version. */
    public static boolean isOne(SeiMessage message) {
        return message.payloadType == SeiMessage.USER_DATA_UNREGISTERED
                && message.payload.length >= UUID.length
                && Arrays.equals(message.payload, 0, UUID.length, UUID, 0, UUID.length);
    }

    public int width() {
        return shape.width();
    }

    public int height() {
        return shape.height();
    }

    SeiMessage write() {
        ByteBuffer out = ByteBuffer.allocate(HEADER_BYTES + data.length + Integer.BYTES);
        out.put(UUID).put((byte) shape.version());
        out.put((byte) ((shape.keys() == Keys.FLOAT ? FLOAT_KEYS : 0) | (shape.hasPalette() ? PALETTE : 0)));
        out.putChar((char) shape.width()).putChar((char) shape.height());
        out.putInt(number).putInt(valuesChecksum).putChar((char) 0).put(data);
        return new SeiMessage(
                SeiMessage.USER_DATA_UNREGISTERED,
                out.putInt(checksum(out.array())).array());
    }

    /** Throws a {@link BitstreamException} if it is damaged. */
    public static MeasurementSei read(SeiMessage message) {
        byte[] bytes = message.payload;
        int end = bytes.length - Integer.BYTES;
        ByteBuffer in = ByteBuffer.wrap(bytes).position(UUID.length);
        BitstreamException.check(
                end > UUID.length && in.getInt(end) == checksum(bytes),
                "the depth measurements differ from their checksum");
        int version = in.get() & 255;
        if (version < 1 || version > VERSION) {
            throw BitstreamException.unsupported("depth measurements of version " + version);
        }
        BitstreamException.check(end >= HEADER_BYTES, "the depth measurements are cut short");
        int flags = BitstreamException.inRange("the measurements' flags", in.get(), 0, FLOAT_KEYS | PALETTE);
        FrameShape shape = new FrameShape(
                BitstreamException.inRange("the measurements' width", in.getChar(), 1, MAX_SIDE),
                BitstreamException.inRange("the measurements' height", in.getChar(), 1, MAX_SIDE),
                (flags & FLOAT_KEYS) != 0 ? Keys.FLOAT : Keys.WHOLE,
                (flags & PALETTE) != 0,
                version);
        int number = in.getInt();
        int valuesChecksum = in.getInt();
        int start = Math.min(end, HEADER_BYTES + in.getChar());
        return new MeasurementSei(shape, number, valuesChecksum, Arrays.copyOfRange(bytes, start, end));
    }

    /** Of all but the last four bytes. */
    private static int checksum(byte[] payload) {
        CRC32 crc = new CRC32();
        crc.update(payload, 0, payload.length - Integer.BYTES);
        return (int) crc.getValue();
    }

    /** Of the values as little-endian floats. */
    public static int checksum(float[] values) {
        CRC32 crc = new CRC32();
        ByteBuffer part = ByteBuffer.allocate(1 << 14).order(ByteOrder.LITTLE_ENDIAN);
        for (int at = 0; at < values.length; at += part.capacity() / Float.BYTES) {
            int count = Math.min(values.length - at, part.capacity() / Float.BYTES);
            part.asFloatBuffer().put(values, at, count);
            crc.update(part.array(), 0, count * Float.BYTES);
        }
        return (int) crc.getValue();
    }
}

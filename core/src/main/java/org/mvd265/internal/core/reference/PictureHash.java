package org.mvd265.internal.core.reference;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Optional;
import org.mvd265.internal.core.header.SeiMessage;
import org.mvd265.internal.core.picture.Picture;
import org.mvd265.internal.core.picture.Plane;

/** The kinds of decoded picture hash, in the order of hash_type. Each covers every plane of the uncropped picture. */
public enum PictureHash {
    MD5,
    CRC,
    CHECKSUM;

    private static final int CRC_POLYNOMIAL = 0x1021;

    /** The kind that a decoded picture hash SEI message holds, unless it is a reserved one. */
    public static Optional<PictureHash> kindOf(SeiMessage message) {
        int type = message.payload.length == 0 ? -1 : message.payload[0];
        return type >= 0 && type < values().length ? Optional.of(values()[type]) : Optional.empty();
    }

    public SeiMessage of(Picture picture) {
        ByteArrayOutputStream payload = new ByteArrayOutputStream();
        payload.write(ordinal());
        int bytes = (picture.format.bitDepth() + 7) / 8;
        for (Plane plane : picture.planes) {
            payload.writeBytes(
                    switch (this) {
                        case MD5 -> md5(plane, bytes);
                        case CRC -> crc(plane, bytes);
                        case CHECKSUM -> checksum(plane, bytes);
                    });
        }
        return new SeiMessage(SeiMessage.DECODED_PICTURE_HASH, payload.toByteArray());
    }

    private static byte[] md5(Plane plane, int bytes) {
        MessageDigest digest;
        try {
            digest = MessageDigest.getInstance("MD5");
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("this Java runtime has no MD5", e);
        }
        byte[] row = new byte[bytes * plane.width];
        for (int y = 0; y < plane.height; y++) {
            digest.update(row(plane, y, row));
        }
        return digest.digest();
    }

    /** Fills and returns {@code row}: a byte a sample, or two with the lower first. */
    private static byte[] row(Plane plane, int y, byte[] row) {
        int at = plane.index(0, y);
        if (row.length > plane.width) {
            ByteBuffer.wrap(row).order(ByteOrder.LITTLE_ENDIAN).asShortBuffer().put(plane.samples, at, plane.width);
            return row;
        }
        for (int x = 0; x < row.length; x++) {
            row[x] = (byte) plane.samples[at + x];
        }
        return row;
    }

    private static byte[] crc(Plane plane, int bytes) {
        int crc = 0xffff;
        byte[] row = new byte[bytes * plane.width];
        for (int y = 0; y < plane.height; y++) {
            for (byte value : row(plane, y, row)) {
                crc = shiftIn(crc, value);
            }
        }
        return ByteBuffer.allocate(2)
                .putShort((short) shiftIn(shiftIn(crc, 0), 0))
                .array();
    }

    private static int shiftIn(int previous, int value) {
        int crc = previous;
        for (int bit = 7; bit >= 0; bit--) {
            crc = ((crc << 1 | (value >> bit & 1)) & 0xffff) ^ ((crc >> 15) * CRC_POLYNOMIAL);
        }
        return crc;
    }

    private static byte[] checksum(Plane plane, int bytes) {
        int sum = 0;
        for (int y = 0; y < plane.height; y++) {
            for (int x = 0; x < plane.width; x++) {
                int sample = plane.samples[plane.index(x, y)];
                int mask = (x & 0xff) ^ (y & 0xff) ^ (x >> 8) ^ (y >> 8);
                sum += ((sample & 0xff) ^ mask) + (bytes > 1 ? (sample >> 8) ^ mask : 0);
            }
        }
        return ByteBuffer.allocate(4).putInt(sum).array();
    }
}

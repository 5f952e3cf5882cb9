package org.mvd265.internal.core.header;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.mvd265.api.media.DepthRepresentation;
import org.mvd265.internal.core.bitstream.BitReader;
import org.mvd265.internal.core.bitstream.BitWriter;
import org.mvd265.internal.core.bitstream.BitstreamException;

/**
 * The two SEI messages that carry a {@link DepthRepresentation}. The standard's has the range. It has no field for the
 * unit or for holes, so those follow in unregistered user data, which other decoders pass over.
 */
public final class DepthSei {
    private static final int UNIFORM_INVERSE_Z = 0;
    private static final int UNIFORM_DISPARITY = 1;

    /** z_near_flag, z_far_flag, d_min_flag and d_max_flag, the first in the highest bit. */
    private static final int Z_FLAGS = 0b1100;

    private static final int D_FLAGS = 0b0011;
    private static final int EXPONENT_BIAS = 31;
    private static final int MANTISSA_BITS = 32;

    /** The user data is this UUID, a byte for the version, one of flags, and the unit as a big-endian double. */
    private static final byte[] UUID = HexFormat.of().parseHex("7c1f5ad2b8e34a6f9d40c65e21b7f389");

    private static final int USER_DATA_BYTES = UUID.length + 2 + Double.BYTES;
    private static final byte VERSION = 1;
    private static final int HOLES = 1;
    private static final int WHOLE_NUMBERS = 2;
    private static final int MEASUREMENTS = 4;

    private DepthSei() {}

    /**
     * The messages for one layer.
     *
     * @param refViewId the view that disparities are measured against
     * @param measured whether each picture brings its measurements, so that a decoder can tell when they are lost
     */
    public static List<SeiMessage> write(DepthRepresentation depth, int refViewId, boolean measured) {
        BitWriter out = new BitWriter();
        boolean distance = depth.quantity() == DepthRepresentation.Quantity.DISTANCE;
        out.u(4, distance ? Z_FLAGS : D_FLAGS);
        out.ue(distance ? UNIFORM_INVERSE_Z : UNIFORM_DISPARITY);
        if (distance) {
            writeNumber(out, depth.near());
            writeNumber(out, depth.far());
        } else {
            out.ue(refViewId);
            writeNumber(out, depth.far() * pixels(depth.unit()));
            writeNumber(out, depth.near() * pixels(depth.unit()));
        }
        if ((out.position() & 7) != 0) {
            out.trailingBits();
        }
        ByteBuffer userData = ByteBuffer.allocate(USER_DATA_BYTES).put(UUID).put(VERSION);
        userData.put((byte) ((depth.holes() ? HOLES : 0)
                | (depth.wholeNumbers() ? WHOLE_NUMBERS : 0)
                | (measured ? MEASUREMENTS : 0)));
        return List.of(
                new SeiMessage(SeiMessage.DEPTH_REPRESENTATION, out.toByteArray()),
                new SeiMessage(
                        SeiMessage.USER_DATA_UNREGISTERED,
                        userData.putDouble(depth.unit()).array()));
    }

    /**
     * What an SEI NAL unit says of depth. Null if that is nothing, or damaged, or a mapping other than the two linear
     * in disparity: the pictures can be decoded all the same.
     */
    public static @Nullable DepthRepresentation read(byte[] rbsp) {
        try {
            DepthRepresentation depth = null;
            for (SeiMessage message : SeiMessage.read(rbsp)) {
                if (message.payloadType == SeiMessage.DEPTH_REPRESENTATION) {
                    depth = readRange(new BitReader(message.payload));
                } else if (depth != null && isOurs(message)) {
                    depth = withUserData(depth, ByteBuffer.wrap(message.payload).position(UUID.length + 1));
                }
            }
            return depth;
        } catch (BitstreamException | IllegalArgumentException e) {
            return null;
        }
    }

    /** Whether a message says that each picture of its layer brings measurements. */
    public static boolean promisesMeasurements(SeiMessage message) {
        return isOurs(message) && (message.payload[UUID.length + 1] & MEASUREMENTS) != 0;
    }

    private static @Nullable DepthRepresentation readRange(BitReader in) {
        int flags = in.u(4, 0);
        int type = in.ue(0);
        if ((flags & D_FLAGS) != 0) {
            in.ue(0); // disparity_ref_view_id
        }
        double[] numbers = new double[4];
        for (int i = 0; i < numbers.length; i++) {
            numbers[i] = (flags >> (3 - i) & 1) != 0 ? readNumber(in) : 0;
        }
        if (type == UNIFORM_INVERSE_Z && (flags & Z_FLAGS) == Z_FLAGS) {
            return new DepthRepresentation(
                    DepthRepresentation.Quantity.DISTANCE, Math.abs(numbers[0]), Math.abs(numbers[1]), 0, false, false);
        }
        return type == UNIFORM_DISPARITY && (flags & D_FLAGS) == D_FLAGS
                ? new DepthRepresentation(
                        DepthRepresentation.Quantity.DISPARITY, numbers[3], numbers[2], 1, false, false)
                : null;
    }

    private static boolean isOurs(SeiMessage message) {
        return message.payloadType == SeiMessage.USER_DATA_UNREGISTERED
                && message.payload.length >= USER_DATA_BYTES
                && Arrays.equals(message.payload, 0, UUID.length, UUID, 0, UUID.length)
                && message.payload[UUID.length] == VERSION;
    }

    private static DepthRepresentation withUserData(DepthRepresentation range, ByteBuffer data) {
        int flags = data.get();
        double unit = data.getDouble();
        double scale = range.quantity() == DepthRepresentation.Quantity.DISTANCE ? 1 : pixels(unit);
        return new DepthRepresentation(
                range.quantity(),
                range.near() / scale,
                range.far() / scale,
                unit,
                (flags & WHOLE_NUMBERS) != 0,
                (flags & HOLES) != 0);
    }

    private static double pixels(double unit) {
        return unit == 0 ? 1 : unit;
    }

    /** depth_rep_info_element(), with no more of the mantissa than is needed. */
    private static void writeNumber(BitWriter out, double value) {
        int exponent = Math.max(0, Math.getExponent(value) + EXPONENT_BIAS);
        if (exponent > 126) {
            throw new IllegalArgumentException("the depth value " + value + " is too large for a stream");
        }
        double scaled = Math.scalb(Math.abs(value), EXPONENT_BIAS - Math.max(1, exponent));
        int mantissa = (int) (long) Math.scalb(scaled - (exponent == 0 ? 0 : 1), MANTISSA_BITS);
        int length = Math.max(1, MANTISSA_BITS - Integer.numberOfTrailingZeros(mantissa));
        out.flag(value < 0);
        out.u(7, exponent);
        out.u(5, length - 1);
        out.u(length, mantissa >>> (MANTISSA_BITS - length));
    }

    private static double readNumber(BitReader in) {
        int sign = in.flag(false) ? -1 : 1;
        int exponent = in.u(7, 0);
        int length = in.u(5, 0) + 1;
        double fraction = Math.scalb((double) Integer.toUnsignedLong(in.u(length, 0)), -length);
        return sign * Math.scalb(fraction + (exponent == 0 ? 0 : 1), Math.max(1, exponent) - EXPONENT_BIAS);
    }
}

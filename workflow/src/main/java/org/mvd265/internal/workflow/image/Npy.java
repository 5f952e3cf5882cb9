package org.mvd265.internal.workflow.image;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.mvd265.internal.workflow.file.InputException;

/** NumPy's file of one array: of two dimensions, or of more where the others are 1, as networks leave them. */
public final class Npy {
    static final String MAGIC = "\u0093NUMPY";

    private static final Pattern TYPE =
            Pattern.compile("['\"]descr['\"]\\s*:\\s*['\"]([<>|=]?)(f[248]|[ui][1248])['\"]");
    private static final Pattern SHAPE = Pattern.compile("['\"]shape['\"]\\s*:\\s*\\(([\\d,\\sL]{0,200})\\)");
    private static final Pattern FORTRAN_ORDER = Pattern.compile("['\"]fortran_order['\"]\\s*:\\s*True");
    private static final int ALIGNMENT = 64;

    private Npy() {}

    static NumberImage read(Path file, byte[] bytes) throws InputException {
        ByteBuffer data = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
        String header = header(file, data);
        Matcher type = TYPE.matcher(header);
        if (!type.find()) {
            throw new InputException(file, "does not hold integers or floats of 2, 4 or 8 bytes");
        }
        long[] sides = sides(file, header);
        String kind = type.group(2);
        NumberImage.checkLength(file, sides[1], sides[0], kind.charAt(1) - '0', data.remaining());
        int height = (int) sides[0];
        int width = (int) sides[1];
        data.order(type.group(1).equals(">") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
        boolean byColumns = FORTRAN_ORDER.matcher(header).find();
        float[] values = new float[width * height];
        for (int i = 0; i < values.length; i++) {
            values[byColumns ? i % height * width + i / height : i] = next(data, kind);
        }
        return new NumberImage(
                width, height, kind.equals("u1") ? 8 : kind.equals("u2") ? 16 : NumberImage.FLOATS, values);
    }

    /** A file of 32-bit floats. */
    public static byte[] write(NumberImage image) {
        byte[] header = floatHeader(image.height() + ", " + image.width());
        byte[] numbers = floats(image.values());
        return ByteBuffer.allocate(header.length + numbers.length)
                .put(header)
                .put(numbers)
                .array();
    }

    /** The start of a file of so many frames, each of which follows as its {@link #floats}. */
    public static byte[] stackHeader(int frames, int width, int height) {
        return floatHeader(frames + ", " + height + ", " + width);
    }

    public static byte[] floats(float[] values) {
        ByteBuffer out = ByteBuffer.allocate(Float.BYTES * values.length).order(ByteOrder.LITTLE_ENDIAN);
        out.asFloatBuffer().put(values);
        return out.array();
    }

    private static byte[] floatHeader(String shape) {
        String fields = "{'descr': '<f4', 'fortran_order': False, 'shape': (" + shape + "), }";
        int before = MAGIC.length() + 4;
        String header = fields + " ".repeat(-(before + fields.length() + 1) & (ALIGNMENT - 1)) + "\n";
        ByteBuffer out = ByteBuffer.allocate(before + header.length());
        out.order(ByteOrder.LITTLE_ENDIAN).put((MAGIC + "\1\0").getBytes(StandardCharsets.ISO_8859_1));
        return out.putShort((short) header.length())
                .put(header.getBytes(StandardCharsets.US_ASCII))
                .array();
    }

    /** Leaves the buffer at the first number. */
    private static String header(Path file, ByteBuffer data) throws InputException {
        int version = MAGIC.length();
        if (data.limit() >= version + 2 + Integer.BYTES) {
            data.position(version + 2);
            int length = data.get(version) == 1 ? data.getChar() : data.getInt();
            if (length >= 0 && length <= data.remaining()) {
                byte[] text = new byte[length];
                data.get(text);
                return new String(text, StandardCharsets.ISO_8859_1);
            }
        }
        throw new InputException(file, "the image is cut short");
    }

    private static long[] sides(Path file, String header) throws InputException {
        Matcher shape = SHAPE.matcher(header);
        String listed = shape.find() ? shape.group(1) : "";
        long[] sides = Pattern.compile("\\d{1,9}")
                .matcher(listed)
                .results()
                .mapToLong(side -> Long.parseLong(side.group()))
                .filter(side -> side != 1)
                .toArray();
        if (sides.length != 2) {
            throw new InputException(
                    file,
                    "holds an array of shape (" + listed.replaceAll("\\s+", " ")
                            + "), not one depth map; save a file for each frame");
        }
        return sides;
    }

    private static float next(ByteBuffer data, String kind) {
        return switch (kind) {
            case "f2" -> fromHalf(data.getChar());
            case "f4" -> data.getFloat();
            case "f8" -> (float) data.getDouble();
            case "u1" -> data.get() & 255;
            case "i1" -> data.get();
            case "u2" -> data.getChar();
            case "i2" -> data.getShort();
            case "u4" -> (float) Integer.toUnsignedLong(data.getInt());
            case "i4" -> (float) data.getInt();
            default -> (float) data.getLong();
        };
    }

    private static float fromHalf(int bits) {
        int exponent = bits >> 10 & 31;
        int fraction = bits & 1023;
        float size = exponent == 31
                ? Float.NaN
                : Math.scalb((float) (exponent == 0 ? fraction : 1024 + fraction), Math.max(1, exponent) - 25);
        return bits >> 15 == 0 ? size : -size;
    }
}

package org.mvd265.internal.workflow.image;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.mvd265.internal.workflow.file.InputException;

/**
 * What an NPY file says of its array: frames by rows by columns. Networks leave dimensions of 1, which are ignored.
 *
 * @param type NumPy's letter and size, such as f4
 * @param bytes its own length
 */
public record NpyHeader(int frames, int height, int width, String type, ByteOrder order, boolean byColumns, int bytes) {
    public static final int MAX_BYTES = 1 << 16;
    public static final String MAGIC = "\u0093NUMPY";

    private static final Pattern TYPE =
            Pattern.compile("['\"]descr['\"]\\s*:\\s*['\"]([<>|=]?)(f[248]|[ui][1248])['\"]");
    private static final Pattern SHAPE = Pattern.compile("['\"]shape['\"]\\s*:\\s*\\(([\\d,\\sL]{0,200})\\)");
    private static final Pattern FORTRAN_ORDER = Pattern.compile("['\"]fortran_order['\"]\\s*:\\s*True");

    /** A last dimension of up to so many holds the channels of a picture. */
    private static final int MOST_CHANNELS = 4;

    /** Leaves the stream at the first number. */
    public static NpyHeader read(Object file, InputStream in) throws IOException {
        boolean isShort = take(file, in, MAGIC.length() + 2).get(MAGIC.length()) == 1;
        ByteBuffer field = take(file, in, isShort ? Short.BYTES : Integer.BYTES);
        int length = isShort ? field.getChar() : field.getInt();
        String text = new String(take(file, in, length).array(), StandardCharsets.ISO_8859_1);
        Matcher type = TYPE.matcher(text);
        if (!type.find()) {
            throw new InputException(file, "does not hold integers or floats of 2, 4 or 8 bytes");
        }
        int[] sides = sides(file, text);
        return new NpyHeader(
                sides.length == 2 ? 1 : sides[0],
                sides[sides.length - 2],
                sides[sides.length - 1],
                type.group(2),
                type.group(1).equals(">") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN,
                FORTRAN_ORDER.matcher(text).find(),
                MAGIC.length() + 2 + field.capacity() + length);
    }

    private static ByteBuffer take(Object file, InputStream in, int count) throws IOException {
        byte[] bytes = in.readNBytes(Math.max(0, Math.min(MAX_BYTES, count)));
        if (bytes.length != count) {
            throw new InputException(file, "the image is cut short");
        }
        return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
    }

    private static int[] sides(Object file, String text) throws InputException {
        Matcher shape = SHAPE.matcher(text);
        String listed = shape.find() ? shape.group(1) : "";
        int[] sides = Pattern.compile("\\d{1,9}")
                .matcher(listed)
                .results()
                .mapToInt(side -> Integer.parseInt(side.group()))
                .filter(side -> side != 1)
                .toArray();
        if (sides.length != 2 && (sides.length != 3 || sides[2] <= MOST_CHANNELS)) {
            throw new InputException(
                    file,
                    "holds an array of shape (" + listed.replaceAll("\\s+", " ")
                            + "), not one depth map, nor frames by rows by columns");
        }
        return sides;
    }

    public boolean isStack() {
        return frames != 1;
    }

    public int sampleBytes() {
        return type.charAt(1) - '0';
    }

    /** As a {@link NumberImage} counts them. */
    public int bits() {
        return type.equals("u1") ? 8 : type.equals("u2") ? 16 : NumberImage.FLOATS;
    }

    /** Takes one frame's numbers. */
    public NumberImage frame(ByteBuffer data) {
        data.order(order);
        float[] values = new float[width * height];
        for (int i = 0; i < values.length; i++) {
            values[byColumns ? i % height * width + i / height : i] = next(data, type);
        }
        return new NumberImage(width, height, bits(), values);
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

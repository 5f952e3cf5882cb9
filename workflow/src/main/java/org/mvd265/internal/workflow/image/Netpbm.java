package org.mvd265.internal.workflow.image;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.FloatBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import org.mvd265.internal.workflow.file.InputException;

/** PGM and PFM. Samples are taken as stored, which general readers do not do: they scale them to a brightness. */
public final class Netpbm {
    private static final int MAX_WORD = 64;

    private final Path file;
    private final byte[] bytes;
    private int at;

    private Netpbm(Path file, byte[] bytes) {
        this.file = file;
        this.bytes = bytes;
        at = 2;
    }

    static NumberImage read(Path file, byte[] bytes) throws InputException {
        Netpbm parser = new Netpbm(file, bytes);
        int width = parser.wholeNumber();
        int height = parser.wholeNumber();
        return switch (bytes[1]) {
            case 'f' -> parser.floats(width, height, 1);
            case 'F' -> parser.floats(width, height, 3);
            default -> parser.integers(width, height, bytes[1] == '2');
        };
    }

    /** A little-endian PFM file. */
    public static byte[] write(NumberImage image) {
        byte[] header =
                ("Pf\n" + image.width() + " " + image.height() + "\n-1.0\n").getBytes(StandardCharsets.US_ASCII);
        ByteBuffer out = ByteBuffer.allocate(header.length + Float.BYTES * image.values().length);
        FloatBuffer rows = out.put(header).order(ByteOrder.LITTLE_ENDIAN).asFloatBuffer();
        for (int y = image.height() - 1; y >= 0; y--) {
            rows.put(image.values(), y * image.width(), image.width());
        }
        return out.array();
    }

    /** The sign of the scale gives the byte order. Its size is left aside, as stereo benchmarks' own readers do. */
    private NumberImage floats(int width, int height, int planes) throws InputException {
        String scale = word();
        if (!scale.matches("[-+]?[\\d.]+([eE][-+]?\\d+)?")) {
            throw damaged(scale);
        }
        ByteBuffer data = data(width, height, planes * Float.BYTES);
        data.order(scale.startsWith("-") ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN);
        float[] values = new float[width * height];
        for (int i = 0; i < values.length; i++) {
            float value = data.getFloat();
            for (int plane = 1; plane < planes; plane++) {
                NumberImage.checkGrey(file, value, data.getFloat());
            }
            values[(height - 1 - i / width) * width + i % width] = value;
        }
        return new NumberImage(width, height, NumberImage.FLOATS, values);
    }

    private NumberImage integers(int width, int height, boolean text) throws InputException {
        int largest = wholeNumber();
        if (largest < 1 || largest > Character.MAX_VALUE) {
            throw damaged(Integer.toString(largest));
        }
        int bits = largest > 255 ? 16 : 8;
        ByteBuffer data = data(width, height, text ? 1 : bits / 8);
        float[] values = new float[width * height];
        for (int i = 0; i < values.length; i++) {
            values[i] = text ? wholeNumber() : bits == 16 ? data.getChar() : data.get() & 255;
            if (values[i] >= 1 << bits) {
                throw new InputException(file, "holds a sample above the largest that its header states");
            }
        }
        return new NumberImage(width, height, bits, values);
    }

    /** One blank ends the header. After CR LF, binary samples would be read a byte early. */
    private ByteBuffer data(int width, int height, int sampleBytes) throws InputException {
        int length = bytes.length - at - 1;
        NumberImage.checkLength(file, width, height, sampleBytes, length);
        if (bytes[1] != '2' && bytes[at] == '\r' && length > width * height * sampleBytes) {
            throw new InputException(file, "has CR LF after its header; write it in binary mode, with LF alone");
        }
        return ByteBuffer.wrap(bytes).position(at + 1);
    }

    private int wholeNumber() throws InputException {
        String word = word();
        if (!word.matches("\\d{1,9}")) {
            throw damaged(word);
        }
        return Integer.parseInt(word);
    }

    private String word() {
        for (boolean comment = false; at < bytes.length && (comment || endsWord(bytes[at])); at++) {
            comment = bytes[at] == '#' || (comment && bytes[at] != '\n' && bytes[at] != '\r');
        }
        int start = at;
        while (at < bytes.length && at - start < MAX_WORD && !endsWord(bytes[at])) {
            at++;
        }
        return new String(bytes, start, at - start, StandardCharsets.ISO_8859_1);
    }

    private static boolean endsWord(byte value) {
        return value == '#' || Character.isWhitespace(value);
    }

    private InputException damaged(String word) {
        return new InputException(
                file,
                word.isEmpty()
                        ? "the image is cut short"
                        : "has " + InputException.quote(word) + " where a number of its header or its samples belongs");
    }
}

package org.mvd265.internal.workflow.image;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import org.mvd265.internal.workflow.file.InputException;

/** NumPy's file of one array: of two dimensions, or of more where the others are 1, as networks leave them. */
public final class Npy {
    private static final int ALIGNMENT = 64;

    private Npy() {}

    static NumberImage read(Path file, byte[] bytes) throws IOException {
        NpyHeader header = NpyHeader.read(file, new ByteArrayInputStream(bytes));
        if (header.isStack()) {
            throw new InputException(file, "holds several depth maps, so it cannot be one of a numbered sequence");
        }
        NumberImage.checkLength(
                file, header.width(), header.height(), header.sampleBytes(), bytes.length - header.bytes());
        return header.frame(ByteBuffer.wrap(bytes).position(header.bytes()));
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
        int before = NpyHeader.MAGIC.length() + 4;
        String header = fields + " ".repeat(-(before + fields.length() + 1) & (ALIGNMENT - 1)) + "\n";
        ByteBuffer out = ByteBuffer.allocate(before + header.length());
        out.order(ByteOrder.LITTLE_ENDIAN).put((NpyHeader.MAGIC + "\1\0").getBytes(StandardCharsets.ISO_8859_1));
        return out.putShort((short) header.length())
                .put(header.getBytes(StandardCharsets.US_ASCII))
                .array();
    }
}

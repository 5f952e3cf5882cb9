package org.mvd265.internal.workflow.image;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Pattern;
import org.mvd265.internal.workflow.file.InputException;
import org.mvd265.internal.workflow.file.Limits;

/**
 * One plane of numbers, row by row from the top.
 *
 * @param bits 8 or 16 if they are unsigned integers of that size; else {@link #FLOATS}
 */
@SuppressWarnings("ArrayRecordComponent")
public record NumberImage(int width, int height, int bits, float[] values) {
    public static final int FLOATS = 32;

    private static final Pattern NAME = Pattern.compile("(?is).*\\.(pfm|pgm|npy|exr)");

    /** More than a picture of the largest size takes. */
    private static final int MAX_FILE_BYTES = 1 << 30;

    /** Whether a file has the name of a format that {@link #read} takes. */
    public static boolean isNamed(Path file) {
        return NAME.matcher(file.toString()).matches();
    }

    /** The format is told from the first bytes. */
    public static NumberImage read(Path file) throws IOException {
        if (Files.size(file) > MAX_FILE_BYTES) {
            throw new InputException(file, "is beyond the limit of 1 GiB for an image");
        }
        byte[] bytes = Files.readAllBytes(file);
        String start = new String(bytes, 0, Math.min(bytes.length, 6), StandardCharsets.ISO_8859_1);
        if (start.startsWith(NpyHeader.MAGIC)) {
            return Npy.read(file, bytes);
        }
        if (start.startsWith(Exr.MAGIC)) {
            return Exr.read(file, bytes);
        }
        if (start.matches("(?s)P[fF25].*")) {
            return Netpbm.read(file, bytes);
        }
        throw new InputException(file, "is not a PFM, PGM, NPY or EXR image");
    }

    /** Refuses a size beyond the limits, and a file that is too short for it. */
    static void checkLength(Path file, long width, long height, int sampleBytes, long available) throws InputException {
        Limits.checkSize(file, width, height, 1, 1);
        if (available < width * height * sampleBytes) {
            throw new InputException(file, "the image is cut short");
        }
    }

    /** Takes a plane for depth only if another of the same image is its copy. */
    static void checkGrey(Path file, float value, float other) throws InputException {
        if (Float.compare(value, other) != 0) {
            throw new InputException(file, "is in colour, but a depth map must be grey");
        }
    }
}

package org.mvd265.api.media;

/**
 * A depth map in its source's own values, such as millimetres, and at its own size.
 *
 * @param values row by row, with NaN for a hole. The array is not copied.
 */
@SuppressWarnings("ArrayRecordComponent")
public record Measurements(int width, int height, float[] values) {
    /** Refuses values that do not fill the size. */
    public Measurements {
        if (width <= 0 || height <= 0 || (long) width * height != values.length) {
            throw new IllegalArgumentException(values.length + " values do not fill " + width + "x" + height);
        }
    }

    /** A copy of another size, by the nearest sample. A side that differs by one was padded, and is not stretched. */
    public Measurements resized(int newWidth, int newHeight) {
        if (newWidth == width && newHeight == height) {
            return new Measurements(width, height, values.clone());
        }
        float[] resized = new float[Math.multiplyExact(newWidth, newHeight)];
        for (int y = 0; y < newHeight; y++) {
            int row = source(y, newHeight, height) * width;
            for (int x = 0; x < newWidth; x++) {
                resized[y * newWidth + x] = values[row + source(x, newWidth, width)];
            }
        }
        return new Measurements(newWidth, newHeight, resized);
    }

    private static int source(int position, int newSide, int side) {
        return Math.abs(newSide - side) <= 1
                ? Math.min(position, side - 1)
                : (int) ((2L * position + 1) * side / (2L * newSide));
    }
}

package org.mvd265.internal.workflow.video;

import org.mvd265.api.media.Frame;

/** RGB to 4:2:0 with BT.709's matrix, in limited range. The factors are for 8 bits, in units of 2^-16. */
final class RgbConverter {
    private static final int GAIN_BITS = 24;
    private static final int SHIFT = 16 + GAIN_BITS;

    /** For Y, Cb and Cr: of green, blue and red. */
    private static final int[][] FACTORS = {{40254, 4064, 11966}, {-22188, 28784, -6596}, {-26145, -2639, 28784}};

    private RgbConverter() {}

    /** {@code white} is the source's value that stands for 255 in 8 bits. */
    static void convert(Raster source, int white, Frame frame, int left, int top) {
        int step = 1 << frame.bitDepth() - 8;
        long gain = Math.round(255.0 * step / white * (1 << GAIN_BITS));
        int[][] gbr = new int[3][frame.width()];
        int[] luma = Planes.newRow(frame, 0);
        int[][] sums = new int[3][frame.width() / 2];
        int[] chroma = Planes.newRow(frame, 1);
        for (int y = 0; y < frame.height(); y++) {
            for (int band = 0; band < 3; band++) {
                source.getRow(band, left, top + y, gbr[band]);
                addPairs(gbr[band], sums[band], y % 2 == 0);
            }
            weigh(gbr, FACTORS[0], gain, SHIFT, 16 * step, luma);
            Planes.writeRow(frame, 0, y, luma);
            for (int cIdx = 1; cIdx < 3 && y % 2 == 1; cIdx++) {
                weigh(sums, FACTORS[cIdx], gain, SHIFT + 2, 128 * step, chroma);
                Planes.writeRow(frame, cIdx, y / 2, chroma);
            }
        }
    }

    private static void addPairs(int[] row, int[] sums, boolean anew) {
        for (int x = 0; x < sums.length; x++) {
            sums[x] = (anew ? 0 : sums[x]) + row[2 * x] + row[2 * x + 1];
        }
    }

    private static void weigh(int[][] gbr, int[] factors, long gain, int shift, int zero, int[] row) {
        int[] green = gbr[0];
        int[] blue = gbr[1];
        int[] red = gbr[2];
        long perGreen = gain * factors[0];
        long perBlue = gain * factors[1];
        long perRed = gain * factors[2];
        long rounding = 1L << shift - 1;
        for (int x = 0; x < row.length; x++) {
            row[x] = zero + (int) (perGreen * green[x] + perBlue * blue[x] + perRed * red[x] + rounding >> shift);
        }
    }
}

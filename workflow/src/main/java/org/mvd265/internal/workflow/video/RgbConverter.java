package org.mvd265.internal.workflow.video;

import org.mvd265.api.media.Frame;

/** RGB to 4:2:0 with BT.709's matrix, in limited range. The factors are for 8 bits, in units of 2^-16. */
final class RgbConverter {
    private static final int GAIN_BITS = 24;
    private static final int SHIFT = 16 + GAIN_BITS;

    private RgbConverter() {}

    /** {@code white} is the source's value that stands for 255 in 8 bits. */
    static void convert(Raster source, int white, Frame frame, int left, int top) {
        int step = 1 << frame.bitDepth() - 8;
        long gain = Math.round(255.0 * step / white * (1 << GAIN_BITS));
        int[][] luma = {Planes.newRow(frame, 0), Planes.newRow(frame, 0)};
        int[] blue = Planes.newRow(frame, 1);
        int[] red = Planes.newRow(frame, 2);
        for (int y = 0; y < frame.height(); y += 2) {
            for (int x = 0; x < blue.length; x++) {
                long cb = 0;
                long cr = 0;
                for (int i = 0; i < 4; i++) {
                    int column = 2 * x + (i & 1);
                    int row = top + y + (i >> 1);
                    long g = source.at(0, left + column, row);
                    long b = source.at(1, left + column, row);
                    long r = source.at(2, left + column, row);
                    luma[i >> 1][column] = 16 * step + round(gain * (11966 * r + 40254 * g + 4064 * b), SHIFT);
                    cb += 28784 * b - 6596 * r - 22188 * g;
                    cr += 28784 * r - 26145 * g - 2639 * b;
                }
                blue[x] = 128 * step + round(gain * cb, SHIFT + 2);
                red[x] = 128 * step + round(gain * cr, SHIFT + 2);
            }
            Planes.writeRow(frame, 0, y, luma[0]);
            Planes.writeRow(frame, 0, y + 1, luma[1]);
            Planes.writeRow(frame, 1, y / 2, blue);
            Planes.writeRow(frame, 2, y / 2, red);
        }
    }

    private static int round(long value, int shift) {
        return (int) (value + (1L << shift - 1) >> shift);
    }
}

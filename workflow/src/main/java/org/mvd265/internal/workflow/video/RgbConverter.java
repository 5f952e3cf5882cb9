package org.mvd265.internal.workflow.video;

import org.mvd265.api.media.Frame;

/** RGB to 4:2:0 with BT.709's matrix, in limited range. The factors are in units of 2^-16. */
final class RgbConverter {
    private RgbConverter() {}

    static void convert(Raster source, Frame frame, int left, int top) {
        int width = frame.width();
        int shift = source.bitDepth() + 8;
        for (int y = 0, to = 0; y < frame.height(); y += 2) {
            for (int x = 0; x < width; x += 2, to++) {
                long cb = 0;
                long cr = 0;
                for (int i = 0; i < 4; i++) {
                    int column = x + (i & 1);
                    int row = y + (i >> 1);
                    long g = source.at(0, left + column, top + row);
                    long b = source.at(1, left + column, top + row);
                    long r = source.at(2, left + column, top + row);
                    frame.plane(0)[row * width + column] = scale(11966 * r + 40254 * g + 4064 * b, shift, 16);
                    cb += 28784 * b - 6596 * r - 22188 * g;
                    cr += 28784 * r - 26145 * g - 2639 * b;
                }
                frame.plane(1)[to] = scale(cb, shift + 2, 128);
                frame.plane(2)[to] = scale(cr, shift + 2, 128);
            }
        }
    }

    private static byte scale(long sum, int shift, int offset) {
        return (byte) (offset + (sum + (1L << shift - 1) >> shift));
    }
}

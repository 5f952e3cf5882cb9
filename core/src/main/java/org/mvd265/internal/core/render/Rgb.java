package org.mvd265.internal.core.render;

import org.mvd265.api.media.Frame;

/** Converts between limited-range BT.709 4:2:0 pictures and pixels packed as 0xRRGGBB. */
public final class Rgb {
    private static final int BITS = 12;
    private static final int HALF = 1 << (BITS - 1);

    private Rgb() {}

    public static void fromFrame(Frame frame, int[] pixels) {
        int width = frame.width();
        byte[] luma = frame.plane(0);
        for (int y = 0; y < frame.height(); y++) {
            for (int x = 0; x < width; x += 2) {
                int chromaAt = (y >> 1) * (width >> 1) + (x >> 1);
                int cb = (frame.plane(1)[chromaAt] & 0xff) - 128;
                int cr = (frame.plane(2)[chromaAt] & 0xff) - 128;
                for (int at = y * width + x, end = at + 2; at < end; at++) {
                    int grey = 4769 * ((luma[at] & 0xff) - 16) + HALF;
                    pixels[at] = clip(grey + 7343 * cr) << 16
                            | clip(grey - 873 * cb - 2183 * cr) << 8
                            | clip(grey + 8652 * cb);
                }
            }
        }
    }

    public static void toFrame(int[] pixels, Frame frame) {
        int width = frame.width();
        for (int y = 0; y < frame.height(); y += 2) {
            for (int x = 0; x < width; x += 2) {
                int cb = 0;
                int cr = 0;
                for (int i = 0; i < 4; i++) {
                    int at = (y + (i >> 1)) * width + x + (i & 1);
                    int red = pixels[at] >> 16 & 0xff;
                    int green = pixels[at] >> 8 & 0xff;
                    int blue = pixels[at] & 0xff;
                    frame.plane(0)[at] = (byte) (16 + ((748 * red + 2516 * green + 254 * blue + HALF) >> BITS));
                    cb += -412 * red - 1387 * green + 1799 * blue;
                    cr += 1799 * red - 1634 * green - 165 * blue;
                }
                int chromaAt = (y >> 1) * (width >> 1) + (x >> 1);
                frame.plane(1)[chromaAt] = (byte) (128 + ((cb / 4 + HALF) >> BITS));
                frame.plane(2)[chromaAt] = (byte) (128 + ((cr / 4 + HALF) >> BITS));
            }
        }
    }

    private static int clip(int scaled) {
        return Math.max(0, Math.min(255, scaled >> BITS));
    }
}

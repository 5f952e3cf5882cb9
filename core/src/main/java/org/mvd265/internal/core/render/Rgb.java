package org.mvd265.internal.core.render;

import org.mvd265.api.media.Frame;

/** Converts between 4:2:0 pictures and pixels packed as 0xRRGGBB. */
public final class Rgb {
    /** With BT.709's matrix. */
    public static final Rgb LIMITED_RANGE = new Rgb(false, 0.2126, 0.0722);

    public static final Rgb FULL_RANGE = new Rgb(true, 0.2126, 0.0722);

    private static final int BITS = 12;
    private static final int HALF = 1 << (BITS - 1);

    private final double kr;
    private final double kb;
    private final double kg;

    private final int black;
    private final double lumaGain;
    private final double cbGain;
    private final double crGain;

    /** The matrix is given by the shares of red and blue in luma. */
    public Rgb(boolean fullRange, double kr, double kb) {
        this.kr = kr;
        this.kb = kb;
        kg = 1 - kr - kb;
        black = fullRange ? 0 : 16;
        int lumaRange = fullRange ? 255 : 219;
        int chromaRange = fullRange ? 255 : 224;
        lumaGain = lumaRange / 255.0;
        cbGain = chromaRange / 255.0 / (2 * (1 - kb));
        crGain = chromaRange / 255.0 / (2 * (1 - kr));
    }

    public void fromFrame(Frame frame, int[] pixels) {
        int width = frame.width();
        byte[] luma = frame.plane(0);
        int perLuma = fixed(1 / lumaGain);
        int redPerCr = fixed(1 / crGain);
        int bluePerCb = fixed(1 / cbGain);
        int greenPerCr = fixed(kr / kg / crGain);
        int greenPerCb = fixed(kb / kg / cbGain);
        for (int y = 0; y < frame.height(); y++) {
            for (int x = 0; x < width; x += 2) {
                int chromaAt = (y >> 1) * (width >> 1) + (x >> 1);
                int cb = (frame.plane(1)[chromaAt] & 0xff) - 128;
                int cr = (frame.plane(2)[chromaAt] & 0xff) - 128;
                for (int at = y * width + x, end = at + 2; at < end; at++) {
                    int grey = perLuma * ((luma[at] & 0xff) - black) + HALF;
                    pixels[at] = clip(grey + redPerCr * cr) << 16
                            | clip(grey - greenPerCb * cb - greenPerCr * cr) << 8
                            | clip(grey + bluePerCb * cb);
                }
            }
        }
    }

    public void toFrame(int[] pixels, Frame frame) {
        int width = frame.width();
        for (int y = 0; y < frame.height(); y += 2) {
            for (int x = 0; x < width; x += 2) {
                double blueExcess = 0;
                double redExcess = 0;
                for (int i = 0; i < 4; i++) {
                    int at = (y + (i >> 1)) * width + x + (i & 1);
                    int red = pixels[at] >> 16 & 0xff;
                    int blue = pixels[at] & 0xff;
                    double grey = kr * red + kg * (pixels[at] >> 8 & 0xff) + kb * blue;
                    frame.plane(0)[at] = sample(black + lumaGain * grey);
                    blueExcess += blue - grey;
                    redExcess += red - grey;
                }
                int chromaAt = (y >> 1) * (width >> 1) + (x >> 1);
                frame.plane(1)[chromaAt] = sample(128 + cbGain * blueExcess / 4);
                frame.plane(2)[chromaAt] = sample(128 + crGain * redExcess / 4);
            }
        }
    }

    private static int fixed(double factor) {
        return (int) Math.round(factor * (1 << BITS));
    }

    private static byte sample(double value) {
        return (byte) Math.min(255, (int) (value + 0.5));
    }

    private static int clip(int scaled) {
        return Math.max(0, Math.min(255, scaled >> BITS));
    }
}

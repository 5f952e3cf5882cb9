package org.mvd265.internal.core.render;

import org.mvd265.api.media.Frame;
import org.mvd265.internal.core.picture.Samples;

/** Converts between 4:2:0 pictures of 8 or 10 bits and pixels packed as 0xRRGGBB. */
public final class Rgb {
    /** With BT.709's matrix. */
    public static final Rgb LIMITED_RANGE = new Rgb(false, 0.2126, 0.0722);

    public static final Rgb FULL_RANGE = new Rgb(true, 0.2126, 0.0722);

    private static final int BITS = 12;
    private static final int HALF = 1 << (BITS - 1);

    private final double kr;
    private final double kb;
    private final double kg;

    private final Levels narrow;
    private final Levels deep;

    /** Where the samples of one depth have black and grey, and how far they move with a step of RGB. */
    private record Levels(int black, int neutral, double lumaGain, double cbGain, double crGain) {}

    /** The matrix is given by the shares of red and blue in luma. */
    public Rgb(boolean fullRange, double kr, double kb) {
        this.kr = kr;
        this.kb = kb;
        kg = 1 - kr - kb;
        narrow = levels(fullRange, 8);
        deep = levels(fullRange, 10);
    }

    private Levels levels(boolean fullRange, int bitDepth) {
        int extraBits = bitDepth - 8;
        int lumaRange = fullRange ? Samples.max(bitDepth) : 219 << extraBits;
        int chromaRange = fullRange ? Samples.max(bitDepth) : 224 << extraBits;
        return new Levels(
                fullRange ? 0 : 16 << extraBits,
                128 << extraBits,
                lumaRange / 255.0,
                chromaRange / 255.0 / (2 * (1 - kb)),
                chromaRange / 255.0 / (2 * (1 - kr)));
    }

    public void fromFrame(Frame frame, int[] pixels) {
        int width = frame.width();
        Levels levels = frame.bitDepth() == 8 ? narrow : deep;
        int perLuma = fixed(1 / levels.lumaGain);
        int redPerCr = fixed(1 / levels.crGain);
        int bluePerCb = fixed(1 / levels.cbGain);
        int greenPerCr = fixed(kr / kg / levels.crGain);
        int greenPerCb = fixed(kb / kg / levels.cbGain);
        for (int y = 0; y < frame.height(); y++) {
            for (int x = 0; x < width; x += 2) {
                int chromaAt = (y >> 1) * (width >> 1) + (x >> 1);
                int cb = Samples.get(frame, 1, chromaAt) - levels.neutral;
                int cr = Samples.get(frame, 2, chromaAt) - levels.neutral;
                for (int at = y * width + x, end = at + 2; at < end; at++) {
                    int grey = perLuma * (Samples.get(frame, 0, at) - levels.black) + HALF;
                    pixels[at] = clip(grey + redPerCr * cr) << 16
                            | clip(grey - greenPerCb * cb - greenPerCr * cr) << 8
                            | clip(grey + bluePerCb * cb);
                }
            }
        }
    }

    public void toFrame(int[] pixels, Frame frame) {
        int width = frame.width();
        Levels levels = frame.bitDepth() == 8 ? narrow : deep;
        for (int y = 0; y < frame.height(); y += 2) {
            for (int x = 0; x < width; x += 2) {
                double blueExcess = 0;
                double redExcess = 0;
                for (int i = 0; i < 4; i++) {
                    int at = (y + (i >> 1)) * width + x + (i & 1);
                    int red = pixels[at] >> 16 & 0xff;
                    int blue = pixels[at] & 0xff;
                    double grey = kr * red + kg * (pixels[at] >> 8 & 0xff) + kb * blue;
                    store(frame, 0, at, levels.black + levels.lumaGain * grey);
                    blueExcess += blue - grey;
                    redExcess += red - grey;
                }
                int chromaAt = (y >> 1) * (width >> 1) + (x >> 1);
                store(frame, 1, chromaAt, levels.neutral + levels.cbGain * blueExcess / 4);
                store(frame, 2, chromaAt, levels.neutral + levels.crGain * redExcess / 4);
            }
        }
    }

    private static int fixed(double factor) {
        return (int) Math.round(factor * (1 << BITS));
    }

    private static void store(Frame frame, int cIdx, int at, double value) {
        Samples.set(frame, cIdx, at, Math.min(Samples.max(frame.bitDepth()), (int) (value + 0.5)));
    }

    private static int clip(int scaled) {
        return Math.max(0, Math.min(255, scaled >> BITS));
    }
}

package org.mvd265.internal.workflow.video;

import org.jspecify.annotations.Nullable;
import org.mvd265.api.media.Frame;

/** Changes the range and matrix of 4:2:0 pictures, since all views of a stream share theirs. */
public final class ColourConverter {
    private static final int BITS = 16;
    private static final int HALF = 1 << BITS - 1;

    private final int sourceBlack;
    private final int targetBlack;
    private final int lumaGain;
    /** What a step of Cb, and of Cr, adds to the target's luma, Cb and Cr. */
    private final int[] perCb;

    private final int[] perCr;

    private ColourConverter(Display source, LumaWeights from, Display target, LumaWeights to) {
        sourceBlack = source.fullRange() ? 0 : 16;
        targetBlack = target.fullRange() ? 0 : 16;
        lumaGain = fixed(lumaRange(target) / lumaRange(source));
        double blue = 2 * (1 - from.blue()) / chromaRange(source);
        double red = 2 * (1 - from.red()) / chromaRange(source);
        perCb = coded(0, -blue * from.blue() / from.green(), blue, target, to);
        perCr = coded(red, -red * from.red() / from.green(), 0, target, to);
    }

    /** Null if there is nothing to change. A matrix that is not stated is taken to be the other. */
    public static @Nullable ColourConverter between(Display source, Display target) {
        LumaWeights from = LumaWeights.of(source.colour());
        LumaWeights to = LumaWeights.of(target.colour());
        if (from != null && to != null && !from.equals(to)) {
            return new ColourConverter(source, from, target, to);
        }
        return source.fullRange() == target.fullRange()
                ? null
                : new ColourConverter(source, LumaWeights.BT_709, target, LumaWeights.BT_709);
    }

    /** Whether a converter makes the one look as the other would. */
    public static boolean reconciles(Display source, Display target) {
        return !source.colour().clashesWith(target.colour());
    }

    private static int[] coded(double red, double green, double blue, Display target, LumaWeights weights) {
        double luma = weights.red() * red + weights.green() * green + weights.blue() * blue;
        return new int[] {
            fixed(lumaRange(target) * luma),
            fixed(chromaRange(target) * (blue - luma) / (2 * (1 - weights.blue()))),
            fixed(chromaRange(target) * (red - luma) / (2 * (1 - weights.red())))
        };
    }

    private static double lumaRange(Display display) {
        return display.fullRange() ? 255 : 219;
    }

    private static double chromaRange(Display display) {
        return display.fullRange() ? 255 : 224;
    }

    private static int fixed(double factor) {
        return (int) Math.round(factor * (1 << BITS));
    }

    public void convert(Frame frame) {
        int width = frame.width();
        byte[] luma = frame.plane(0);
        for (int y = 0, at = 0; y < frame.height(); y += 2) {
            for (int x = 0; x < width; x += 2, at++) {
                int cb = (frame.plane(1)[at] & 255) - 128;
                int cr = (frame.plane(2)[at] & 255) - 128;
                int lift = perCb[0] * cb + perCr[0] * cr;
                for (int i = 0; i < 4; i++) {
                    int place = (y + (i >> 1)) * width + x + (i & 1);
                    luma[place] = sample(targetBlack, lumaGain * ((luma[place] & 255) - sourceBlack) + lift);
                }
                frame.plane(1)[at] = sample(128, perCb[1] * cb + perCr[1] * cr);
                frame.plane(2)[at] = sample(128, perCb[2] * cb + perCr[2] * cr);
            }
        }
    }

    private static byte sample(int zero, int scaled) {
        return (byte) Math.max(0, Math.min(255, zero + (scaled + HALF >> BITS)));
    }
}

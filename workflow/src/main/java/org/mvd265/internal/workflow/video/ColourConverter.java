package org.mvd265.internal.workflow.video;

import org.jspecify.annotations.Nullable;
import org.mvd265.api.media.Frame;

/** Changes the range and matrix of 4:2:0 pictures, since all views of a stream share theirs. */
public final class ColourConverter {
    private static final int BITS = 16;
    private static final int HALF = 1 << BITS - 1;

    private final boolean sourceIsFull;
    private final boolean targetIsFull;
    private final LumaWeights from;
    private final LumaWeights to;

    private ColourConverter(Display source, LumaWeights from, Display target, LumaWeights to) {
        sourceIsFull = source.fullRange();
        targetIsFull = target.fullRange();
        this.from = from;
        this.to = to;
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

    public void convert(Frame frame) {
        SampleRange source = SampleRange.of(sourceIsFull, frame.bitDepth());
        SampleRange target = SampleRange.of(targetIsFull, frame.bitDepth());
        int lumaGain = fixed(target.luma() / source.luma());
        int[] perCb = coded(source.perCb(from), target);
        int[] perCr = coded(source.perCr(from), target);
        int grey = source.grey();
        int[] luma = Planes.newRow(frame, 0);
        int[] cbs = Planes.newRow(frame, 1);
        int[] crs = Planes.newRow(frame, 2);
        int[] lifts = new int[cbs.length];
        for (int y = 0; y < frame.height() / 2; y++) {
            Planes.readRow(frame, 1, y, cbs);
            Planes.readRow(frame, 2, y, crs);
            for (int x = 0; x < lifts.length; x++) {
                int cb = cbs[x] - grey;
                int cr = crs[x] - grey;
                lifts[x] = perCb[0] * cb + perCr[0] * cr;
                cbs[x] = grey + round(perCb[1] * cb + perCr[1] * cr);
                crs[x] = grey + round(perCb[2] * cb + perCr[2] * cr);
            }
            Planes.writeRow(frame, 1, y, cbs);
            Planes.writeRow(frame, 2, y, crs);
            for (int row = 2 * y; row < 2 * y + 2; row++) {
                Planes.readRow(frame, 0, row, luma);
                for (int x = 0; x < luma.length; x++) {
                    luma[x] = target.black() + round(lumaGain * (luma[x] - source.black()) + lifts[x >> 1]);
                }
                Planes.writeRow(frame, 0, row, luma);
            }
        }
    }

    /** What a change of colour adds to the target's luma, Cb and Cr. */
    private int[] coded(double[] rgb, SampleRange target) {
        double red = rgb[0];
        double blue = rgb[2];
        double luma = to.red() * red + to.green() * rgb[1] + to.blue() * blue;
        return new int[] {
            fixed(target.luma() * luma),
            fixed(target.chroma() * (blue - luma) / (2 * (1 - to.blue()))),
            fixed(target.chroma() * (red - luma) / (2 * (1 - to.red())))
        };
    }

    private static int fixed(double factor) {
        return (int) Math.round(factor * (1 << BITS));
    }

    private static int round(int scaled) {
        return scaled + HALF >> BITS;
    }
}

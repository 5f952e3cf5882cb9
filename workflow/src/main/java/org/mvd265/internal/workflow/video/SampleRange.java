package org.mvd265.internal.workflow.video;

import org.mvd265.internal.core.picture.Samples;

/** Where black and grey lie among the values of a bit depth, and how many steps luma and chroma span. */
record SampleRange(int black, int grey, double luma, double chroma) {
    static SampleRange of(boolean full, int bitDepth) {
        int step = 1 << bitDepth - 8;
        int most = Samples.max(bitDepth);
        return full
                ? new SampleRange(0, 128 * step, most, most)
                : new SampleRange(16 * step, 128 * step, 219 * step, 224 * step);
    }

    /** What a step of Cb adds to red, green and blue, of which white has 1. */
    double[] perCb(LumaWeights weights) {
        double blue = 2 * (1 - weights.blue()) / chroma;
        return new double[] {0, -blue * weights.blue() / weights.green(), blue};
    }

    double[] perCr(LumaWeights weights) {
        double red = 2 * (1 - weights.red()) / chroma;
        return new double[] {red, -red * weights.red() / weights.green(), 0};
    }
}

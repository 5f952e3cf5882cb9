package org.mvd265.internal.host.search.samplewise;

import java.util.stream.IntStream;
import org.mvd265.internal.core.cabac.BinCounter;

/** The best level of a residual that is not transformed, at {@code source << 8 | predicted}. */
public final class SampleQuantiser {
    /** A step of one, as {@link Quantization#levelScale} counts. */
    static final int UNIT_STEP = 64;

    /** About what a level of one takes more than a zero, and what each doubling adds. */
    private static final double FIRST_BITS = 3.5;

    private static final double DOUBLING_BITS = 2;
    private static final int[] LEVEL_BITS =
            IntStream.rangeClosed(0, 512).map(SampleQuantiser::bitsOf).toArray();

    public final short[] levels = new short[1 << 16];

    /** The sample that the level gives. */
    public final byte[] shown = new byte[levels.length];

    /** The estimated bits of the level, and the cost of the error that is left. */
    public final char[] estimates = new char[levels.length];

    private final int levelScale;

    SampleQuantiser(char[] errors, int levelScale) {
        this.levelScale = levelScale;
        for (int i = 0; i < levels.length; i++) {
            choose(errors, i);
        }
    }

    /** Walks from just beyond the source back towards the prediction. Clipping makes a hole of any overshoot. */
    private void choose(char[] errors, int at) {
        int predicted = at & 255;
        int difference = (at >> 8) - predicted;
        int least = errors[at];
        shown[at] = (byte) predicted;
        for (int size = Math.abs(difference) * UNIT_STEP / levelScale + 1; size > 0; size--) {
            int level = difference < 0 ? -size : size;
            int sample = Math.max(0, Math.min(255, predicted + residual(level)));
            int error = errors[at - predicted + sample];
            if (error >= least && Math.abs(sample - predicted) < Math.abs(difference)) {
                break;
            }
            if (error + LEVEL_BITS[size] <= least) {
                least = error + LEVEL_BITS[size];
                levels[at] = (short) level;
                shown[at] = (byte) sample;
            }
        }
        estimates[at] = (char) least;
    }

    /** The standard's scaling of a level in a 4x4 block with transform_skip_flag. */
    private int residual(int level) {
        return (((level * levelScale + 1) >> 1) + 16) >> 5;
    }

    private static int bitsOf(int size) {
        double doublings = StrictMath.log(Math.max(1, size)) / StrictMath.log(2);
        return (int) (BinCounter.ONE_BIT * (FIRST_BITS + DOUBLING_BITS * doublings));
    }
}

package org.mvd265.internal.core.dsp;

import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A fractional-sample interpolation filter. */
public final class Taps {
    private static final short[][] LUMA = {
        {0, 0, 0, 64, 0, 0, 0, 0},
        {-1, 4, -10, 58, 17, -5, 1, 0},
        {-1, 4, -11, 40, 40, -11, 4, -1},
        {0, 1, -5, 17, 58, -10, 4, -1}
    };
    private static final short[][] CHROMA = {
        {0, 64, 0, 0},
        {-2, 58, 10, -2},
        {-4, 54, 16, -2},
        {-6, 46, 28, -4},
        {-4, 36, 36, -4},
        {-4, 28, 46, -6},
        {-2, 16, 54, -4},
        {-2, 10, 58, -2}
    };
    private static final short[][] BILINEAR = IntStream.range(0, 8)
            .mapToObj(i -> new short[] {0, (short) (64 - 8 * i), (short) (8 * i), 0})
            .toArray(short[][]::new);
    private static final Taps[][] TABLE = {all(LUMA), all(CHROMA), all(BILINEAR)};

    final short[] weights;

    /** The weights of luma's or chroma's filters, one fraction after the other. */
    public static IntStream table(boolean chroma) {
        return Stream.of(chroma ? CHROMA : LUMA)
                .flatMapToInt(taps -> IntStream.range(0, taps.length).map(i -> taps[i]));
    }

    private Taps(short[] weights) {
        this.weights = weights;
    }

    private static Taps[] all(short[][] filters) {
        return Stream.of(filters).map(Taps::new).toArray(Taps[]::new);
    }

    /** The filter for a fraction in quarters of a luma sample or eighths of a chroma sample. */
    public static Taps of(boolean chroma, int fraction) {
        return TABLE[chroma ? 1 : 0][fraction];
    }

    /** The two-tap filter for a fraction in eighths of a sample. */
    public static Taps bilinear(int fraction) {
        return TABLE[2][fraction];
    }

    /** A weight without so many of its lowest bits. It is here since the launcher inlines nothing of a vector class. */
    short shifted(int tap, int bits) {
        return (short) (weights[tap] >> bits);
    }

    /** Those bits, or with none to drop the whole weight. */
    short rest(int tap, int bits) {
        return bits == 0 ? weights[tap] : (short) (weights[tap] & ((1 << bits) - 1));
    }

    /** How many taps precede the sample at the whole position. */
    public int before() {
        return (weights.length >> 1) - 1;
    }
}

package org.mvd265.internal.core.measured;

import java.util.Arrays;
import java.util.stream.IntStream;

/** For each of some contexts, the probability that a bit is 1. It learns quickly at first, then more slowly. */
final class Odds {
    /** The contexts that one {@link #number} takes. */
    static final int NUMBER_CONTEXTS = 128;

    private static final int COUNT_BITS = 8;
    private static final int MOST_COUNT = (1 << COUNT_BITS) - 1;
    private static final int CERTAIN = (1 << 22) - 1;
    private static final int[] RATES = IntStream.rangeClosed(0, MOST_COUNT)
            .map(n -> 1024 * 2 / (2 * n + 3))
            .toArray();

    private static final int LONGEST = 32;

    /** A probability of 22 bits, above the count of the bits that it has seen. */
    private final int[] states;

    Odds(int contexts) {
        states = new int[contexts];
        Arrays.fill(states, 1 << 21 << COUNT_BITS);
    }

    /** As {@link RangeCoder} takes it. */
    int of(int context) {
        return states[context] >> COUNT_BITS + 6 | 1;
    }

    void learn(int context, int bit) {
        int state = states[context];
        int count = state & MOST_COUNT;
        int probability = state >> COUNT_BITS;
        probability += (int) ((long) ((-bit & CERTAIN) - probability) * RATES[count] >> 10);
        states[context] = probability << COUNT_BITS | Math.min(MOST_COUNT, count + 1);
    }

    boolean flag(RangeCoder coder, int context, boolean value) {
        return bit(coder, context, value ? 1 : 0) != 0;
    }

    /** A value from 0 to 2^33 - 2: the length of one more than it in unary, then its bits, of which two are learnt. */
    long number(RangeCoder coder, int firstContext, long value) {
        long whole = value + 1;
        int wanted = Long.SIZE - 1 - Long.numberOfLeadingZeros(whole);
        int length = 0;
        while (length < LONGEST && flag(coder, firstContext + 4 * length, length < wanted)) {
            length++;
        }
        int learnt = Math.min(2, length);
        int top = 1;
        for (int i = 1; i <= learnt; i++) {
            top = top << 1 | bit(coder, firstContext + 4 * (length - 1) + top, (int) (whole >> length - i & 1));
        }
        return ((long) top << length - learnt | coder.plain(length - learnt, whole)) - 1;
    }

    private int bit(RangeCoder coder, int context, int value) {
        int bit = coder.code(of(context), value);
        learn(context, bit);
        return bit;
    }
}

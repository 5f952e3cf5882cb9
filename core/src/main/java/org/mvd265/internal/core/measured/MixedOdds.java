package org.mvd265.internal.core.measured;

import java.util.Arrays;
import java.util.stream.IntStream;

/** Codes a bit by two contexts at once, whose logarithmic odds are added with weights that it learns. */
final class MixedOdds {
    /** Logarithmic odds count in 256ths, and lie within this of 0. */
    private static final int MOST_LOGIT = 2559;

    private static final int MOST_WEIGHT = 1 << 18;

    private static final char[] PROBABILITIES = new char[2 * MOST_LOGIT + 1];
    private static final short[] LOGITS = new short[4096];

    static {
        for (int logit = -MOST_LOGIT; logit <= MOST_LOGIT; logit++) {
            PROBABILITIES[logit + MOST_LOGIT] =
                    (char) Math.round(RangeCoder.ONE / (1 + StrictMath.exp(-logit / 256.0)));
        }
        IntStream.range(0, LOGITS.length)
                .forEach(i -> LOGITS[i] = (short) Math.round(256 * StrictMath.log((i + 0.5) / (4095.5 - i))));
    }

    private final Odds first;
    private final Odds second;
    private final int[] weights;

    MixedOdds(int firstContexts, int secondContexts, int weightPairs) {
        first = new Odds(firstContexts);
        second = new Odds(secondContexts);
        weights = new int[2 * weightPairs];
        Arrays.fill(weights, 1 << 15);
    }

    boolean flag(RangeCoder coder, int firstContext, int secondContext, int pair, boolean value) {
        int a = LOGITS[first.of(firstContext) >> 4];
        int b = LOGITS[second.of(secondContext) >> 4];
        int logit = within(MOST_LOGIT, a * weights[2 * pair] + b * weights[2 * pair + 1] >> 16);
        int probability = PROBABILITIES[logit + MOST_LOGIT];
        int bit = coder.code(probability, value ? 1 : 0);
        int error = (bit << 16) - probability;
        weights[2 * pair] = within(MOST_WEIGHT, weights[2 * pair] + (a * error + (1 << 15) >> 16));
        weights[2 * pair + 1] = within(MOST_WEIGHT, weights[2 * pair + 1] + (b * error + (1 << 15) >> 16));
        first.learn(firstContext, bit);
        second.learn(secondContext, bit);
        return bit != 0;
    }

    private static int within(int most, int value) {
        return Math.max(-most, Math.min(most, value));
    }
}

package org.mvd265.internal.core.cabac;

import java.util.Arrays;

/**
 * Keeps bins for later coding, and adapts a set of contexts to them.
 *
 * <p>Which context a bin uses never depends on a probability, so CTU rows can be recorded in parallel and coded in
 * order afterwards.
 */
public final class BinRecorder extends BinSink {
    private static final int BYPASS = 1 << 31;

    public final Contexts contexts = new Contexts();
    private int[] tokens = new int[1024];
    private int size;

    public void clear() {
        size = 0;
    }

    /** Where the next bin will be kept. */
    public int position() {
        return size;
    }

    @Override
    public void bin(int ctx, int bin) {
        contexts.update(ctx, bin);
        append(ctx << 1 | bin);
    }

    @Override
    public void bypass(int bins, int count) {
        append(BYPASS | count << 16 | bins);
    }

    private void append(int token) {
        if (size == tokens.length) {
            tokens = Arrays.copyOf(tokens, 2 * size);
        }
        tokens[size++] = token;
    }

    /** Codes the bins between two positions, but stops at one of a given context. Returns where it stopped. */
    public int replayUntil(int ctx, int from, int to, CabacWriter writer) {
        for (int i = from; i < to; i++) {
            int token = tokens[i];
            if (token < 0) {
                writer.bypass(token & 0xffff, token >> 16 & 31);
            } else if (token >> 1 == ctx) {
                return i;
            } else {
                writer.bin(token >> 1, token & 1);
            }
        }
        return to;
    }
}

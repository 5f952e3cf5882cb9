package org.mvd265.internal.core.cabac;

/**
 * Estimates bits from a snapshot of the contexts.
 *
 * <p>The snapshot does not adapt as bins are counted, so trials need not save and restore any state.
 */
public final class BinCounter extends BinSink {
    /** Costs are in 1 / {@code ONE_BIT} of a bit. */
    public static final int ONE_BIT = 256;

    /** The entropy of a bin, at state ^ bin. */
    private static final int[] ENTROPY = new int[128];

    static {
        for (int pStateIdx = 0; pStateIdx < 64; pStateIdx++) {
            double lps = 0.5 * StrictMath.pow(0.01875 / 0.5, pStateIdx / 63.0);
            ENTROPY[2 * pStateIdx] = entropy(1 - lps);
            ENTROPY[2 * pStateIdx + 1] = entropy(lps);
        }
    }

    private final int[] costs = new int[2 * Ctx.COUNT];
    private int total;

    private static int entropy(double probability) {
        return (int) Math.round(-ONE_BIT * StrictMath.log(probability) / StrictMath.log(2));
    }

    public void snapshot(Contexts contexts) {
        for (int ctx = 0; ctx < Ctx.COUNT; ctx++) {
            snapshot(contexts, ctx);
        }
    }

    void snapshot(Contexts contexts, int ctx) {
        costs[2 * ctx] = ENTROPY[contexts.states[ctx]];
        costs[2 * ctx + 1] = ENTROPY[contexts.states[ctx] ^ 1];
    }

    void copyFrom(BinCounter other) {
        System.arraycopy(other.costs, 0, costs, 0, costs.length);
    }

    public int cost(int ctx, int bin) {
        return costs[2 * ctx + bin];
    }

    /** The cost of all bins since the last call. */
    public int take() {
        int taken = total;
        total = 0;
        return taken;
    }

    @Override
    public void bin(int ctx, int bin) {
        total += costs[2 * ctx + bin];
    }

    @Override
    public void bypass(int bins, int count) {
        total += count * ONE_BIT;
    }
}

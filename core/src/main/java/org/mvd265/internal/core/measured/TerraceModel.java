package org.mvd265.internal.core.measured;

import static org.mvd265.internal.core.measured.SymbolPlane.HOLE;

/**
 * For depth in which most samples equal a neighbour, as a structured-light sensor or a bound leaves it. It offers the
 * neighbours' symbols in turn, each by the pattern in which it occurs nearby.
 */
final class TerraceModel implements SampleModel {
    private static final int CANDIDATES = 4;
    private static final int NEAR_BITS = 6;
    private static final int FAR_BITS = 6;
    private static final int PAST_BITS = 6;

    private final MixedOdds matches = new MixedOdds(
            2 * CANDIDATES << NEAR_BITS + FAR_BITS, 2 * CANDIDATES << NEAR_BITS + PAST_BITS, 2 * CANDIDATES);

    private final Odds holes = new Odds(1);
    private final Odds repeats = new Odds(1);
    private final Odds signs = new Odds(CANDIDATES * 27);
    private final Odds sizes = new Odds(CANDIDATES * 9 * Odds.NUMBER_CONTEXTS);
    private final int[] offered = new int[CANDIDATES];

    private int[] now = new int[0];
    private int[] past = now;
    private int stride;

    /** The last symbol that was coded as a step, for a sample with nothing but holes around it. */
    private int latest;

    @Override
    public void codeRow(RangeCoder coder, SymbolPlane plane, SymbolPlane previous, int y, Leeway leeway) {
        now = plane.symbols;
        past = previous.symbols;
        stride = plane.stride;
        for (int x = 0, at = plane.rowStart(y); x < plane.width; x++, at++) {
            int left = now[at - 1];
            now[at] = offer(coder, at, left, 0, leeway.allows(x, left)) ? left : codeOther(coder, at, leeway, x);
        }
    }

    private int codeOther(RangeCoder coder, int at, Leeway leeway, int x) {
        offered[0] = now[at - 1];
        offered[1] = now[at - stride];
        offered[2] = now[at - stride + 1];
        offered[3] = past[at];
        for (int turn = 1; turn < CANDIDATES; turn++) {
            int symbol = offered[turn];
            if (!wasOffered(symbol, turn) && offer(coder, at, symbol, turn, leeway.allows(x, symbol))) {
                return symbol;
            }
        }
        if (!wasOffered(HOLE, CANDIDATES) && holes.flag(coder, 0, leeway.allows(x, HOLE))) {
            return HOLE;
        }
        latest = codeStep(coder, at, leeway, x);
        return latest;
    }

    private boolean offer(RangeCoder coder, int at, int symbol, int turn, boolean taken) {
        int above = at - stride;
        int higher = above - stride;
        int near = same(now[above], symbol)
                | same(now[above + 1], symbol) << 1
                | same(now[above - 1], symbol) << 2
                | same(now[at - 2], symbol) << 3
                | same(now[higher], symbol) << 4
                | same(now[above + 2], symbol) << 5;
        int far = same(now[above - 2], symbol)
                | same(now[higher + 1], symbol) << 1
                | same(now[higher - 1], symbol) << 2
                | same(now[at - 3], symbol) << 3
                | same(now[above + 3], symbol) << 4
                | same(now[higher + 2], symbol) << 5;
        int before = same(past[at], symbol)
                | same(past[at + 1], symbol) << 1
                | same(past[at + stride], symbol) << 2
                | same(past[at - 1], symbol) << 3
                | same(past[above], symbol) << 4
                | same(past[at + stride + 2], symbol) << 5;
        int kind = 2 * turn + same(symbol, HOLE);

        int pattern = kind << NEAR_BITS | near;

        return matches.flag(coder, pattern << FAR_BITS | far, pattern << PAST_BITS | before, kind, taken);
    }

    /** A symbol that no neighbour has, by its distance from the first of them that is no hole. */
    private int codeStep(RangeCoder coder, int at, Leeway leeway, int x) {
        int turn = 0;
        while (turn < CANDIDATES && offered[turn] == HOLE) {
            turn++;
        }
        int base = turn < CANDIDATES ? offered[turn] : latest;
        int wanted = leeway.nearest(x, base);
        int source = Math.min(turn, CANDIDATES - 1);
        if (turn == CANDIDATES && repeats.flag(coder, 0, wanted == base)) {
            return base;
        }
        int sides = 9 * side(now[at - stride + 2], base) + 3 * side(now[at - 2], base) + side(past[at], base);
        boolean up = signs.flag(coder, 27 * source + sides, wanted > base);
        int spread = 3 * reach(now[at - stride + 2], base) + reach(past[at], base);
        long size = 1
                + sizes.number(coder, (9 * source + spread) * Odds.NUMBER_CONTEXTS, Math.abs((long) wanted - base) - 1);
        return (int) (up ? base + size : base - size);
    }

    private boolean wasOffered(int symbol, int turns) {
        for (int turn = 0; turn < turns; turn++) {
            if (offered[turn] == symbol) {
                return true;
            }
        }
        return false;
    }

    private static int side(int symbol, int base) {
        return symbol == HOLE ? 1 : 1 + Integer.compare(symbol, base);
    }

    private static int reach(int symbol, int base) {
        long distance = Math.abs((long) symbol - base);
        return symbol == HOLE ? 2 : distance > 2 ? 1 : 0;
    }

    /** 1 or 0, without a branch, which noise would make costly. */
    private static int same(int a, int b) {
        return (int) (Integer.toUnsignedLong(a ^ b) - 1 >>> 63);
    }
}

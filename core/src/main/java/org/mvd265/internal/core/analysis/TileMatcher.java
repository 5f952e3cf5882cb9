package org.mvd265.internal.core.analysis;

import static org.mvd265.internal.core.analysis.SadKernel.ENTRIES;
import static org.mvd265.internal.core.analysis.SearchRules.BIT_COST;
import static org.mvd265.internal.core.analysis.SearchRules.INHERIT_MARGIN;
import static org.mvd265.internal.core.analysis.SearchRules.ORDER_BITS;

import java.util.Arrays;
import org.mvd265.internal.core.field.Tile;
import org.mvd265.internal.core.field.VectorField;
import org.mvd265.internal.core.picture.Mv;

/** Tries candidate vectors on all 85 blocks of one tile at once, and chooses one for each block. */
final class TileMatcher {
    private static final int ORDER_MASK = (1 << ORDER_BITS) - 1;
    private static final int[] PARENTS = new int[Tile.ROOT];

    static {
        Arrays.setAll(PARENTS, Tile::parent);
    }

    private final SadKernel kernel;
    private final int[] candidates = new int[1 << ORDER_BITS];
    private int count;

    /** One bit for each vector in range: a second try could only lose the tie against the first. */
    private long[] seen = new long[0];

    /** The SAD of each block under each candidate. */
    private int[] sads = new int[64 * ENTRIES];

    /** For each block, the least cost so far above the order of the candidate that gave it. */
    private final int[] best = new int[ENTRIES];

    private final int[] chosen = new int[Tile.BLOCKS];

    /** The 8x8 blocks beyond the picture's edge, which count for nothing. */
    private final int[] outside = new int[Tile.FIRST_16];

    private int outsideCount;
    private Level current;
    private Level reference;
    private int limitX;
    private int limitY;
    private int tileX;
    private int tileY;
    private int predictor;

    @SuppressWarnings("NullAway.Init") // startLevel comes first
    TileMatcher(SadKernel kernel) {
        this.kernel = kernel;
    }

    void startLevel(Level current, Level reference, int limitX, int limitY) {
        this.current = current;
        this.reference = reference;
        this.limitX = limitX;
        this.limitY = limitY;
        int words = (2 * limitX + 1) * (2 * limitY + 1) / 64 + 1;
        if (seen.length < words) {
            seen = new long[words];
        }
    }

    /** The predictor is the first candidate, and the one from which the others' cost grows. */
    void startTile(int x, int y, int predictorX, int predictorY) {
        tileX = x;
        tileY = y;
        predictor = Mv.of(clamp(predictorX, limitX), clamp(predictorY, limitY));
        listOutside(current.width - x, current.height - y);
        Arrays.fill(best, Integer.MAX_VALUE);
        consider(predictorX, predictorY);
    }

    /** Tries a vector, which is first clamped to the range. */
    void consider(int x, int y) {
        int mvX = clamp(x, limitX);
        int mvY = clamp(y, limitY);
        int bit = seenBit(mvX, mvY);
        if ((seen[bit >> 6] & 1L << bit) == 0) {
            seen[bit >> 6] |= 1L << bit;
            measure(mvX, mvY);
        }
    }

    /** Gives each block, largest first, its cheapest candidate, or its parent's choice if that is about as good. */
    void choose() {
        chosen[Tile.ROOT] = best[Tile.ROOT] & ORDER_MASK;
        for (int block = Tile.ROOT - 1; block >= 0; block--) {
            int own = best[block] & ORDER_MASK;
            int inherited = chosen[PARENTS[block]];
            int sad = sads[own * ENTRIES + block];
            boolean inherits = sads[inherited * ENTRIES + block] <= sad + (sad >> 4) + INHERIT_MARGIN;
            chosen[block] = inherits ? inherited : own;
        }
    }

    /** The vector that {@link #choose} gave a block. */
    int vector(int block) {
        return candidates[chosen[block]];
    }

    /** Whether {@link #choose} left a block with its parent's vector. */
    boolean inherits(int block) {
        return chosen[block] == chosen[PARENTS[block]];
    }

    int count() {
        return count;
    }

    void finishTile(VectorField result) {
        int first = Tile.index(Tile.count(result.width), 3, tileX, tileY);
        for (int block = 0; block < Tile.BLOCKS; block++) {
            result.vectors[first + block] = vector(block);
            result.sads[first + block] = sads[chosen[block] * ENTRIES + block];
        }
        while (count > 0) {
            int mv = candidates[--count];
            seen[seenBit(Mv.x(mv), Mv.y(mv)) >> 6] = 0;
        }
    }

    private void measure(int mvX, int mvY) {
        int at = count * ENTRIES;
        if (at == sads.length) {
            sads = Arrays.copyOf(sads, 2 * at);
        }
        int from = current.tileOffset(tileX, tileY);
        int to = reference.tileOffset(tileX + mvX, tileY + mvY);
        int stride = current.stride;
        int height = Math.min(Tile.SIZE, current.height - tileY);
        for (int y = 0; y < height; y += SadKernel.BAND_HEIGHT) {
            kernel.band(current.samples, from + y * stride, reference.samples, to + y * stride, stride, sads, at + y);
        }
        for (int i = 0; i < outsideCount; i++) {
            sads[at + outside[i]] = 0;
        }
        sumUp(sads, at);
        int bias = BIT_COST * Mv.mvdDigits(Mv.subtract(Mv.of(mvX, mvY), predictor));
        kernel.keepBest(sads, at, bias, count, best);
        candidates[count++] = Mv.of(mvX, mvY);
    }

    private void listOutside(int width, int height) {
        outsideCount = 0;
        for (int block = 0; block < Tile.FIRST_16; block++) {
            if (Tile.x(block) >= width || Tile.y(block) >= height) {
                outside[outsideCount++] = block;
            }
        }
    }

    private static void sumUp(int[] sads, int at) {
        for (int i = 0; i < 16; i++) {
            int first = at + 4 * i;
            sads[at + Tile.FIRST_16 + i] = sads[first] + sads[first + 1] + sads[first + 2] + sads[first + 3];
        }
        int total = 0;
        for (int i = 0; i < 4; i++) {
            int first = at + Tile.FIRST_16 + (i & 2) * 4 + (i & 1) * 2;
            int sum = sads[first] + sads[first + 1] + sads[first + 4] + sads[first + 5];
            sads[at + Tile.FIRST_32 + i] = sum;
            total += sum;
        }
        sads[at + Tile.ROOT] = total;
    }

    private int seenBit(int mvX, int mvY) {
        return (mvY + limitY) * (2 * limitX + 1) + mvX + limitX;
    }

    private static int clamp(int value, int limit) {
        return Math.max(-limit, Math.min(limit, value));
    }
}

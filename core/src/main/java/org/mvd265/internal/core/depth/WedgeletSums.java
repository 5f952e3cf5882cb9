package org.mvd265.internal.core.depth;

import java.util.function.IntUnaryOperator;
import org.mvd265.internal.core.picture.Plane;

/** Sums a block of depth over the second segment of any wedgelet, with one addition a row. Reusable. */
public final class WedgeletSums {
    /** Wedgelets of larger blocks are doubled ones of this size. */
    public static final int MAX_LOG2_SIDE = 4;

    private static final int ROW = (1 << MAX_LOG2_SIDE) + 1;
    private static final int WEIGHT_BITS = 28;

    /** By log2 of the side, for each wedgelet and row: the index in {@link #runs} of the row's second segment. */
    private static final short[][] CUTS = {{}, {}, {}, cuts(3), cuts(4)};

    /** Per row, the sums over each run from the left, then over each run to the right. */
    private final long[] runs = new long[2 * ROW << MAX_LOG2_SIDE];

    private int log2Side;
    private long total;

    /** The table of {@link #CUTS} for one size. A straight line leaves a row's second segment a run from one end. */
    public static short[] cuts(int log2Side) {
        int side = 1 << log2Side;
        int[] rows = new int[side];
        short[] cuts = new short[Wedgelets.count(log2Side) * side];
        for (int index = 0; index < Wedgelets.count(log2Side); index++) {
            Wedgelets.pattern(log2Side, index, rows);
            for (int y = 0; y < side; y++) {
                int length = Integer.bitCount(rows[y]);
                cuts[index * side + y] = (short) (2 * ROW * y + ((rows[y] & 1) != 0 ? length : ROW + side - length));
            }
        }
        return cuts;
    }

    /** Takes a block, whose samples have weights up to 1024 by their index. Of a doubled one, half are read. */
    public void load(Plane source, int start, int log2Size, IntUnaryOperator weights) {
        log2Side = Math.min(log2Size, MAX_LOG2_SIDE);
        int scale = log2Size - log2Side;
        int side = 1 << log2Side;
        total = 0;
        for (int y = 0; y < side; y++) {
            int row = 2 * ROW * y;
            for (int x = 0; x < side; x++) {
                int at = start + ((y * source.stride + x) << scale);
                int below = at + source.stride + 1;
                runs[row + x + 1] = runs[row + x]
                        + of(source.samples[at], weights.applyAsInt(at))
                        + (scale == 0 ? 0 : of(source.samples[below], weights.applyAsInt(below)));
            }
            for (int x = 0; x <= side; x++) {
                runs[row + ROW + x] = runs[row + side] - runs[row + x];
            }
            total += runs[row + side];
        }
    }

    /** How many wedgelets the block has. */
    public int count() {
        return Wedgelets.count(log2Side);
    }

    public long total() {
        return total;
    }

    public long second(int index) {
        short[] cuts = CUTS[log2Side];
        long sum = 0;
        for (int i = index << log2Side; i < (index + 1) << log2Side; i++) {
            sum += runs[cuts[i]];
        }
        return sum;
    }

    /** One sample as a sum: its weighted depth above its weight, so that one addition serves both. */
    public static long of(int depth, long weight) {
        return (weight * depth) << WEIGHT_BITS | weight;
    }

    public static long depth(long sum) {
        return sum >> WEIGHT_BITS;
    }

    public static long weight(long sum) {
        return sum & ((1 << WEIGHT_BITS) - 1);
    }
}

package org.mvd265.internal.host.search.depth;

import org.mvd265.internal.core.depth.Wedgelets;
import org.mvd265.internal.core.picture.Block;
import org.mvd265.internal.core.picture.Plane;
import org.mvd265.internal.host.search.cost.Distortion;
import org.mvd265.internal.host.search.cost.SearchContext;

/** Fits two flat segments to a block of source depth, by weighted least squares. */
final class SegmentFit {
    /** Wedgelets of larger blocks are doubled ones of this size. */
    private static final int MAX_LOG2_SIDE = 4;

    private static final int ROW = (1 << MAX_LOG2_SIDE) + 1;

    /** By log2 of the side, for each wedgelet and row: the index in {@link #runs} of the row's second segment. */
    private static final short[][] CUTS = {{}, {}, {}, cuts(3), cuts(4)};

    /** The best value of each segment, after {@link #fit}. */
    final int[] means = new int[2];

    private final Distortion distortion;

    /** Per row, the sums over each run from the left, then over each run to the right: weighted depth over weight. */
    private final long[] runs = new long[2 * ROW << MAX_LOG2_SIDE];

    private final long[] segmentSums = new long[2];
    private long total;

    SegmentFit(SearchContext context) {
        distortion = context.distortion;
    }

    /** A straight line leaves a row's second segment a run from one of its ends. */
    private static short[] cuts(int log2Side) {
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

    /** The wedgelet that leaves the least error. One in {@code stride} is tried, then those listed near the best. */
    int bestWedgelet(Block area, int log2Size, int stride) {
        int log2Side = Math.min(log2Size, MAX_LOG2_SIDE);
        sumRuns(area, log2Side, log2Size - log2Side);
        int count = Wedgelets.count(log2Side);
        int coarse = best(log2Side, 0, count, stride);
        return best(log2Side, Math.max(0, coarse - stride + 1), Math.min(count, coarse + stride), 1);
    }

    private int best(int log2Side, int from, int to, int stride) {
        short[] cuts = CUTS[log2Side];
        int best = from;
        double most = -1;
        for (int index = from; index < to; index += stride) {
            long second = 0;
            for (int i = index << log2Side; i < (index + 1) << log2Side; i++) {
                second += runs[cuts[i]];
            }
            double explained = energy(second) + energy(total - second);
            if (explained > most) {
                most = explained;
                best = index;
            }
        }
        return best;
    }

    private static double energy(long sums) {
        double depth = sums >> 28;
        return depth * depth / (sums & 0xfffffff);
    }

    private void sumRuns(Block area, int log2Side, int scale) {
        int side = 1 << log2Side;
        int stride = distortion.source.planes[0].stride;
        int start = distortion.source.index(0, area.x, area.y);
        total = 0;
        for (int y = 0; y < side; y++) {
            int row = 2 * ROW * y;
            for (int x = 0; x < side; x++) {
                int at = start + ((y * stride + x) << scale);
                runs[row + x + 1] = runs[row + x] + sample(at) + (scale == 0 ? 0 : sample(at + stride + 1));
            }
            for (int x = 0; x <= side; x++) {
                runs[row + ROW + x] = runs[row + side] - runs[row + x];
            }
            total += runs[row + side];
        }
    }

    private long sample(int at) {
        long weight = distortion.sampleWeight(at);
        return (weight * distortion.source.planes[0].samples[at]) << 28 | weight;
    }

    /** Sets {@link #means} for a pattern, and returns whether it has two segments. */
    boolean fit(Block area, int[] rows) {
        Plane source = distortion.source.planes[0];
        int start = distortion.source.index(0, area.x, area.y);
        segmentSums[0] = 0;
        segmentSums[1] = 0;
        for (int y = 0; y < area.height; y++) {
            for (int x = 0; x < area.width; x++) {
                segmentSums[rows[y] >>> x & 1] += sample(start + y * source.stride + x);
            }
        }
        for (int i = 0; i < 2; i++) {
            means[i] = (int) Math.round((double) (segmentSums[i] >> 28) / (segmentSums[i] & 0xfffffff));
        }
        return segmentSums[0] != 0 && segmentSums[1] != 0;
    }
}

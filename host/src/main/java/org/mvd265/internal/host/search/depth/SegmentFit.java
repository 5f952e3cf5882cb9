package org.mvd265.internal.host.search.depth;

import java.util.function.IntUnaryOperator;
import org.mvd265.internal.core.depth.WedgeletSums;
import org.mvd265.internal.core.picture.Block;
import org.mvd265.internal.core.picture.Plane;
import org.mvd265.internal.host.search.cost.Distortion;
import org.mvd265.internal.host.search.cost.SearchContext;

/** Fits two flat segments to a block of source depth, by weighted least squares. */
final class SegmentFit {
    /** The best value of each segment, after {@link #fit}. */
    final int[] means = new int[2];

    private final Distortion distortion;
    private final IntUnaryOperator weights;
    private final WedgeletSums sums = new WedgeletSums();
    private final long[] segmentSums = new long[2];

    SegmentFit(SearchContext context) {
        distortion = context.distortion;
        weights = distortion::sampleWeight;
    }

    /** The wedgelet that leaves the least error. One in {@code stride} is tried, then those listed near the best. */
    int bestWedgelet(Block area, int log2Size, int stride) {
        sums.load(distortion.source.planes[0], distortion.source.index(0, area.x, area.y), log2Size, weights);
        int coarse = best(0, sums.count(), stride);
        return best(Math.max(0, coarse - stride + 1), Math.min(sums.count(), coarse + stride), 1);
    }

    private int best(int from, int to, int stride) {
        int best = from;
        double most = -1;
        for (int index = from; index < to; index += stride) {
            long second = sums.second(index);
            double explained = energy(second) + energy(sums.total() - second);
            if (explained > most) {
                most = explained;
                best = index;
            }
        }
        return best;
    }

    private static double energy(long segment) {
        double depth = WedgeletSums.depth(segment);
        return depth * depth / WedgeletSums.weight(segment);
    }

    /** Sets {@link #means} for a pattern, and returns whether it has two segments. */
    boolean fit(Block area, int[] rows) {
        Plane source = distortion.source.planes[0];
        int start = distortion.source.index(0, area.x, area.y);
        segmentSums[0] = 0;
        segmentSums[1] = 0;
        for (int y = 0; y < area.height; y++) {
            for (int x = 0, at = start + y * source.stride; x < area.width; x++, at++) {
                segmentSums[rows[y] >>> x & 1] += WedgeletSums.of(source.samples[at], distortion.sampleWeight(at));
            }
        }
        for (int i = 0; i < 2; i++) {
            means[i] =
                    (int) Math.round((double) WedgeletSums.depth(segmentSums[i]) / WedgeletSums.weight(segmentSums[i]));
        }
        return segmentSums[0] != 0 && segmentSums[1] != 0;
    }
}

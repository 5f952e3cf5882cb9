package org.mvd265.internal.host.search.samplewise;

import java.util.Arrays;
import org.mvd265.api.encode.EncoderTool;
import org.mvd265.internal.core.cabac.BinCounter;
import org.mvd265.internal.core.depth.Contour;
import org.mvd265.internal.core.depth.Segments;
import org.mvd265.internal.core.depth.Wedgelets;
import org.mvd265.internal.core.intra.IntraModes;
import org.mvd265.internal.core.intra.IntraNeighbours;
import org.mvd265.internal.core.picture.Block;
import org.mvd265.internal.core.syntax.CodingUnit;
import org.mvd265.internal.core.syntax.Extension3dRules;
import org.mvd265.internal.host.search.cost.SearchContext;
import org.mvd265.internal.host.search.ctu.Ctu;

/** Finds the wedgelets, and the two values, that predict a block best. They are what makes the rim of a hole cheap. */
final class SegmentFinder {
    static final int MAX_LOG2_SIZE = 4;

    /** By log2 of the size: each wedgelet's samples in raster order, a bit each, in as many longs as that takes. */
    private static final long[][] MASKS = {{}, {}, masks(2), masks(3), masks(4)};

    /** Choices are a wedgelet's index or {@link #CONTOUR}, with the two offsets. */
    final Shortlist found = new Shortlist();

    private static final int CONTOUR = 0x7ff;
    private static final int OFFSET_BIAS = 256;

    private final Ctu ctu;
    private final SampleJudge judge;
    private final boolean wedgelets;
    private final int shapeCount;
    private final Segments segments = new Segments();
    private final Shortlist shapes = new Shortlist();
    private final long[] upper = new long[4];

    /** By segment: its source samples, shifted for a table, and their number. */
    private final int[][] members = new int[2][1 << 2 * MAX_LOG2_SIZE];

    private final int[] counts = new int[2];
    private int offset;

    SegmentFinder(SearchContext context, SampleJudge judge) {
        ctu = context.ctu;
        this.judge = judge;
        wedgelets = context.params.uses(EncoderTool.WEDGELET);
        shapeCount = 2 * context.params.intraTrials + 1;
    }

    private static long[] masks(int log2Size) {
        int words = words(log2Size);
        long[] masks = new long[Wedgelets.count(log2Size) * words];
        int[] rows = new int[1 << log2Size];
        for (int index = 0; index < Wedgelets.count(log2Size); index++) {
            Wedgelets.pattern(log2Size, index, rows);
            for (int y = 0; y < rows.length; y++) {
                masks[index * words + (y << log2Size >> 6)] |= (long) rows[y] << (y << log2Size & 63);
            }
        }
        return masks;
    }

    private static int words(int log2Size) {
        return Math.max(1, 1 << 2 * log2Size >> 6);
    }

    /** About what depth_dc_abs and its sign take. */
    static int offsetBits(int offset) {
        int size = Math.abs(offset);
        int bins = size <= 3 ? 2 * size : 6 + 2 * (31 - Integer.numberOfLeadingZeros(size - 2));
        return bins * BinCounter.ONE_BIT;
    }

    /** Gives a prediction block one of the choices that were found. */
    static void apply(int choice, CodingUnit cu, int partIdx) {
        cu.intraModes[partIdx] = choice >> 18 == CONTOUR ? IntraModes.CONTOUR : IntraModes.WEDGELET;
        cu.wedgeletIdxs[partIdx] = choice >> 18;
        cu.dcOffsets[2 * partIdx] = (choice >> 9 & 511) - OFFSET_BIAS;
        cu.dcOffsets[2 * partIdx + 1] = (choice & 511) - OFFSET_BIAS;
    }

    void find(Block area, IntraNeighbours neighbours, int count) {
        int log2Size = Integer.numberOfTrailingZeros(area.width);
        found.reset(count);
        if (!markUpperHalf(area, log2Size)) {
            return;
        }
        if (ctu.slice.header.tools.contour) {
            Contour.pattern(ctu.slice, area.x, area.y, area.width, segments.rows);
            fit(CONTOUR, area, neighbours, 0);
        }
        if (wedgelets) {
            rankShapes(log2Size);
            for (int rank = 0; rank < shapes.size(); rank++) {
                Wedgelets.pattern(log2Size, shapes.choice(rank), segments.rows);
                fit(shapes.choice(rank), area, neighbours, Extension3dRules.wedgeletIdxBits(log2Size));
            }
        }
    }

    /** Marks the samples in the upper half of the block's range, or all but its holes. False for a flat block. */
    private boolean markUpperHalf(Block area, int log2Size) {
        int lowest = 255;
        int highest = 0;
        int[] samples = members[0];
        int total = 1 << 2 * log2Size;
        for (int i = 0; i < total; i++) {
            samples[i] = judge.source.samples[SampleJudge.index(area.x + i % area.width, area.y + (i >> log2Size))];
            lowest = Math.min(lowest, samples[i]);
            highest = Math.max(highest, samples[i]);
        }
        int threshold = lowest == 0 ? 0 : (lowest + highest) / 2;
        Arrays.fill(upper, 0);
        for (int i = 0; i < total; i++) {
            upper[i >> 6] |= (samples[i] > threshold ? 1L : 0L) << (i & 63);
        }
        return lowest < highest;
    }

    /** By how many samples they put on the wrong side. */
    private void rankShapes(int log2Size) {
        long[] masks = MASKS[log2Size];
        int words = words(log2Size);
        shapes.reset(shapeCount);
        for (int index = 0, at = 0; at < masks.length; index++) {
            int differing = 0;
            for (int word = 0; word < words; word++) {
                differing += Long.bitCount(masks[at++] ^ upper[word]);
            }
            int wrong = Math.min(differing, (1 << 2 * log2Size) - differing);
            if (wrong < shapes.limit()) {
                shapes.add(index, wrong);
            }
        }
    }

    private void fit(int shape, Block area, IntraNeighbours neighbours, int shapeBits) {
        counts[0] = 0;
        counts[1] = 0;
        for (int y = 0; y < area.height; y++) {
            for (int x = 0, at = SampleJudge.index(area.x, area.y + y); x < area.width; x++) {
                int segment = segments.rows[y] >>> x & 1;
                members[segment][counts[segment]++] = judge.source.samples[at + x] << 8;
            }
        }
        segments.predictValues(neighbours, area.width);
        int cost = shapeBits * BinCounter.ONE_BIT;
        int choice = shape;
        for (int segment = 0; segment < 2; segment++) {
            cost += fitValue(segment);
            choice = choice << 9 | (offset + OFFSET_BIAS);
        }
        found.add(choice, cost);
    }

    /** Sets {@link #offset}: from the prediction or a sample of the segment, in single steps while they pay. */
    private int fitValue(int segment) {
        int predicted = segments.values[segment];
        int value = predicted;
        int least = cost(segment, value);
        for (int quarter = 1; quarter <= 3 && counts[segment] > 0; quarter++) {
            int sample = members[segment][counts[segment] * quarter / 4] >> 8;
            int cost = sample == value ? least : cost(segment, sample);
            if (cost < least) {
                least = cost;
                value = sample;
            }
        }
        for (int step = -1; step <= 1; step += 2) {
            while (value + step >= 0 && value + step <= 255) {
                int cost = cost(segment, value + step);
                if (cost >= least) {
                    break;
                }
                least = cost;
                value += step;
            }
        }
        offset = value - predicted;
        return least;
    }

    private int cost(int segment, int value) {
        char[] estimates = judge.quantiser(judge.lossless).estimates;
        int[] samples = members[segment];
        int cost = offsetBits(value - segments.values[segment]);
        for (int i = 0; i < counts[segment]; i++) {
            cost += estimates[samples[i] | value];
        }
        return cost;
    }
}

package org.mvd265.internal.host.search.intra;

import java.util.stream.IntStream;
import org.mvd265.internal.core.depth.Segments;
import org.mvd265.internal.core.depth.Wedgelets;
import org.mvd265.internal.core.intra.IntraModes;
import org.mvd265.internal.core.intra.IntraPredictor;
import org.mvd265.internal.core.picture.Canvas;
import org.mvd265.internal.core.picture.Plane;
import org.mvd265.internal.core.syntax.CodingUnit;
import org.mvd265.internal.core.syntax.Extension3dRules;
import org.mvd265.internal.core.transform.Scan;
import org.mvd265.internal.core.transform.TransformBlock;
import org.mvd265.internal.host.search.cost.Distortion;
import org.mvd265.internal.host.search.cost.Lambda;
import org.mvd265.internal.host.search.cost.SearchContext;
import org.mvd265.internal.host.search.ctu.Ctu;
import org.mvd265.internal.host.search.decision.CuDecision;
import org.mvd265.internal.host.search.residual.BlockCoder;

/**
 * Tries a wedgelet, with a residual, for a 4x4 prediction block of depth. Where every sample counts, that is what makes
 * an edge or the rim of a hole cheap.
 */
final class QuarterWedgelets {
    private static final int SIZE = 4;
    private static final int SAMPLES = SIZE * SIZE;

    /** Each wedgelet's samples in raster order, a bit each. */
    private static final int[] MASKS =
            IntStream.range(0, Wedgelets.count(2)).map(QuarterWedgelets::mask).toArray();

    /** The index, and about what the flags and two offsets of zero take. */
    private static final int LEAST_BITS = Extension3dRules.wedgeletIdxBits(2) + 3;

    private final Ctu ctu;
    private final Lambda lambda;
    private final Distortion distortion;
    private final BlockCoder blocks;
    private final IntraPredictor predictor;
    private final Segments segments = new Segments();
    private final TransformBlock trial = new TransformBlock(2, 0);
    private final int[] samples = new int[SAMPLES];
    private final int[] offsets = new int[2];

    QuarterWedgelets(SearchContext context, BlockCoder blocks, IntraPredictor predictor) {
        ctu = context.ctu;
        lambda = context.lambda;
        distortion = context.distortion;
        this.blocks = blocks;
        this.predictor = predictor;
        trial.intra = true;
        trial.scanIdx = Scan.forIntra(IntraModes.WEDGELET, 2, 0);
    }

    private static int mask(int index) {
        int[] rows = new int[SIZE];
        Wedgelets.pattern(2, index, rows);
        return IntStream.range(0, SIZE).map(y -> rows[y] << SIZE * y).sum();
    }

    /**
     * Takes over a block that the predictor is prepared for, if it beats a cost with the mode's bits. It is then
     * reconstructed in the picture. Returns its cost without the mode's bits, or else {@link CuDecision#NONE}.
     */
    double tryInstead(CodingUnit cu, int partIdx, double rival) {
        int x = cu.area.x + (partIdx & 1) * SIZE;
        int y = cu.area.y + (partIdx >> 1) * SIZE;
        int near = rival > lambda.value * LEAST_BITS ? nearSamples(x, y) : 0;
        if (near == 0) {
            return CuDecision.NONE;
        }
        int index = closestTo(near);
        Wedgelets.pattern(2, index, segments.rows);
        double rate =
                lambda.value * LEAST_BITS + chooseValues(x, y, differing(index, near) > SAMPLES / 2 ? ~near : near);
        double block = rate < rival ? blocks.code(trial, ctu.input.picture(), x, y, 1) : CuDecision.NONE;
        if (block + rate >= rival) {
            return CuDecision.NONE;
        }
        cu.intraModes[partIdx] = IntraModes.WEDGELET;
        cu.wedgeletIdxs[partIdx] = index;
        System.arraycopy(offsets, 0, cu.dcOffsets, 2 * partIdx, 2);
        cu.transformTree.child(partIdx).block(0).copyFrom(trial);
        blocks.reconstruct(trial, ctu.input.picture(), x, y);
        return block;
    }

    /** The mask of the samples in the upper half of the block's range, or of all but its holes. 0 if it is flat. */
    private int nearSamples(int x, int y) {
        Plane source = distortion.source.planes[0];
        int at = distortion.source.index(0, x, y);
        int lowest = 255;
        int highest = 0;
        for (int i = 0; i < SAMPLES; i++) {
            samples[i] = source.samples[at + i / SIZE * source.stride + i % SIZE];
            lowest = Math.min(lowest, samples[i]);
            highest = Math.max(highest, samples[i]);
        }
        int threshold = lowest == 0 ? 0 : (lowest + highest) / 2;
        int near = 0;
        for (int i = 0; i < SAMPLES; i++) {
            near |= (samples[i] > threshold ? 1 : 0) << i;
        }
        return near;
    }

    /** The wedgelet that puts the fewest samples on the wrong side, either way round. */
    private static int closestTo(int mask) {
        int best = 0;
        int fewest = SAMPLES;
        for (int index = 0; index < MASKS.length; index++) {
            int differing = differing(index, mask);
            int wrong = Math.min(differing, SAMPLES - differing);
            if (wrong < fewest) {
                fewest = wrong;
                best = index;
            }
        }
        return best;
    }

    private static int differing(int index, int mask) {
        return Integer.bitCount(MASKS[index] ^ mask);
    }

    /**
     * Gives each segment the mean of the samples that belong in it, or its predicted value if that does as well. Leaves
     * the prediction in the picture, and returns about what the offsets cost.
     */
    private double chooseValues(int x, int y, int second) {
        segments.predictValues(predictor.neighbours(), SIZE);
        for (int i = 0; i < 2; i++) {
            offsets[i] = mean(i == 0 ? ~second : second, segments.values[i]) - segments.values[i];
            segments.values[i] += offsets[i];
        }
        double error = draw(x, y);
        double rate = 0;
        for (int i = 0; i < 2; i++) {
            double price = lambda.value * offsetBits(offsets[i]);
            segments.values[i] -= offsets[i];
            double without = offsets[i] == 0 ? error : draw(x, y);
            if (without <= error + price) {
                error = without;
                offsets[i] = 0;
            } else {
                segments.values[i] += offsets[i];
                rate += price;
            }
        }
        draw(x, y);
        return rate;
    }

    private int mean(int members, int ifNone) {
        int sum = 0;
        int count = 0;
        for (int i = 0; i < SAMPLES; i++) {
            sum += (members >> i & 1) * samples[i];
            count += members >> i & 1;
        }
        return count == 0 ? ifNone : (sum + count / 2) / count;
    }

    /** Returns about what the prediction will cost with its residual. */
    private double draw(int x, int y) {
        Canvas picture = ctu.input.picture();
        int at = picture.index(0, x, y);
        segments.fill(picture.planes[0], at, SIZE);
        return distortion.satd(distortion.source.index(0, x, y), picture.planes[0], at, SIZE, SIZE);
    }

    /** About what depth_dc_abs and its sign take. */
    private static int offsetBits(int offset) {
        int size = Math.abs(offset);
        return size <= 3 ? 2 * size : 6 + 2 * (31 - Integer.numberOfLeadingZeros(size - 2));
    }
}

package org.mvd265.internal.host.search.decision;

import java.util.Arrays;
import org.mvd265.internal.core.picture.Block;
import org.mvd265.internal.core.picture.BlockMap;
import org.mvd265.internal.core.picture.Motion;
import org.mvd265.internal.core.picture.PartMode;
import org.mvd265.internal.core.picture.Picture;
import org.mvd265.internal.core.picture.Slice;
import org.mvd265.internal.core.syntax.CodingUnit;
import org.mvd265.internal.host.gain.Feature;
import org.mvd265.internal.host.search.cost.Distortion;
import org.mvd265.internal.host.search.cost.Lambda;
import org.mvd265.internal.host.search.cost.SearchContext;
import org.mvd265.internal.host.search.ctu.Ctu;
import org.mvd265.internal.host.search.ctu.StartVectors;

/** The values of the {@link Feature}s for the current coding unit of one size. */
public final class CuFeatures {
    public final float[] values = new float[Feature.COUNT];

    private final Ctu ctu;
    private final Lambda lambda;
    private final Distortion distortion;
    private double describedCost;
    private boolean unevennessKnown;

    CuFeatures(SearchContext context) {
        ctu = context.ctu;
        lambda = context.lambda;
        distortion = context.distortion;
    }

    /** Starts with what the surroundings tell. */
    public void open(Block area, int log2Size, CuFeatures parent) {
        Arrays.fill(values, 0);
        describedCost = CuDecision.NONE;
        set(Feature.ONE, 1);
        set(Feature.SIZE_16, log2Size == 4);
        set(Feature.SIZE_32, log2Size == 5);
        set(Feature.SIZE_64, log2Size == 6);
        set(Feature.LAMBDA, log2(lambda.value) - 7);
        set(Feature.DEPENDENT_VIEW, ctu.slice.picture.viewIdx > 0);
        set(Feature.PARENT_COST, parent.get(Feature.COST));
        set(
                Feature.PARENT_SKIPPED,
                parent.get(Feature.ONE) > parent.get(Feature.HAS_RESIDUAL) + parent.get(Feature.HAS_OWN_MOTION));
        BlockMap blocks = ctu.slice.picture.blocks;
        if (ctu.availability.hasLeft(area.x)) {
            addNeighbour(blocks.codingUnit(area.x - 1, area.y + area.height / 2), log2Size);
        }
        if (ctu.availability.hasAbove(area.y)) {
            addNeighbour(blocks.codingUnit(area.x + area.width / 2, area.y - 1), log2Size);
        }
        describeReferences(area, log2Size);
    }

    /** For a node that is split without a trial. */
    public void clear() {
        Arrays.fill(values, 0);
    }

    private void addNeighbour(int codingUnit, int log2Size) {
        values[Feature.FINER_NEIGHBOURS.ordinal()] += log2Size - BlockMap.log2Size(codingUnit);
        values[Feature.SKIPPED_NEIGHBOURS.ordinal()] += (codingUnit & BlockMap.SKIP) == 0 ? 0 : 1;
        values[Feature.INTRA_NEIGHBOURS.ordinal()] += (codingUnit & BlockMap.INTRA) == 0 ? 0 : 1;
    }

    private void describeReferences(Block area, int log2Size) {
        Slice slice = ctu.slice;
        if (slice.refs[0].size() == 0) {
            return;
        }
        Picture guide = slice.others.texture == null ? slice.refs[0].pictures[0] : slice.others.texture;
        int unit = guide.blocks.codingUnit(area.x + area.width / 2, area.y + area.height / 2);
        set(Feature.FINER_GUIDE, log2Size - BlockMap.log2Size(unit));
        set(Feature.DISTANCE, log2(Math.abs(slice.refs[0].pocs[0] - slice.picture.poc)));
        StartVectors analysis = ctu.input.startVectors();
        double perBit = 1 / Math.sqrt(lambda.value);
        int whole = analysis.leastSad(log2Size, area.x, area.y);
        int quarters = log2Size == QuadtreeNode.MIN_LOG2_SIZE ? whole : 0;
        for (int i = 0; i < 4 && log2Size > QuadtreeNode.MIN_LOG2_SIZE; i++) {
            quarters += analysis.leastSad(
                    log2Size - 1, area.x + (i & 1) * area.width / 2, area.y + (i >> 1) * area.width / 2);
        }
        set(Feature.ANALYSIS_ERROR, log2(whole * perBit));
        set(Feature.ANALYSIS_SPLIT_GAIN, log2(Math.max(0, whole - quarters) * perBit));
    }

    /** Takes in a way of coding the unit, as the best so far. */
    public void describe(double cost, double predictionError, CodingUnit cu) {
        if (cost == describedCost) {
            return;
        }
        describedCost = cost;
        unevennessKnown = false;
        float bits = log2(cost / lambda.value);
        Motion motion = cu.units[0].motion;
        set(Feature.COST, bits);
        set(Feature.CHEAPNESS, Math.max(0, 6 - bits));
        set(Feature.PREDICTION_ERROR, log2(predictionError / lambda.value));
        set(Feature.UNEVENNESS, 0);
        set(Feature.HAS_RESIDUAL, cu.dcOnly || cu.hasCoefficients(1));
        set(Feature.HAS_OWN_MOTION, !cu.intra && !cu.units[0].mergeFlag);
        set(Feature.IS_INTRA, cu.intra);
        set(Feature.IS_INTER_VIEW, !cu.intra && (ctu.slice.isInterView(motion, 0) || ctu.slice.isInterView(motion, 1)));
    }

    /** This takes a pass over the samples, so it is asked for only where it matters. */
    public void measureUnevenness(Candidate best) {
        if (unevennessKnown
                || (best.cu.intra && best.cu.rqtRootCbf)
                || best.cu.log2Size == QuadtreeNode.MIN_LOG2_SIZE) {
            return;
        }
        unevennessKnown = true;
        Block area = best.cu.area;
        int half = area.width / 2;
        double most = 0;
        double least = CuDecision.NONE;
        for (int i = 0; i < 4; i++) {
            double error = distortion.of(best.prediction, 0, area.x + (i & 1) * half, area.y + (i >> 1) * half, half);
            most = Math.max(most, error);
            least = Math.min(least, error);
        }
        set(Feature.UNEVENNESS, log2((most - least) / lambda.value));
    }

    public void describeSplit(QuadtreeNode node, double gain) {
        set(Feature.SPLIT_TRIED, 1);
        set(Feature.SPLIT_GAIN, Math.signum((float) gain) * log2(Math.min(Math.abs(gain) / lambda.value, 64)));
        for (QuadtreeNode child : node.children) {
            values[Feature.SPLIT_CHILDREN.ordinal()] += child.split ? 1 : 0;
            values[Feature.INTRA_CHILDREN.ordinal()] += !child.split && child.cu.intra ? 1 : 0;
        }
    }

    public void describePartition(QuadtreeNode node, PartMode partMode, PartMode best) {
        int step = partMode.splitsWidth() ? 2 : 1;
        int alike = 0;
        for (int half = 0; half < 2 && get(Feature.SPLIT_TRIED) > 0; half++) {
            QuadtreeNode first = node.children[half * (3 - step)];
            QuadtreeNode second = node.children[half * (3 - step) + step];
            boolean inter = !first.split && !second.split && !first.cu.intra && !second.cu.intra;
            alike += inter && first.cu.units[0].motion.sameAs(second.cu.units[0].motion) ? 1 : 0;
        }
        set(Feature.ALIKE_HALVES, alike);
        set(Feature.SAME_DIRECTION, best != PartMode.PART_2NX2N && best.splitsWidth() == partMode.splitsWidth());
    }

    /** log2(1 + value), piecewise linear, from the bits of a float. */
    private static float log2(double value) {
        return Float.floatToRawIntBits((float) (1 + Math.max(0, value))) * 0x1p-23f - 127;
    }

    private float get(Feature feature) {
        return values[feature.ordinal()];
    }

    private void set(Feature feature, float value) {
        values[feature.ordinal()] = value;
    }

    private void set(Feature feature, boolean value) {
        set(feature, value ? 1 : 0);
    }
}

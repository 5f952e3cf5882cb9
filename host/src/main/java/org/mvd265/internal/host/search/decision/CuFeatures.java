package org.mvd265.internal.host.search.decision;

import java.util.Arrays;
import org.mvd265.internal.core.dsp.Dsp;
import org.mvd265.internal.core.picture.Block;
import org.mvd265.internal.core.picture.BlockMap;
import org.mvd265.internal.core.picture.Motion;
import org.mvd265.internal.core.picture.Mv;
import org.mvd265.internal.core.picture.PartMode;
import org.mvd265.internal.core.picture.Picture;
import org.mvd265.internal.core.picture.Plane;
import org.mvd265.internal.core.picture.Slice;
import org.mvd265.internal.core.syntax.CodingUnit;
import org.mvd265.internal.host.gain.Feature;
import org.mvd265.internal.host.gain.FeatureVector;
import org.mvd265.internal.host.rules.MotionClasses;
import org.mvd265.internal.host.rules.RoiClasses;
import org.mvd265.internal.host.search.cost.Distortion;
import org.mvd265.internal.host.search.cost.Lambda;
import org.mvd265.internal.host.search.cost.SearchContext;
import org.mvd265.internal.host.search.ctu.Ctu;
import org.mvd265.internal.host.search.ctu.Guidance;
import org.mvd265.internal.host.search.ctu.StartVectors;
import org.mvd265.internal.host.search.proposed.ProposedUnit;

/** The values of the {@link Feature}s for the current coding unit of one size. */
public final class CuFeatures {
    /** The distance between vectors into different pictures. */
    private static final int UNRELATED = 48;

    private static final Feature[] FEATURES = Feature.values();

    public final FeatureVector values;

    private final Dsp dsp;
    private final Ctu ctu;
    private final Lambda lambda;
    private final Distortion distortion;
    private final Block area;
    private final int log2Size;
    private final ProposedUnit proposed;
    private final ProposalFeatures proposals;
    private final double[] quarterErrors = new double[4];
    private double describedCost;
    private boolean unevennessKnown;

    CuFeatures(SearchContext context, Block area, int log2Size, ProposedUnit proposed) {
        dsp = context.dsp;
        ctu = context.ctu;
        lambda = context.lambda;
        distortion = context.distortion;
        this.area = area;
        this.log2Size = log2Size;
        this.proposed = proposed;
        values = new FeatureVector(dsp.network);
        proposals = new ProposalFeatures(proposed, values);
    }

    /** Starts with what the surroundings tell. {@code budget} is what this and the later quarters may cost. */
    public void open(CuFeatures parent, double budget) {
        clear();
        values.set(Feature.SIZE_16, log2Size == 4);
        values.set(Feature.SIZE_32, log2Size == 5);
        values.set(Feature.SIZE_64, log2Size == 6);
        values.setLog(Feature.LAMBDA, lambda.value);
        values.set(Feature.DEPENDENT_VIEW, ctu.slice.picture.viewIdx > 0);
        describeParent(parent, budget);
        BlockMap blocks = ctu.slice.picture.blocks;
        if (ctu.availability.hasLeft(area.x)) {
            addNeighbour(blocks.codingUnit(area.x - 1, area.y + area.height / 2));
        }
        if (ctu.availability.hasAbove(area.y)) {
            addNeighbour(blocks.codingUnit(area.x + area.width / 2, area.y - 1));
        }
        describeGuide();
        if (proposed.exists()) {
            proposals.open();
            describeScene(ctu.input.guidance());
        } else {
            describeSource();
        }
    }

    /** For a node that is split without a trial. */
    public void clear() {
        values.clear();
        describedCost = CuDecision.NONE;
        Arrays.fill(quarterErrors, 0);
    }

    private void describeParent(CuFeatures parent, double budget) {
        int cost = parent.values.get(Feature.COST);
        if (cost > 0) {
            int quarter = (area.x >> log2Size & 1) + 2 * (area.y >> log2Size & 1);
            int coded = parent.values.get(Feature.HAS_RESIDUAL) + parent.values.get(Feature.HAS_OWN_MOTION);
            values.set(Feature.PARENT_COST, cost);
            values.set(Feature.PARENT_SKIPPED, coded == 0);
            setBits(Feature.PARENT_ERROR, parent.quarterErrors[quarter]);
            setBits(Feature.BUDGET, budget / (4 - quarter));
            values.setCount(Feature.LATER_QUARTERS, 3 - quarter);
        }
    }

    private void addNeighbour(int codingUnit) {
        add(Feature.FINER_NEIGHBOURS, log2Size - BlockMap.log2Size(codingUnit));
        add(Feature.SKIPPED_NEIGHBOURS, (codingUnit & BlockMap.SKIP) == 0 ? 0 : 1);
        add(Feature.INTRA_NEIGHBOURS, (codingUnit & BlockMap.INTRA) == 0 ? 0 : 1);
    }

    private void describeGuide() {
        Slice slice = ctu.slice;
        Picture guide = slice.others.texture;
        if (slice.refs[0].size() > 0) {
            guide = guide == null ? slice.refs[0].pictures[0] : guide;
            values.setLog(Feature.DISTANCE, Math.abs(slice.refs[0].pocs[0] - slice.picture.poc));
            values.set(Feature.ONE_SIDED, slice.noBackwardPrediction);
        }
        if (guide != null) {
            int unit = guide.blocks.codingUnit(area.x + area.width / 2, area.y + area.height / 2);
            values.setCount(Feature.FINER_GUIDE, log2Size - BlockMap.log2Size(unit));
            values.set(Feature.GUIDE_SKIPPED, (unit & BlockMap.SKIP) != 0);
        }
    }

    private void describeScene(Guidance guidance) {
        RoiClasses roi = guidance.roi;
        MotionClasses motion = guidance.motion;
        values.set(
                Feature.BACKGROUND,
                roi != null && roi.of(Math.max(4, log2Size), area.x, area.y) == RoiClasses.Kind.EVEN_BACKGROUND);
        values.set(Feature.HOMOGENEOUS, motion != null && motion.isHomogeneous(area));
    }

    private void describeSource() {
        double perBit = 1 / Math.sqrt(lambda.value);
        if (ctu.planeCount == 1 || ctu.slice.refs[0].size() == 0) {
            Plane source = distortion.source.planes[0];
            int at = distortion.source.index(0, area.x, area.y);
            int half = area.width >> 1;
            int rows = dsp.measures(area.width).sad(source, at, source, at + half * source.stride, area.width, half);
            int columns = dsp.measures(half).sad(source, at, source, at + half, half, area.height);
            values.setLog(Feature.ACTIVITY, (rows + columns) * perBit);
        }
        if (ctu.slice.refs[0].size() == 0) {
            return;
        }
        StartVectors analysis = ctu.input.startVectors();
        int whole = analysis.leastSad(log2Size, area.x, area.y);
        int quarters = log2Size == QuadtreeNode.MIN_LOG2_SIZE ? whole : 0;
        for (int i = 0; i < 4 && log2Size > QuadtreeNode.MIN_LOG2_SIZE; i++) {
            quarters += analysis.leastSad(
                    log2Size - 1, area.x + (i & 1) * area.width / 2, area.y + (i >> 1) * area.width / 2);
        }
        values.setLog(Feature.ANALYSIS_ERROR, whole * perBit);
        values.setLog(Feature.ANALYSIS_SPLIT_GAIN, Math.max(0, whole - quarters) * perBit);
    }

    /** Takes in a way of coding the unit, as the best so far. */
    public void describe(double cost, double predictionError, CodingUnit cu) {
        if (cost == describedCost) {
            return;
        }
        describedCost = cost;
        unevennessKnown = false;
        Motion motion = cu.units[0].motion;
        setBits(Feature.COST, cost);
        setBits(Feature.PREDICTION_ERROR, predictionError);
        values.set(Feature.UNEVENNESS, 0);
        values.set(Feature.HAS_RESIDUAL, cu.dcOnly || cu.hasCoefficients(1));
        values.set(Feature.HAS_OWN_MOTION, !cu.intra && !cu.units[0].mergeFlag);
        values.set(Feature.IS_INTRA, cu.intra);
        values.set(Feature.IS_INTER_VIEW, !cu.intra && isInterView(motion));
        values.set(Feature.IS_BI, !cu.intra && motion.isBi());
        values.set(Feature.HAS_SUB_BLOCKS, !cu.intra && hasSubBlocks(motion));
        values.set(Feature.IS_CORRECTED, isCorrected(cu));
        values.setLog(Feature.MOTION_OFFSET, cu.intra ? 0 : offset(motion));
        if (proposed.exists()) {
            proposals.describe(cost / lambda.value, predictionError / lambda.value);
        }
    }

    /** The cost that was last described. */
    public double cost() {
        return describedCost;
    }

    /** Takes in the merge candidate that a unit holds, beside the best so far. */
    public void describeCandidate(CodingUnit cu, double rate, Motion best) {
        Motion motion = cu.units[0].motion;
        int difference = 0;
        for (int list = 0; list < 2; list++) {
            difference +=
                    motion.refIdx(list) == best.refIdx(list) ? distance(motion.mv(list), best.mv(list)) : UNRELATED;
        }
        values.setLog(Feature.CANDIDATE_OFFSET, offset(motion));
        values.setLog(Feature.CANDIDATE_DIFFERENCE, difference);
        setBits(Feature.CANDIDATE_BITS, rate);
        values.set(Feature.CANDIDATE_IS_BI, motion.isBi());
        values.set(Feature.CANDIDATE_IS_INTER_VIEW, isInterView(motion));
        values.set(Feature.CANDIDATE_HAS_SUB_BLOCKS, hasSubBlocks(motion));
        values.set(Feature.CANDIDATE_IS_CORRECTED, isCorrected(cu));
    }

    /** For the steps that are not about one candidate. */
    public void forgetCandidate() {
        for (int i = Feature.CANDIDATE_OFFSET.ordinal(); i <= Feature.CANDIDATE_IS_CORRECTED.ordinal(); i++) {
            values.set(FEATURES[i], 0);
        }
    }

    /**
     * The mean distance, in quarter samples, of a motion's vectors from those that the device or the analysis found.
     */
    public int offset(Motion motion) {
        int sum = 0;
        for (int list = 0; list < 2; list++) {
            int refIdx = motion.refIdx(list);
            if (refIdx < 0) {
                continue;
            }
            Motion found = proposed.bi.refIdx(list) == refIdx && (motion.isBi() || proposed.uni.refIdx(list) != refIdx)
                    ? proposed.bi
                    : proposed.uni;
            if (found.refIdx(list) == refIdx) {
                sum += distance(motion.mv(list), found.mv(list));
            } else {
                int start = ctu.input.startVectors().at(list, refIdx, log2Size, area.x, area.y);
                sum += distance(motion.mv(list), Mv.of(Mv.x(start) >> ctu.mvShift, Mv.y(start) >> ctu.mvShift))
                        + (proposed.exists() ? 8 : 0);
            }
        }
        return motion.isBi() ? sum : 2 * sum;
    }

    private int distance(int a, int b) {
        return (Math.abs(Mv.x(a) - Mv.x(b)) + Math.abs(Mv.y(a) - Mv.y(b))) << ctu.mvShift;
    }

    private boolean isInterView(Motion motion) {
        return ctu.slice.isInterView(motion, 0) || ctu.slice.isInterView(motion, 1);
    }

    private static boolean hasSubBlocks(Motion motion) {
        return motion.has(Motion.SUB_BLOCKS | Motion.VIEW_SYNTHESIS);
    }

    private static boolean isCorrected(CodingUnit cu) {
        return cu.residualWeightIdx != 0 || cu.illuminationCompensation;
    }

    /** This takes a pass over the samples, so it is asked for only where it matters. */
    public void measureUnevenness(Candidate best) {
        if (unevennessKnown
                || (best.cu.intra && best.cu.rqtRootCbf)
                || log2Size == QuadtreeNode.MIN_LOG2_SIZE
                || proposed.exists()) {
            return;
        }
        unevennessKnown = true;
        int half = area.width / 2;
        double most = 0;
        double least = CuDecision.NONE;
        for (int i = 0; i < 4; i++) {
            quarterErrors[i] =
                    distortion.estimate(best.prediction, area.x + (i & 1) * half, area.y + (i >> 1) * half, half);
            most = Math.max(most, quarterErrors[i]);
            least = Math.min(least, quarterErrors[i]);
        }
        setBits(Feature.UNEVENNESS, most - least);
    }

    public void describeSplit(QuadtreeNode node, double gain) {
        values.set(Feature.SPLIT_TRIED, true);
        setBits(Feature.SPLIT_GAIN, Math.min(gain, 256 * lambda.value));
        for (QuadtreeNode child : node.children) {
            add(Feature.SPLIT_CHILDREN, child.split ? 1 : 0);
            add(Feature.INTRA_CHILDREN, !child.split && child.cu.intra ? 1 : 0);
        }
    }

    public void describePartition(QuadtreeNode node, PartMode partMode, PartMode best) {
        int step = partMode.splitsWidth() ? 2 : 1;
        int alike = 0;
        for (int half = 0; half < 2 && values.get(Feature.SPLIT_TRIED) > 0; half++) {
            QuadtreeNode first = node.children[half * (3 - step)];
            QuadtreeNode second = node.children[half * (3 - step) + step];
            boolean inter = !first.split && !second.split && !first.cu.intra && !second.cu.intra;
            alike += inter && first.cu.units[0].motion.sameAs(second.cu.units[0].motion) ? 1 : 0;
        }
        values.setCount(Feature.ALIKE_HALVES, alike);
        values.set(Feature.SAME_DIRECTION, best != PartMode.PART_2NX2N && best.splitsWidth() == partMode.splitsWidth());
        if (proposed.exists()) {
            proposals.describePartition(partMode);
        }
    }

    private void setBits(Feature feature, double cost) {
        values.setLog(feature, cost / lambda.value);
    }

    private void add(Feature feature, int count) {
        values.set(feature, values.get(feature) + count * Feature.UNIT);
    }
}

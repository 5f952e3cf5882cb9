package org.mvd265.internal.host.search.samplewise;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.mvd265.api.encode.EncoderTool;
import org.mvd265.internal.core.cabac.BinCounter;
import org.mvd265.internal.core.cabac.Ctx;
import org.mvd265.internal.core.coding.CuPredictor;
import org.mvd265.internal.core.intra.IntraModes;
import org.mvd265.internal.core.intra.IntraNeighbours;
import org.mvd265.internal.core.intra.IntraPredictor;
import org.mvd265.internal.core.picture.Block;
import org.mvd265.internal.core.picture.BlockMap;
import org.mvd265.internal.core.picture.PartMode;
import org.mvd265.internal.core.picture.Plane;
import org.mvd265.internal.core.syntax.CodingUnit;
import org.mvd265.internal.core.syntax.CodingUnitWriter;
import org.mvd265.internal.core.syntax.Extension3dRules;
import org.mvd265.internal.host.search.cost.SearchContext;
import org.mvd265.internal.host.search.ctu.Ctu;

/** Tries the intra modes of a unit. The trials draw in the picture, within the unit. */
final class IntraTrials {
    private static final int SKIP_MODES = 4;
    private static final int MAX_RANKED_LOG2_SIZE = 5;

    private final Ctu ctu;
    private final SampleJudge judge;
    private final ResidualTree tree;
    private final OffsetFit offsets;
    private final SegmentFinder segments;
    private final CuPredictor predictor;
    private final IntraPredictor intra;
    private final boolean dcOnly;
    private final int trials;
    private final Shortlist modes = new Shortlist();
    private final Plane ranked = new Plane(32, 32, 0);
    private final Block part = new Block();

    IntraTrials(SearchContext context, SampleJudge judge, ResidualTree tree) {
        ctu = context.ctu;
        predictor = context.predictor;
        this.judge = judge;
        this.tree = tree;
        offsets = new OffsetFit(context.dsp, judge);
        segments = new SegmentFinder(context, judge);
        intra = new IntraPredictor(context.dsp, ctu.availability);
        dcOnly = context.params.uses(EncoderTool.INTRA_SDC);
        trials = context.params.intraTrials;
    }

    void trySkip(UnitTrials unit) {
        for (int modeIdx = 0; modeIdx < SKIP_MODES && ctu.slice.header.tools.intraSkip; modeIdx++) {
            CodingUnit cu = unit.start();
            cu.setSkipIntra(modeIdx);
            predictor.predictWithoutTransform(ctu.slice, cu, tree.prediction);
            unit.offer(judge.error(tree.prediction, cu.area));
        }
    }

    /** Tries one mode for all of the unit: those that predict it best at once, and those that suited its parts. */
    void tryWhole(UnitTrials unit) {
        Block area = unit.area;
        int candidates = IntraModes.candidates(ctu.slice.picture, ctu.availability, area.x, area.y);
        long tried = 0;
        if (unit.log2Size <= MAX_RANKED_LOG2_SIZE) {
            rank(area, candidates, null);
            tried = tryRanked(unit, candidates, tried);
        }
        if (unit.log2Size <= SegmentFinder.MAX_LOG2_SIZE) {
            trySegments(unit);
        }
        modes.reset(trials);
        for (int mode = 0; mode < IntraModes.COUNT; mode++) {
            modes.add(mode, unit.modeScores[mode] + modeBits(candidates, mode));
        }
        tryRanked(unit, candidates, tried);
    }

    /** Takes and returns the modes that have been tried, a bit each. */
    private long tryRanked(UnitTrials unit, int candidates, long before) {
        long tried = before;
        for (int rank = 0; rank < modes.size(); rank++) {
            int mode = modes.choice(rank);
            if ((tried >> mode & 1) == 0) {
                tryMode(unit, candidates, mode);
            }
            tried |= 1L << mode;
        }
        return tried;
    }

    private void tryMode(UnitTrials unit, int candidates, int mode) {
        if (dcOnly) {
            CodingUnit cu = start(unit, candidates, mode);
            cu.dcOffsets[0] = 0;
            predictor.predictWithoutTransform(ctu.slice, cu, tree.prediction);
            unit.offer(offsets.fit(cu, tree.prediction));
        }
        offerWithTree(unit, start(unit, candidates, mode));
    }

    private void trySegments(UnitTrials unit) {
        segments.find(unit.area, intra.neighbours(), trials);
        for (int rank = 0; rank < segments.found.size() && isPromising(rank, unit.least); rank++) {
            int choice = segments.found.choice(rank);
            if (ctu.slice.header.tools.wedgeletAndIntraDcOnly) {
                CodingUnit cu = start(unit, 0, 0);
                SegmentFinder.apply(choice, cu, 0);
                cu.dcOnly = true;
                predictor.predictWithoutTransform(ctu.slice, cu, tree.prediction);
                unit.offer(judge.error(tree.prediction, cu.area));
            }
            CodingUnit cu = start(unit, 0, 0);
            SegmentFinder.apply(choice, cu, 0);
            offerWithTree(unit, cu);
        }
    }

    /** An estimate is seldom twice the real cost. */
    private boolean isPromising(int rank, long rival) {
        return segments.found.cost(rank) < 2 * rival;
    }

    private static CodingUnit start(UnitTrials unit, int candidates, int mode) {
        CodingUnit cu = unit.start();
        cu.intra = true;
        cu.intraModes[0] = mode;
        cu.candidateModes[0] = candidates;
        return cu;
    }

    private void offerWithTree(UnitTrials unit, CodingUnit cu) {
        cu.rqtRootCbf = true;
        long budget = unit.least - judge.predictionBits(cu);
        if (budget > 0) {
            unit.offer(tree.search(cu, cu.transformTree, cu.area.x, cu.area.y, budget));
        }
    }

    /** Tries a mode for each 4x4 block of the smallest unit. Without the quantiser, that can give any samples. */
    void tryQuarters(UnitTrials unit, boolean bypass) {
        CodingUnit cu = unit.start();
        cu.intra = true;
        cu.partMode = PartMode.PART_NXN;
        cu.transquantBypass = bypass;
        cu.rqtRootCbf = true;
        cu.transformTree.split = true;
        Arrays.fill(cu.intraModes, IntraModes.PLANAR);
        Arrays.fill(cu.candidateModes, 0);
        BlockMap blocks = ctu.slice.picture.blocks;
        blocks.storeCodingUnit(cu.area.x, cu.area.y, cu.packed());
        long cost = 0;
        for (int partIdx = 0; partIdx < 4 && cost < SampleJudge.NEVER; partIdx++) {
            cu.partMode.locate(cu.area, partIdx, part);
            cu.candidateModes[partIdx] = IntraModes.candidates(ctu.slice.picture, ctu.availability, part.x, part.y);
            rank(part, cu.candidateModes[partIdx], unit.modeScores);
            cost += chooseQuarter(cu, partIdx);
            blocks.storeIntraMode(part.x, part.y, 2, cu.intraModes[partIdx]);
        }
        unit.offer(cost);
    }

    /** Leaves the best choice in the unit and the picture, and returns the cost of its transform block. */
    private long chooseQuarter(CodingUnit cu, int partIdx) {
        long least = Long.MAX_VALUE;
        int best = modes.choice(0);
        for (int rank = 0; rank < modes.size(); rank++) {
            cu.intraModes[partIdx] = modes.choice(rank);
            long cost = codeQuarter(cu, partIdx) + judge.predictionBits(cu);
            best = cost < least ? modes.choice(rank) : best;
            least = Math.min(least, cost);
        }
        int bestSegments = -1;
        if (modes.cost(0) > Extension3dRules.wedgeletIdxBits(2) * BinCounter.ONE_BIT) {
            segments.find(part, intra.neighbours(), trials);
            for (int rank = 0; rank < segments.found.size() && isPromising(rank, modes.cost(0)); rank++) {
                SegmentFinder.apply(segments.found.choice(rank), cu, partIdx);
                long cost = codeQuarter(cu, partIdx) + judge.predictionBits(cu);
                bestSegments = cost < least ? segments.found.choice(rank) : bestSegments;
                least = Math.min(least, cost);
            }
        }
        cu.intraModes[partIdx] = best;
        if (bestSegments >= 0) {
            SegmentFinder.apply(bestSegments, cu, partIdx);
        }
        return codeQuarter(cu, partIdx);
    }

    private long codeQuarter(CodingUnit cu, int partIdx) {
        return tree.search(cu, cu.transformTree.child(partIdx), part.x, part.y, SampleJudge.NEVER);
    }

    private void rank(Block area, int candidates, int @Nullable [] scores) {
        intra.prepare(ctu.slice, 0, area.x, area.y, Integer.numberOfTrailingZeros(area.width));
        modes.reset(trials);
        boolean even = hasEvenNeighbours(area.width);
        int estimate = 0;
        for (int mode = 0; mode < IntraModes.COUNT; mode++) {
            // With even neighbours all modes predict alike, and only their own bits differ.
            if (mode == 0 || !even) {
                intra.predict(mode, ranked, 0);
                estimate = judge.estimate(ranked, 0, area, scores == null ? modes.limit() : Integer.MAX_VALUE);
            }
            modes.add(mode, estimate + modeBits(candidates, mode));
            if (scores != null) {
                scores[mode] += estimate;
            }
        }
    }

    private boolean hasEvenNeighbours(int size) {
        IntraNeighbours around = intra.neighbours();
        int first = IntraNeighbours.CORNER;
        int end = first + 2 * size;
        return Arrays.equals(around.above, first, end, around.above, first + 1, end + 1)
                && Arrays.equals(around.above, first, end + 1, around.left, first, end + 1);
    }

    private int modeBits(int candidates, int mode) {
        judge.counter.flag(Ctx.PREV_INTRA_LUMA_PRED_FLAG, IntraModes.mpmIdx(candidates, mode) >= 0);
        CodingUnitWriter.writeModeIndex(judge.counter, candidates, mode);
        return judge.counter.take();
    }
}

package org.mvd265.internal.host.search.samplewise;

import org.mvd265.internal.core.coding.CuPredictor;
import org.mvd265.internal.core.coding.CuStore;
import org.mvd265.internal.core.inter.PredictionBlock;
import org.mvd265.internal.core.multiview.ExtendedMergeCandidates;
import org.mvd265.internal.core.multiview.SubBlocks;
import org.mvd265.internal.core.picture.Block;
import org.mvd265.internal.core.picture.Motion;
import org.mvd265.internal.core.picture.PartMode;
import org.mvd265.internal.core.syntax.CodingUnit;
import org.mvd265.internal.core.syntax.Extension3dRules;
import org.mvd265.internal.core.syntax.PredictionUnit;
import org.mvd265.internal.core.syntax.PredictionUnitWriter;
import org.mvd265.internal.host.search.cost.SearchContext;
import org.mvd265.internal.host.search.ctu.Ctu;
import org.mvd265.internal.host.search.ctu.VectorLimits;

/** Tries merge candidates and searched vectors for a unit, whole and in halves. */
final class InterTrials {
    private final Ctu ctu;
    private final SampleJudge judge;
    private final ResidualTree tree;
    private final OffsetFit offsets;
    private final BlockMatcher matcher;
    private final CuPredictor predictor;
    private final CuStore store;
    private final ExtendedMergeCandidates candidates;
    private final int range;
    private final int mergeTrials;
    private final Shortlist merges = new Shortlist();
    private final PredictionBlock block = new PredictionBlock();
    private final SubBlocks subBlocks = new SubBlocks();

    /** The motion on trial, from which a unit is started for each kind of residual. */
    private final PredictionUnit[] units = {new PredictionUnit(), new PredictionUnit()};

    InterTrials(SearchContext context, SampleJudge judge, ResidualTree tree) {
        ctu = context.ctu;
        predictor = context.predictor;
        store = context.store;
        this.judge = judge;
        this.tree = tree;
        offsets = new OffsetFit(context.dsp, judge);
        matcher = new BlockMatcher(context, judge);
        candidates = new ExtendedMergeCandidates(ctu.availability);
        range = context.params.mergeTrials;
        mergeTrials = context.params.mergeTrials;
    }

    void tryMerge(UnitTrials unit) {
        rankMerges(unit.start(), 0);
        for (int rank = 0; rank < merges.size(); rank++) {
            merge(units[0], merges.choice(rank));
            offerEachResidual(unit, PartMode.PART_2NX2N);
        }
    }

    /** Starts from the unit's vectors, and replaces them. */
    void tryVectors(UnitTrials unit) {
        matcher.search(block.set(unit.area, PartMode.PART_2NX2N, 0), unit.vectors, range, units[0]);
        for (int list = 0; list < ctu.slice.header.sliceType.listCount(); list++) {
            unit.vectors[list] = matcher.vector(list);
        }
        offerEachResidual(unit, PartMode.PART_2NX2N);
    }

    void tryHalves(UnitTrials unit, PartMode partMode) {
        CodingUnit cu = unit.start();
        cu.partMode = partMode;
        long estimate = 0;
        for (int partIdx = 0; partIdx < 2; partIdx++) {
            rankMerges(cu, partIdx);
            int cost = matcher.search(block, unit.vectors, range, units[partIdx]);
            if (merges.size() > 0 && merges.cost(0) <= cost) {
                merge(units[partIdx], merges.choice(0));
                cost = merges.cost(0);
            }
            estimate += cost;
            if (estimate > 2 * unit.least) {
                return;
            }
            cu.units[partIdx].copyFrom(units[partIdx]);
            store.storeMotion(ctu.slice, cu, partIdx);
        }
        offerEachResidual(unit, partMode);
    }

    private void rankMerges(CodingUnit cu, int partIdx) {
        int count = ctu.slice.header.maxNumMergeCand();
        Block area = block.set(cu.area, cu.partMode, partIdx).area;
        candidates.derive(ctu.slice, cu, partIdx, count);
        merges.reset(mergeTrials);
        for (int mergeIdx = 0; mergeIdx < count; mergeIdx++) {
            if (isUsable(mergeIdx)) {
                subBlocks.derive(ctu.slice, cu, area, candidates.get(mergeIdx));
                predictor.predictPart(ctu.slice, cu, subBlocks, 0, 1, tree.prediction);
                PredictionUnitWriter.writeMergeIdx(judge.counter, mergeIdx, count - 1);
                int at = SampleJudge.index(area.x, area.y);
                merges.add(
                        mergeIdx,
                        judge.counter.take() + judge.estimate(tree.prediction.planes[0], at, area, merges.limit()));
            }
        }
    }

    private boolean isUsable(int mergeIdx) {
        Motion motion = candidates.get(mergeIdx);
        for (int earlier = 0; earlier < mergeIdx; earlier++) {
            if (candidates.get(earlier).mvs == motion.mvs && candidates.get(earlier).refs == motion.refs) {
                return false;
            }
        }
        return VectorLimits.allow(motion, ctu.mvShift);
    }

    private void merge(PredictionUnit pu, int mergeIdx) {
        pu.mergeFlag = true;
        pu.mergeIdx = mergeIdx;
        pu.motion.set(candidates.get(mergeIdx));
    }

    private void offerEachResidual(UnitTrials unit, PartMode partMode) {
        CodingUnit cu = start(unit, partMode);
        predictor.predictInter(ctu.slice, cu, tree.prediction);
        cu.skip = !cu.signalsRqtRootCbf();
        unit.offer(judge.error(tree.prediction, cu.area));
        cu = start(unit, partMode);
        long budget = unit.least - judge.predictionBits(cu);
        if (budget <= 0) {
            return;
        }
        if (Extension3dRules.signalsDcOnly(ctu.slice, cu)) {
            unit.offer(offsets.fit(cu, tree.prediction));
        }
        cu = start(unit, partMode);
        cu.rqtRootCbf = true;
        long cost = tree.search(cu, cu.transformTree, cu.area.x, cu.area.y, budget);
        if (cost < budget && cu.transformTree.cbf(0)) {
            unit.offer(cost);
        }
    }

    private CodingUnit start(UnitTrials unit, PartMode partMode) {
        CodingUnit cu = unit.start();
        cu.partMode = partMode;
        for (int partIdx = 0; partIdx < partMode.count(); partIdx++) {
            cu.units[partIdx].copyFrom(units[partIdx]);
        }
        return cu;
    }
}

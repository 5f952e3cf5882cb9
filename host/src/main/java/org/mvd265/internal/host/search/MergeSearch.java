package org.mvd265.internal.host.search;

import java.util.Arrays;
import org.mvd265.internal.core.inter.InterPredictor;
import org.mvd265.internal.core.inter.MergeCandidates;
import org.mvd265.internal.core.inter.PredictionBlock;
import org.mvd265.internal.core.picture.Block;
import org.mvd265.internal.core.picture.Canvas;
import org.mvd265.internal.core.picture.Motion;
import org.mvd265.internal.core.picture.PartMode;
import org.mvd265.internal.core.syntax.CodingUnit;
import org.mvd265.internal.core.syntax.PredictionUnit;
import org.mvd265.internal.core.syntax.PredictionUnitWriter;

/** Tries merge candidates: as skipped or merged coding units, and for single prediction blocks. */
final class MergeSearch {
    private final Ctu ctu;
    private final InterPredictor predictor;
    private final InterResidualSearch residual;
    private final MergeCandidates candidates;
    private final PredictionBlock whole = new PredictionBlock();
    private final Ranking ranking = new Ranking();
    private final Canvas[] predictions = new Canvas[6];
    private final double[] lumaErrors = new double[predictions.length];

    MergeSearch(Ctu ctu, InterPredictor predictor, InterResidualSearch residual) {
        this.ctu = ctu;
        this.predictor = predictor;
        this.residual = residual;
        candidates = new MergeCandidates(ctu.availability);
        Arrays.setAll(predictions, i -> Canvas.scratch());
    }

    /** Ranks the candidates on luma, and offers the best ones skipped or with a residual. */
    void search(Contest contest) {
        Block area = contest.area;
        int count = derive(whole.set(area, PartMode.PART_2NX2N, 0));
        ranking.start(ctu.effort.mergeTrials);
        for (int mergeIdx = 0; mergeIdx < count; mergeIdx++) {
            double rate = ctu.rate(indexBits(mergeIdx, count));
            if (ranking.size() == ctu.effort.mergeTrials && rate >= ranking.cost(ranking.size() - 1)) {
                break;
            }
            if (isWorthTrying(mergeIdx)) {
                predictor.predict(ctu.slice, 0, area, candidates.get(mergeIdx), predictions[mergeIdx]);
                lumaErrors[mergeIdx] = ctu.distortion(predictions[mergeIdx], 0, area.x, area.y, area.width);
                ranking.add(mergeIdx, lumaErrors[mergeIdx] + rate);
            }
        }
        for (int rank = 0; rank < ranking.size(); rank++) {
            offer(contest, ranking.choice(rank));
        }
    }

    private void offer(Contest contest, int mergeIdx) {
        CodingUnit cu = contest.startTrial();
        choose(cu.units[0], mergeIdx);
        Candidate trial = contest.trial;
        Canvas prediction = predictions[mergeIdx];
        predictions[mergeIdx] = trial.prediction;
        trial.prediction = prediction;
        for (int cIdx = 1; cIdx < ctu.planeCount; cIdx++) {
            predictor.predict(ctu.slice, cIdx, cu.area, cu.units[0].motion, prediction);
        }
        trial.predictionError = lumaErrors[mergeIdx] + ctu.chromaDistortion(prediction, cu.area);
        residual.offer(contest);
    }

    /** Puts the best candidate of one prediction block in {@code pu} if it beats a rough cost, and returns the less. */
    double improve(PredictionBlock block, PredictionUnit pu, double rival) {
        int count = derive(block);
        double least = rival;
        for (int mergeIdx = 0; mergeIdx < count; mergeIdx++) {
            if (isWorthTrying(mergeIdx)) {
                predictor.predict(ctu.slice, 0, block.area, candidates.get(mergeIdx), predictions[0]);
                double cost = ctu.lumaSatd(predictions[0], block.area) + ctu.roughRate(indexBits(mergeIdx, count));
                if (cost < least) {
                    least = cost;
                    choose(pu, mergeIdx);
                }
            }
        }
        return least;
    }

    private int derive(PredictionBlock block) {
        int count = ctu.slice.header.maxNumMergeCand();
        candidates.derive(ctu.slice, block, count);
        return count;
    }

    private void choose(PredictionUnit pu, int mergeIdx) {
        pu.mergeFlag = true;
        pu.mergeIdx = mergeIdx;
        pu.motion.set(candidates.get(mergeIdx));
    }

    private boolean isWorthTrying(int mergeIdx) {
        Motion motion = candidates.get(mergeIdx);
        for (int earlier = 0; earlier < mergeIdx; earlier++) {
            if (candidates.get(earlier).sameAs(motion)) {
                return false;
            }
        }
        return VectorLimits.allow(motion, ctu.mvShift);
    }

    private int indexBits(int mergeIdx, int count) {
        PredictionUnitWriter.writeMergeIdx(ctu.counter, mergeIdx, count - 1);
        return ctu.counter.take();
    }
}

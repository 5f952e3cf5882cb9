package org.mvd265.internal.host.search;

import org.mvd265.internal.core.depth.Contour;
import org.mvd265.internal.core.depth.Segments;
import org.mvd265.internal.core.depth.Wedgelets;
import org.mvd265.internal.core.header.DepthLookupTable;
import org.mvd265.internal.core.header.Tools3d;
import org.mvd265.internal.core.intra.IntraModes;
import org.mvd265.internal.core.intra.IntraPredictor;
import org.mvd265.internal.core.picture.Block;
import org.mvd265.internal.core.syntax.CodingUnit;
import org.mvd265.internal.host.tuning.Tool;

/** Tries the intra modes of depth that need no transform. Their trials hold the final samples. */
final class DepthIntraSearch {
    private static final int SKIP_MODES = 4;
    private static final int MAX_STEPS = 3;

    /** About the least that a coding unit with two segments takes. */
    private static final double LEAST_SEGMENT_BITS = 14;

    private final Ctu ctu;
    private final IntraPredictor intra;
    private final DcOffsetSearch dcOffset;
    private final SegmentFit fit;
    private final Segments segments = new Segments();
    private final int[] predictedValues = new int[2];

    DepthIntraSearch(Ctu ctu) {
        this.ctu = ctu;
        intra = new IntraPredictor(ctu.dsp, ctu.availability);
        dcOffset = new DcOffsetSearch(ctu);
        fit = new SegmentFit(ctu);
    }

    void trySkip(Contest contest, double rival) {
        for (int modeIdx = 0; modeIdx < SKIP_MODES && ctu.slice.header.tools.intraSkip; modeIdx++) {
            CodingUnit cu = contest.startTrial();
            cu.setSkipIntra(modeIdx);
            if (ctu.predictionRate(cu) < Math.min(rival, contest.best.cost)) {
                offerExactly(contest);
            }
        }
    }

    /** Tries the best ranked plain modes, and planar, with one offset. The largest unit draws in the picture. */
    void tryDcOnly(Contest contest, Ranking ranking) {
        int candidates = IntraModes.candidates(ctu.slice.picture, ctu.availability, contest.area.x, contest.area.y);
        tryDcOnly(contest, IntraModes.PLANAR, candidates);
        for (int rank = 0; rank < ranking.size(); rank++) {
            if (ranking.choice(rank) != IntraModes.PLANAR) {
                tryDcOnly(contest, ranking.choice(rank), candidates);
            }
        }
    }

    private void tryDcOnly(Contest contest, int mode, int candidateModes) {
        CodingUnit cu = start(contest, mode);
        cu.candidateModes[0] = candidateModes;
        cu.dcOffsets[0] = 0;
        ctu.predictor.predictWithoutTransform(ctu.slice, cu, contest.trial.prediction);
        if (dcOffset.search(cu, contest.trial.prediction) < contest.best.cost) {
            offerExactly(contest);
        }
    }

    /** The searches estimate the samples; these are the decoder's. */
    private void offerExactly(Contest contest) {
        Candidate trial = contest.trial;
        ctu.predictor.predictWithoutTransform(ctu.slice, trial.cu, trial.prediction);
        trial.predictionError = ctu.distortion(trial.prediction, contest.area);
        contest.offer(trial.predictionError + ctu.predictionRate(trial.cu));
    }

    void trySegments(Contest contest) {
        Block area = contest.area;
        Tools3d tools = ctu.slice.header.tools;
        if (contest.least() < ctu.lambda * LEAST_SEGMENT_BITS) {
            return;
        }
        intra.prepare(ctu.slice, 0, area.x, area.y, contest.log2Size);
        if (tools.contour) {
            Contour.pattern(ctu.slice, area.x, area.y, area.width, segments.rows);
            offerSegments(contest, start(contest, IntraModes.CONTOUR));
        }
        if (ctu.effort.uses(Tool.WEDGELET) && contest.least() > ctu.lambda * (LEAST_SEGMENT_BITS + 8)) {
            CodingUnit cu = start(contest, IntraModes.WEDGELET);
            cu.wedgeletIdxs[0] = fit.bestWedgelet(area, contest.log2Size, ctu.effort.wedgeletStride);
            Wedgelets.pattern(contest.log2Size, cu.wedgeletIdxs[0], segments.rows);
            offerSegments(contest, cu);
        }
    }

    private static CodingUnit start(Contest contest, int mode) {
        CodingUnit cu = contest.startTrial();
        cu.intra = true;
        cu.dcOnly = true;
        cu.intraModes[0] = mode;
        return cu;
    }

    private void offerSegments(Contest contest, CodingUnit cu) {
        if (!fit.fit(cu.area, segments.rows)) {
            return;
        }
        DepthLookupTable table = ctu.slice.header.tools.depthLookupTable;
        segments.predictValues(intra.neighbours(), cu.area.width);
        for (int i = 0; i < 2; i++) {
            predictedValues[i] = segments.values[i];
            cu.dcOffsets[i] = table.indexOf(fit.means[i]) - table.indexOf(predictedValues[i]);
        }
        Candidate trial = contest.trial;
        double cost = cost(trial);
        if (cost < contest.least() + ctu.lambda * LEAST_SEGMENT_BITS
                && shrink(trial, 1, shrink(trial, 0, cost)) < contest.best.cost) {
            offerExactly(contest);
        }
    }

    /** Moves one offset towards zero, or to it, while that pays. */
    private double shrink(Candidate trial, int segment, double current) {
        int[] offsets = trial.cu.dcOffsets;
        double least = current;
        int best = offsets[segment];
        for (int i = 0; i <= MAX_STEPS && best != 0; i++) {
            offsets[segment] = i == 0 ? 0 : best - Integer.signum(best) * (1 + Math.abs(best) / 8);
            double cost = cost(trial);
            if (cost < least) {
                least = cost;
                best = offsets[segment];
            } else if (i > 0) {
                break;
            }
        }
        offsets[segment] = best;
        return least;
    }

    private double cost(Candidate trial) {
        draw(trial);
        return ctu.distortion(trial.prediction, trial.cu.area) + ctu.predictionRate(trial.cu);
    }

    private void draw(Candidate trial) {
        Block area = trial.cu.area;
        for (int i = 0; i < 2; i++) {
            segments.values[i] =
                    ctu.slice.header.tools.depthLookupTable.step(predictedValues[i], trial.cu.dcOffsets[i]);
        }
        segments.fill(trial.prediction.planes[0], trial.prediction.index(0, area.x, area.y), area.width);
    }
}

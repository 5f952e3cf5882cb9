package org.mvd265.internal.host.search.depth;

import org.mvd265.api.encode.EncoderTool;
import org.mvd265.internal.core.coding.CuPredictor;
import org.mvd265.internal.core.depth.Contour;
import org.mvd265.internal.core.depth.Segments;
import org.mvd265.internal.core.depth.Wedgelets;
import org.mvd265.internal.core.header.DepthLookupTable;
import org.mvd265.internal.core.header.Tools3d;
import org.mvd265.internal.core.intra.IntraModes;
import org.mvd265.internal.core.intra.IntraPredictor;
import org.mvd265.internal.core.picture.Block;
import org.mvd265.internal.core.syntax.CodingUnit;
import org.mvd265.internal.host.search.cost.Distortion;
import org.mvd265.internal.host.search.cost.Lambda;
import org.mvd265.internal.host.search.cost.Rates;
import org.mvd265.internal.host.search.cost.SearchContext;
import org.mvd265.internal.host.search.ctu.Ctu;
import org.mvd265.internal.host.search.decision.Candidate;
import org.mvd265.internal.host.search.decision.CuDecision;
import org.mvd265.internal.host.search.decision.Ranking;
import org.mvd265.internal.host.search.residual.DcOffsetSearch;
import org.mvd265.internal.host.tuning.PresetParams;

/** Tries the intra modes of depth that need no transform. Their trials hold the final samples. */
public final class DepthIntraSearch {
    private static final int SKIP_MODES = 4;
    private static final int MAX_STEPS = 3;

    /** About the least that a coding unit with two segments takes. */
    private static final double LEAST_SEGMENT_BITS = 14;

    private final PresetParams params;
    private final Ctu ctu;
    private final Lambda lambda;
    private final Rates rates;
    private final Distortion distortion;
    private final CuPredictor cuPredictor;
    private final IntraPredictor intra;
    private final DcOffsetSearch dcOffset;
    private final SegmentFit fit;
    private final Segments segments = new Segments();
    private final int[] predictedValues = new int[2];

    public DepthIntraSearch(SearchContext context) {
        params = context.params;
        ctu = context.ctu;
        lambda = context.lambda;
        rates = context.rates;
        distortion = context.distortion;
        cuPredictor = context.predictor;
        intra = new IntraPredictor(context.dsp, context.ctu.availability);
        dcOffset = new DcOffsetSearch(context);
        fit = new SegmentFit(context);
    }

    public void trySkip(CuDecision decision, double rival) {
        for (int modeIdx = 0; modeIdx < SKIP_MODES && ctu.slice.header.tools.intraSkip; modeIdx++) {
            CodingUnit cu = decision.startTrial();
            cu.setSkipIntra(modeIdx);
            if (rates.prediction(cu) < Math.min(rival, decision.best.cost)) {
                offerExactly(decision);
            }
        }
    }

    /** Tries the best ranked plain modes, and planar, with one offset. The largest unit draws in the picture. */
    public void tryDcOnly(CuDecision decision, Ranking ranking) {
        int candidates = IntraModes.candidates(ctu.slice.picture, ctu.availability, decision.area.x, decision.area.y);
        tryDcOnly(decision, IntraModes.PLANAR, candidates);
        for (int rank = 0; rank < ranking.size(); rank++) {
            if (ranking.choice(rank) != IntraModes.PLANAR) {
                tryDcOnly(decision, ranking.choice(rank), candidates);
            }
        }
    }

    private void tryDcOnly(CuDecision decision, int mode, int candidateModes) {
        CodingUnit cu = start(decision, mode);
        cu.candidateModes[0] = candidateModes;
        cu.dcOffsets[0] = 0;
        cuPredictor.predictWithoutTransform(ctu.slice, cu, decision.trial.prediction);
        if (dcOffset.search(cu, decision.trial.prediction) < decision.best.cost) {
            offerExactly(decision);
        }
    }

    /** The searches estimate the samples; these are the decoder's. */
    private void offerExactly(CuDecision decision) {
        Candidate trial = decision.trial;
        cuPredictor.predictWithoutTransform(ctu.slice, trial.cu, trial.prediction);
        trial.predictionError = distortion.of(trial.prediction, decision.area);
        decision.offer(trial.predictionError + rates.prediction(trial.cu));
    }

    public void trySegments(CuDecision decision) {
        Block area = decision.area;
        Tools3d tools = ctu.slice.header.tools;
        if (decision.least() < lambda.value * LEAST_SEGMENT_BITS) {
            return;
        }
        intra.prepare(ctu.slice, 0, area.x, area.y, decision.log2Size);
        if (tools.contour) {
            Contour.pattern(ctu.slice, area.x, area.y, area.width, segments.rows);
            offerSegments(decision, start(decision, IntraModes.CONTOUR));
        }
        if (params.uses(EncoderTool.WEDGELET) && decision.least() > lambda.value * (LEAST_SEGMENT_BITS + 8)) {
            CodingUnit cu = start(decision, IntraModes.WEDGELET);
            int proposed = decision.proposed.wedgelet();
            cu.wedgeletIdxs[0] =
                    proposed >= 0 ? proposed : fit.bestWedgelet(area, decision.log2Size, params.wedgeletStride);
            Wedgelets.pattern(decision.log2Size, cu.wedgeletIdxs[0], segments.rows);
            offerSegments(decision, cu);
        }
    }

    private static CodingUnit start(CuDecision decision, int mode) {
        CodingUnit cu = decision.startTrial();
        cu.intra = true;
        cu.dcOnly = true;
        cu.intraModes[0] = mode;
        return cu;
    }

    private void offerSegments(CuDecision decision, CodingUnit cu) {
        if (!fit.fit(cu.area, segments.rows)) {
            return;
        }
        DepthLookupTable table = ctu.slice.header.tools.depthLookupTable;
        segments.predictValues(intra.neighbours(), cu.area.width);
        for (int i = 0; i < 2; i++) {
            predictedValues[i] = segments.values[i];
            cu.dcOffsets[i] = table.indexOf(fit.means[i]) - table.indexOf(predictedValues[i]);
        }
        Candidate trial = decision.trial;
        double cost = cost(trial);
        if (cost < decision.least() + lambda.value * LEAST_SEGMENT_BITS
                && shrink(trial, 1, shrink(trial, 0, cost)) < decision.best.cost) {
            offerExactly(decision);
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
        return distortion.of(trial.prediction, trial.cu.area) + rates.prediction(trial.cu);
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

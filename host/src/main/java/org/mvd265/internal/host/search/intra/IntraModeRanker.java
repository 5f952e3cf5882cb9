package org.mvd265.internal.host.search.intra;

import java.util.Arrays;
import org.mvd265.internal.core.cabac.Ctx;
import org.mvd265.internal.core.dsp.Dsp;
import org.mvd265.internal.core.header.SliceType;
import org.mvd265.internal.core.intra.IntraModes;
import org.mvd265.internal.core.intra.IntraPredictor;
import org.mvd265.internal.core.picture.Plane;
import org.mvd265.internal.core.syntax.CodingUnit;
import org.mvd265.internal.core.syntax.CodingUnitWriter;
import org.mvd265.internal.host.search.cost.Distortion;
import org.mvd265.internal.host.search.cost.Lambda;
import org.mvd265.internal.host.search.cost.Rates;
import org.mvd265.internal.host.search.cost.SearchContext;
import org.mvd265.internal.host.search.ctu.Ctu;
import org.mvd265.internal.host.search.decision.CuDecision;
import org.mvd265.internal.host.search.decision.Ranking;
import org.mvd265.internal.host.tuning.PresetParams;

/** Ranks the luma modes of a block by Hadamard cost, from coarse angles to fine. */
final class IntraModeRanker {
    /** A residual makes up for much of a worse prediction, so the bits of a mode count for more than they seem to. */
    private static final double RATE_WEIGHT = 1.5;

    final Ranking ranking = new Ranking();

    private final Dsp dsp;
    private final PresetParams params;
    private final Ctu ctu;
    private final Lambda lambda;
    private final Rates rates;
    private final Distortion distortion;
    private final IntraPredictor predictor;
    private final Plane predicted = new Plane(32, 32, 0);
    private final Plane transposedSource = new Plane(32, 32, 0);
    private final double[] chromaCosts = new double[IntraModes.CHROMA_AS_LUMA + 1];
    private boolean transposed;
    private long ranked;
    private int size;
    private int sourceAt;
    private int candidates;
    private int bestAngle;
    private double bestAngleCost;

    IntraModeRanker(SearchContext context, IntraPredictor predictor) {
        dsp = context.dsp;
        params = context.params;
        ctu = context.ctu;
        lambda = context.lambda;
        rates = context.rates;
        distortion = context.distortion;
        this.predictor = predictor;
    }

    /** Ranks planar, DC and the most probable modes, and returns the least cost. */
    double start(int x, int y, int log2Size, int candidateModes) {
        size = 1 << log2Size;
        sourceAt = distortion.source.index(0, x, y);
        candidates = candidateModes;
        ranked = 0;
        bestAngleCost = CuDecision.NONE;
        ranking.start(isKeyTexture() ? params.keyIntraTrials : params.intraTrials);
        predictor.prepare(ctu.slice, 0, x, y, log2Size);
        transposed = false;
        rank(IntraModes.PLANAR);
        rank(IntraModes.DC);
        for (int mpmIdx = 0; mpmIdx < 3; mpmIdx++) {
            rank(IntraModes.candidate(candidates, mpmIdx));
        }
        return ranking.cost(0);
    }

    /** Adds the modes that the device proposes, a byte each, or with -1 the angular ones. Returns the least cost. */
    double finish(int proposed) {
        for (int modes = proposed; modes > 0; modes >>= 8) {
            rank(modes & 0xff);
        }
        if (proposed >= 0) {
            return ranking.cost(0);
        }
        int spacing = isKeyTexture() ? params.keyIntraModeStep : params.intraModeStep;
        for (int mode = 2; mode < IntraModes.COUNT; mode += spacing) {
            rank(mode);
        }
        for (int step = spacing / 2; step > 0; step /= 2) {
            int centre = bestAngle;
            rank(Math.max(2, centre - step));
            rank(Math.min(IntraModes.COUNT - 1, centre + step));
        }
        return ranking.cost(0);
    }

    /** The intra_chroma_pred_mode of least SAD-scale cost, for a coding unit whose chroma is one block. */
    int bestChromaMode(CodingUnit cu) {
        int side = cu.area.width / 2;
        Arrays.fill(chromaCosts, 0);
        for (int cIdx = 1; cIdx < 3; cIdx++) {
            predictor.prepare(ctu.slice, cIdx, cu.area.x, cu.area.y, cu.log2Size - 1);
            int at = distortion.source.index(cIdx, cu.area.x, cu.area.y);
            for (int choice = 0; choice < chromaCosts.length; choice++) {
                predictor.predict(IntraModes.chromaMode(choice, cu.intraModes[0]), predicted, 0);
                chromaCosts[choice] +=
                        dsp.measures(side).satd(distortion.source.planes[cIdx], at, predicted, 0, side, side);
            }
        }
        int best = 0;
        for (int choice = 0; choice < chromaCosts.length; choice++) {
            CodingUnitWriter.writeChromaMode(rates.counter, choice);
            chromaCosts[choice] += lambda.sadCost(rates.counter.take());
            best = chromaCosts[choice] <= chromaCosts[best] ? choice : best;
        }
        return best;
    }

    int modeBits(int mode) {
        rates.counter.flag(Ctx.PREV_INTRA_LUMA_PRED_FLAG, IntraModes.mpmIdx(candidates, mode) >= 0);
        CodingUnitWriter.writeModeIndex(rates.counter, candidates, mode);
        return rates.counter.take();
    }

    private boolean isKeyTexture() {
        return ctu.slice.header.sliceType == SliceType.I && ctu.planeCount > 1;
    }

    private void rank(int mode) {
        if ((ranked >> mode & 1) != 0) {
            return;
        }
        ranked |= 1L << mode;
        double error;
        if (IntraPredictor.isMirrored(mode) && distortion.squared) {
            if (!transposed) {
                Dsp.transpose(distortion.source.planes[0], sourceAt, transposedSource, 0, size);
                transposed = true;
            }
            predictor.predictUpright(mode, predicted, 0);
            error = dsp.measures(size).satd(transposedSource, 0, predicted, 0, size, size);
        } else {
            predictor.predict(mode, predicted, 0);
            error = distortion.satd(sourceAt, predicted, 0, size, size);
        }
        double cost = error + RATE_WEIGHT * lambda.sadCost(modeBits(mode));
        ranking.add(mode, cost);
        if (mode > IntraModes.DC && cost < bestAngleCost) {
            bestAngleCost = cost;
            bestAngle = mode;
        }
    }
}

package org.mvd265.internal.host.search.inter;

import static org.mvd265.internal.core.cabac.BinCounter.ONE_BIT;

import org.jspecify.annotations.Nullable;
import org.mvd265.internal.core.cabac.Ctx;
import org.mvd265.internal.core.dsp.Dsp;
import org.mvd265.internal.core.dsp.SampleKernels;
import org.mvd265.internal.core.dsp.Weights;
import org.mvd265.internal.core.header.PredWeightTable;
import org.mvd265.internal.core.inter.ExplicitWeighting;
import org.mvd265.internal.core.inter.Interpolator;
import org.mvd265.internal.core.picture.Block;
import org.mvd265.internal.core.picture.Motion;
import org.mvd265.internal.core.picture.Mv;
import org.mvd265.internal.core.picture.Plane;
import org.mvd265.internal.core.syntax.PredictionUnitWriter;
import org.mvd265.internal.host.search.cost.Distortion;
import org.mvd265.internal.host.search.cost.Lambda;
import org.mvd265.internal.host.search.cost.Rates;
import org.mvd265.internal.host.search.cost.SearchContext;
import org.mvd265.internal.host.search.ctu.Ctu;
import org.mvd265.internal.host.search.ctu.VectorLimits;
import org.mvd265.internal.host.search.decision.CuDecision;
import org.mvd265.internal.host.tuning.Effort;
import org.mvd265.internal.host.tuning.SearchPattern;

/**
 * Finds the best vector of one block into one reference. Vectors are in quarter samples, in depth too. Costs are
 * absolute errors plus the vector's rough rate.
 */
@SuppressWarnings("NullAway.Init")
final class VectorSearch {
    /** The axes first, each followed by its opposite, then the diagonals. */
    private static final int[] DX = {-1, 1, 0, 0, -1, 1, -1, 1};

    private static final int[] DY = {0, 0, -1, 1, -1, 1, 1, -1};
    private static final int MAX_STEPS = 8;
    private static final int RASTER_STEP = 5;

    /** The rings end after so many in a row that found nothing better, as in the common test conditions. */
    private static final int FRUITLESS_RINGS = 3;

    /** What a farther reference costs beyond its index: fewer neighbours can merge with it. */
    private static final int FARTHER_BITS = 6;

    int list;
    int refIdx;
    int mv;
    double cost;
    final int[] predictors = new int[2];

    private final Dsp dsp;
    private final Effort effort;
    private final Ctu ctu;
    private final Lambda lambda;
    private final Rates rates;
    private final Distortion distortion;
    private final Neighbourhood neighbourhood;
    private final Plane interpolated;
    private final Plane predicted;
    private final int[] visited = new int[32];
    private int visits;
    private SampleKernels kernels;
    private Plane reference;
    private Block area;
    private int sourceAt;
    private int refIdxBits;
    private @Nullable Plane partner;

    /** The references of the prediction, for their weights. */
    private final Motion references = new Motion();

    private final Weights weights = new Weights();
    private boolean weighted;

    VectorSearch(SearchContext context, Neighbourhood neighbourhood, Plane interpolated, Plane predicted) {
        dsp = context.dsp;
        effort = context.effort;
        ctu = context.ctu;
        lambda = context.lambda;
        rates = context.rates;
        distortion = context.distortion;
        this.neighbourhood = neighbourhood;
        this.interpolated = interpolated;
        this.predicted = predicted;
    }

    void start(Block block) {
        PredictionUnitWriter.writeRefIdx(rates.counter, refIdx, ctu.slice.refs[list].size() - 1);
        refIdxBits = (int) rates.counter.take();
        refIdxBits +=
                refIdx > 0 && ctu.slice.refs[list].pocs[refIdx] != ctu.slice.picture.poc ? FARTHER_BITS * ONE_BIT : 0;
        area = block;
        kernels = dsp.samples(block.width);
        sourceAt = distortion.source.index(0, block.x, block.y);
        reference = ctu.slice.refs[list].pictures[refIdx].planes[0];
        pairWith(null, 0);
        cost = CuDecision.NONE;
        visits = 0;
    }

    /** Tries the whole-sample vector nearest to a guess. */
    void tryWhole(int guess) {
        int whole = VectorLimits.nearestWhole(guess);
        if (isNew(whole)) {
            measureWhole(whole);
        }
    }

    private void measureWhole(int whole) {
        double rate = rate(whole);
        if (rate < cost && weighted) {
            neighbourhood.centreOn(reference, area, whole);
            predict(whole);
            keep(
                    whole,
                    rate + kernels.sad(distortion.source.planes[0], sourceAt, predicted, 0, area.width, area.height));
        } else if (rate < cost) {
            int at = Interpolator.position(reference, 0, area, whole);
            double error = distortion.warping
                    ? distortion.rough(sourceAt, reference, at, area.width, area.height)
                    : kernels.sad(distortion.source.planes[0], sourceAt, reference, at, area.width, area.height);
            keep(whole, error + rate);
        }
    }

    /** Looks around the best whole-sample vector: in widening rings up to {@code range}, then downhill. */
    void descend(int range) {
        widen(range, FRUITLESS_RINGS);
        walkDownhill();
    }

    /** Goes through all of the range, in the pattern that was asked for. */
    void cover(int range) {
        if (effort.searchPattern == SearchPattern.FULL) {
            raster(mv, range, 1);
            return;
        }
        int centre = mv;
        widen(range, Integer.MAX_VALUE);
        for (int step = 0; step < MAX_STEPS && mv != centre; step++) {
            centre = mv;
            rings(range, Integer.MAX_VALUE);
        }
        walkDownhill();
    }

    private void widen(int range, int patience) {
        int centre = mv;
        rings(range, patience);
        int moved = Mv.subtract(mv, centre);
        // A best vector far from every guess suggests that a better one lies between the rings.
        if (Math.max(Math.abs(Mv.x(moved)), Math.abs(Mv.y(moved))) > 4 * RASTER_STEP) {
            raster(centre, range, RASTER_STEP);
        }
    }

    /** Ends after {@code patience} rings in a row that find nothing better. */
    private void rings(int range, int patience) {
        int centre = mv;
        for (int radius = 2, fruitless = 0; radius <= range && fruitless < patience; radius *= 2) {
            int before = mv;
            for (int i = 0; i < DX.length; i++) {
                int reach = i < 4 ? 4 * radius : 2 * radius;
                measureWhole(VectorLimits.nearestWhole(Mv.add(centre, Mv.of(DX[i] * reach, DY[i] * reach))));
            }
            fruitless = mv == before ? fruitless + 1 : 0;
        }
    }

    private void walkDownhill() {
        for (int step = 0; step < MAX_STEPS; step++) {
            int centre = mv;
            for (int i = 0; i < 4; i++) {
                tryWhole(Mv.add(centre, Mv.of(4 * DX[i], 4 * DY[i])));
            }
            if (mv == centre) {
                break;
            }
        }
    }

    private void raster(int centre, int range, int step) {
        for (int y = -range; y <= range; y += step) {
            for (int x = -range; x <= range; x += step) {
                measureWhole(VectorLimits.nearestWhole(Mv.add(centre, Mv.of(4 * x, 4 * y))));
            }
        }
    }

    /** Refines to quarter samples, on Hadamard costs. */
    void refine() {
        int whole = mv;
        restart(whole);
        if (ctu.mvShift > 0) {
            return;
        }
        for (int predictor : predictors) {
            int apart = Mv.subtract(predictor, whole);
            if (Math.abs(Mv.x(apart)) <= 4 && Math.abs(Mv.y(apart)) <= 4) {
                tryFraction(predictor);
            }
        }
        if (mv == whole || effort.subSampleLevel > 1) {
            step(2);
        }
        for (int i = 0; i < effort.subSampleLevel && step(1); i++) {
            step(1);
        }
    }

    /** From now on predictions are averaged with one from a reference of the other list, if there is one. */
    void pairWith(@Nullable Plane other, int otherRefIdx) {
        partner = other;
        PredWeightTable table = ctu.slice.header.predWeightTable;
        references.clear();
        references.set(list, refIdx, 0);
        if (other != null) {
            references.set(1 - list, otherRefIdx, 0);
        }
        weighted = ExplicitWeighting.applies(table, references, 0);
        if (table != null && weighted) {
            ExplicitWeighting.derive(table, references, 0, weights);
        }
    }

    /** Starts over from a vector. */
    void restart(int from) {
        neighbourhood.centreOn(reference, area, from);
        cost = CuDecision.NONE;
        visits = 0;
        tryFraction(from);
    }

    /** Tries the neighbours at a distance in quarter samples, and returns whether one is better. */
    boolean step(int distance) {
        int centre = mv;
        if (effort.subSampleLevel > 1) {
            for (int i = 0; i < DX.length; i++) {
                tryFraction(Mv.add(centre, Mv.of(DX[i] * distance, DY[i] * distance)));
            }
            return mv != centre;
        }
        for (int i = 0; i < 4; i += 2) {
            int from = mv;
            int offset = Mv.of(DX[i] * distance, DY[i] * distance);
            tryFraction(Mv.add(from, offset));
            if (mv == from) {
                tryFraction(Mv.subtract(from, offset));
            }
        }
        return mv != centre;
    }

    void tryFraction(int vector) {
        if (!VectorLimits.allow(vector, 0) || !isNew(vector)) {
            return;
        }

        double rate = rate(vector);
        if (rate >= cost) {
            return;
        }
        if (partner == null && !weighted && Interpolator.isWhole(vector, 0)) {
            int at = Interpolator.position(reference, 0, area, vector);
            keep(vector, rate + distortion.rough(sourceAt, reference, at, area.width, area.height));
            return;
        }
        predict(vector);
        keep(vector, rate + distortion.rough(sourceAt, predicted, 0, area.width, area.height));
    }

    private void predict(int vector) {
        neighbourhood.interpolate(vector, interpolated);
        int width = dsp.padded(area.width);
        Plane other = partner == null ? interpolated : partner;
        if (weighted) {
            dsp.samples(width)
                    .weigh(
                            list == 0 ? interpolated : other,
                            list == 0 ? other : interpolated,
                            weights,
                            predicted,
                            0,
                            width,
                            area.height);
        } else {
            dsp.samples(width).average(interpolated, other, predicted, 0, width, area.height);
        }
    }

    /** Interpolates at the best vector. */
    void interpolate(Plane target) {
        neighbourhood.centreOn(reference, area, mv);
        neighbourhood.interpolate(mv, target);
    }

    private boolean isNew(int vector) {
        for (int i = Math.min(visits, visited.length) - 1; i >= 0; i--) {
            if (visited[i] == vector) {
                return false;
            }
        }
        visited[visits++ % visited.length] = vector;
        return true;
    }

    private void keep(int vector, double total) {
        if (total < cost) {
            cost = total;
            mv = vector;
        }
    }

    /** The rough rate of a vector with its predictor flag and reference index. */
    double rate(int vector) {

        return lambda.roughCost(Math.min(bits(vector, 0), bits(vector, 1)) + refIdxBits);
    }

    int mvpFlag(int vector) {
        return bits(vector, 1) < bits(vector, 0) ? 1 : 0;
    }

    private int bits(int vector, int mvpFlag) {
        int mvd = Mv.subtract(vector, predictors[mvpFlag]);
        return componentBits(Mv.x(mvd) >> ctu.mvShift)
                + componentBits(Mv.y(mvd) >> ctu.mvShift)
                + rates.counter.cost(Ctx.MVP_FLAG, mvpFlag);
    }

    private int componentBits(int component) {
        if (component == 0) {
            return rates.counter.cost(Ctx.ABS_MVD_GREATER0_FLAG, 0);
        }
        int log2 = 31 - Integer.numberOfLeadingZeros(Math.abs(component));
        return rates.counter.cost(Ctx.ABS_MVD_GREATER0_FLAG, 1)
                + rates.counter.cost(Ctx.ABS_MVD_GREATER1_FLAG, Math.min(1, log2))
                + ONE_BIT * (1 + 2 * log2);
    }
}

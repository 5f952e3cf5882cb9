package org.mvd265.internal.host.search.inter;

import org.jspecify.annotations.Nullable;
import org.mvd265.api.encode.SearchPattern;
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
import org.mvd265.internal.host.search.cost.Distortion;
import org.mvd265.internal.host.search.cost.SearchContext;
import org.mvd265.internal.host.search.ctu.Ctu;
import org.mvd265.internal.host.search.ctu.VectorLimits;
import org.mvd265.internal.host.search.decision.CuDecision;
import org.mvd265.internal.host.tuning.PresetParams;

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

    int list;
    int refIdx;
    int mv;
    double cost;
    final VectorRate rate;

    private final Dsp dsp;
    private final PresetParams params;
    private final Ctu ctu;
    private final GradientStep gradientStep;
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

    /** The guess that the best whole-sample vector was rounded from. */
    private int origin;

    private @Nullable Plane partner;

    /** The references of the prediction, for their weights. */
    private final Motion references = new Motion();

    private final Weights weights = new Weights();
    private boolean weighted;

    VectorSearch(SearchContext context, Neighbourhood neighbourhood, Plane interpolated, Plane predicted) {
        dsp = context.dsp;
        params = context.params;
        ctu = context.ctu;
        rate = new VectorRate(context);
        gradientStep = new GradientStep(context.lambda);
        distortion = context.distortion;
        this.neighbourhood = neighbourhood;
        this.interpolated = interpolated;
        this.predicted = predicted;
    }

    void start(Block block, long predictors) {
        rate.start(list, refIdx, predictors);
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
            double before = cost;
            measureWhole(whole);
            origin = cost < before ? guess : origin;
        }
    }

    private void measureWhole(int whole) {
        double price = rate.of(whole);
        if (price < cost && weighted) {
            neighbourhood.centreOn(reference, area, whole);
            predict(whole);
            keep(
                    whole,
                    price + kernels.sad(distortion.source.planes[0], sourceAt, predicted, 0, area.width, area.height));
        } else if (price < cost) {
            int at = Interpolator.position(reference, 0, area, whole);
            double error = distortion.warping
                    ? distortion.satd(sourceAt, reference, at, area.width, area.height)
                    : kernels.sad(distortion.source.planes[0], sourceAt, reference, at, area.width, area.height);
            keep(whole, error + price);
        }
    }

    /** Looks around the best whole-sample vector: in widening rings up to {@code range}, then downhill. */
    void descend(int range) {
        widen(range, FRUITLESS_RINGS);
        walkDownhill();
    }

    /** Goes through all of the range, in the pattern that was asked for. */
    void cover(int range) {
        if (params.searchPattern == SearchPattern.FULL) {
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

    /** Refines the best whole-sample vector, on Hadamard costs. */
    void refine() {
        if (ctu.mvShift > 0) {
            restart(mv);
        } else if (params.gradientSteps > 0) {
            restart(VectorLimits.nearestWhole(origin) == mv && VectorLimits.allow(origin, 0) ? origin : mv);
            descendFractions();
        } else {
            stepFromWhole();
        }
    }

    private void stepFromWhole() {
        int whole = mv;
        restart(whole);
        for (int predictor : rate.predictors) {
            int apart = Mv.subtract(predictor, whole);
            if (Math.abs(Mv.x(apart)) <= 4 && Math.abs(Mv.y(apart)) <= 4) {
                tryFraction(predictor);
            }
        }
        step(2);
        for (int i = 0; i < params.subSampleLevel && step(1); i++) {
            step(1);
        }
    }

    /** Improves a vector of texture that the search has just restarted from. */
    void descendFractions() {
        for (int i = 0, before = ~mv; i < params.gradientSteps && mv != before; i++) {
            before = mv;
            tryFraction(followGradients());
        }
        if (params.subSampleLevel > 0) {
            step(1);
        }
    }

    /** The best vector must be the one that was tried last. */
    private int followGradients() {
        int at = Interpolator.position(reference, 0, area, VectorLimits.nearestWhole(mv));
        boolean copied = isCopy(mv);
        gradientStep.gradients.of(reference, at);
        kernels.correlate(
                distortion.source.planes[0],
                sourceAt,
                copied ? reference : predicted,
                copied ? at : 0,
                gradientStep.gradients,
                area.width,
                area.height);
        return gradientStep.from(mv, partner == null ? 1 : 0.5, rate);
    }

    private boolean isCopy(int vector) {
        return partner == null && !weighted && Interpolator.isWhole(vector, 0);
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
        if (params.subSampleLevel > 1) {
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

        double price = rate.of(vector);
        if (price >= cost) {
            return;
        }
        if (isCopy(vector)) {
            int at = Interpolator.position(reference, 0, area, vector);
            keep(vector, price + distortion.satd(sourceAt, reference, at, area.width, area.height));
            return;
        }
        predict(vector);
        keep(vector, price + distortion.satd(sourceAt, predicted, 0, area.width, area.height));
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
}

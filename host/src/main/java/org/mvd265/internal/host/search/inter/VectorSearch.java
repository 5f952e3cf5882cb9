package org.mvd265.internal.host.search.inter;

import org.jspecify.annotations.Nullable;
import org.mvd265.internal.core.dsp.Dsp;
import org.mvd265.internal.core.dsp.MeasureKernels;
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
 * errors on the scale of a SAD, plus the vector's rate.
 */
@SuppressWarnings("NullAway.Init")
final class VectorSearch {
    /** The axes first, each followed by its opposite, then the diagonals. */
    static final int[] DX = {-1, 1, 0, 0, -1, 1, -1, 1};

    static final int[] DY = {0, 0, -1, 1, -1, 1, 1, -1};
    private static final long NO_VECTOR = Long.MAX_VALUE;

    int list;
    int refIdx;
    int mv;
    double cost;
    final VectorRate rate;
    final WholeSamplePatterns patterns = new WholeSamplePatterns(this);

    private final Dsp dsp;
    private final PresetParams params;
    private final Ctu ctu;
    private final GradientStep gradientStep;
    private final Distortion distortion;
    private final SearchSamples scratch;
    private final int[] visited = new int[32];
    private int visits;
    private MeasureKernels kernels;
    private Plane reference;
    private Block area;
    private int sourceAt;

    /** The guess that the best whole-sample vector was rounded from. */
    private int origin;

    /** The prediction by the best vector, and its error. */
    private Plane samples;

    private int samplesAt;
    private double error;

    /** The interpolation at {@link #heldVector}, which a partner averages with many times. */
    private Plane held = new Plane(64, 64, 0);

    private long heldVector;
    private @Nullable VectorSearch partner;

    /** The references of the prediction, for their weights. */
    private final Motion references = new Motion();

    private final Weights weights = new Weights();
    private boolean weighted;

    VectorSearch(SearchContext context, SearchSamples scratch) {
        dsp = context.dsp;
        params = context.params;
        ctu = context.ctu;
        rate = new VectorRate(context);
        gradientStep = new GradientStep(context.lambda);
        distortion = context.distortion;
        this.scratch = scratch;
    }

    void start(Block block, long predictors) {
        rate.start(list, refIdx, predictors);
        area = block;
        kernels = dsp.measures(block.width);
        sourceAt = distortion.source.index(0, block.x, block.y);
        reference = ctu.slice.refs[list].pictures[refIdx].planes[0];
        pairWith(null);
        heldVector = NO_VECTOR;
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

    void measureWhole(int whole) {
        double price = rate.of(whole);
        if (price >= cost) {
            return;
        }
        Plane plane = reference;
        int at = Interpolator.position(reference, 0, area, whole);
        if (weighted) {
            plane = scratch.beside(reference);
            at = 0;
            scratch.neighbourhood.interpolateAlone(reference, area, whole, scratch.interpolated);
            predict(scratch.interpolated, plane);
        }
        double total = price
                + (distortion.squared
                        ? kernels.sad(distortion.source.planes[0], sourceAt, plane, at, area.width, area.height)
                        : distortion.satd(sourceAt, plane, at, area.width, area.height));
        if (total < cost) {
            cost = total;
            mv = whole;
        }
    }

    /** Refines the best whole-sample vector. */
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
        for (int i = 0; i < params.subSampleSteps && step(1); i++) {
            step(1);
        }
    }

    /** Improves a vector of texture that the search has just restarted from. */
    void descendFractions() {
        for (int i = 0, before = ~mv; i < params.gradientSteps && mv != before; i++) {
            before = mv;
            tryFraction(followGradients());
        }
        if (params.subSampleSteps > 0) {
            step(1);
        }
    }

    private int followGradients() {
        gradientStep.gradients.of(reference, Interpolator.position(reference, 0, area, VectorLimits.nearestWhole(mv)));
        kernels.correlate(
                distortion.source.planes[0],
                sourceAt,
                samples,
                samplesAt,
                gradientStep.gradients,
                area.width,
                area.height);
        return gradientStep.from(mv, partner == null ? 1 : 0.5, rate);
    }

    /** From now on predictions are averaged with the best of a search in the other list, if there is one. */
    void pairWith(@Nullable VectorSearch other) {
        partner = other;
        PredWeightTable table = ctu.slice.header.predWeightTable;
        weighted = false;
        if (table == null) {
            return;
        }
        references.clear();
        references.set(list, refIdx, 0);
        if (other != null) {
            references.set(1 - list, other.refIdx, 0);
        }
        weighted = ExplicitWeighting.applies(table, references, 0);
        if (weighted) {
            ExplicitWeighting.derive(table, references, 0, weights);
        }
    }

    /** Starts over from a vector. */
    void restart(int from) {
        centreOn(from);
        tryFraction(from);
    }

    /** Starts over from the best vector, whose prediction is at hand. */
    void resume(Plane prediction, int at) {
        resume(prediction, at, distortion.ofMotion(sourceAt, prediction, at, area));
    }

    /** Starts over from the best vector, where the partner has left off. */
    void resume(VectorSearch other) {
        resume(other.samples, other.samplesAt, other.error);
    }

    private void resume(Plane prediction, int at, double itsError) {
        centreOn(mv);
        isNew(mv);
        keep(mv, itsError, rate.of(mv), prediction, at);
    }

    private void centreOn(int vector) {
        scratch.neighbourhood.centreOn(reference, area, vector);
        cost = CuDecision.NONE;
        visits = 0;
    }

    /** Tries the neighbours at a distance in quarter samples, and returns whether one is better. */
    boolean step(int distance) {
        int centre = mv;
        if (params.subSampleSteps > 1) {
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
        if (partner == null && !weighted && Interpolator.isWhole(vector, 0)) {
            int at = Interpolator.position(reference, 0, area, vector);
            keep(vector, distortion.ofMotion(sourceAt, reference, at, area), price, reference, at);
            return;
        }
        boolean fresh = vector != heldVector;
        if (fresh) {
            scratch.neighbourhood.interpolate(vector, scratch.interpolated);
        }
        Plane predicted = scratch.beside(samples);
        predict(fresh ? scratch.interpolated : held, predicted);
        if (keep(vector, distortion.ofMotion(sourceAt, predicted, 0, area), price, predicted, 0) && fresh) {
            Plane beaten = held;
            held = scratch.interpolated;
            scratch.interpolated = beaten;
            heldVector = vector;
        }
    }

    private void predict(Plane interpolated, Plane predicted) {
        int width = dsp.padded(area.width);
        Plane other = partner == null ? interpolated : partner.interpolation();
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

    /** The interpolation at the best vector. */
    private Plane interpolation() {
        if (heldVector != mv) {
            scratch.neighbourhood.interpolateAlone(reference, area, mv, held);
            heldVector = mv;
        }
        return held;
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

    private boolean keep(int vector, double itsError, double price, Plane prediction, int at) {
        if (itsError + price >= cost) {
            return false;
        }
        cost = itsError + price;
        error = itsError;
        mv = vector;
        samples = prediction;
        samplesAt = at;
        return true;
    }
}

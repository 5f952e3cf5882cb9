package org.mvd265.internal.host.search.cost;

import org.mvd265.internal.core.picture.Block;
import org.mvd265.internal.core.picture.Canvas;
import org.mvd265.internal.core.picture.Plane;
import org.mvd265.internal.host.search.ctu.Ctu;
import org.mvd265.internal.host.search.samplewise.SampleCosts;
import org.mvd265.internal.host.search.samplewise.SampleQuantiser;
import org.mvd265.internal.host.tuning.DepthGoal;

/** The distortion of depth that is judged sample by sample. It is prohibitive beyond a bound. */
@SuppressWarnings("NullAway.Init")
public final class SampleErrors {
    /** Added for a block that breaks the bound. No CTU within it costs as much, and fractions of a bit still count. */
    public static final double BEYOND = 0x1p40;

    private final DepthGoal goal;
    private final Ctu ctu;
    private final Lambda lambda;
    private Canvas source;
    private SampleCosts costs;
    private int qp = -1;

    SampleErrors(DepthGoal goal, Ctu ctu, Lambda lambda) {
        this.goal = goal;
        this.ctu = ctu;
        this.lambda = lambda;
    }

    void enter(Canvas ctuSource) {
        source = ctuSource;
        if (qp != ctu.qps[0]) {
            qp = ctu.qps[0];
            costs = SampleCosts.of(goal, qp);
        }
    }

    /** For the coding units on trial. */
    public SampleQuantiser quantiser() {
        return ctu.transquantBypass ? costs.exact : costs.stepped;
    }

    /** As {@link #exactly}, but squares beyond the bound rank among themselves by what it would take to mend them. */
    double of(Plane shown, int at, int x, int y, int size) {
        double error = exactly(shown, at, x, y, size);
        return error < BEYOND ? error : BEYOND + estimate(source.index(0, x, y), shown, at, size, size);
    }

    /** The cost of showing a square as it is, or {@link #BEYOND}. */
    public double exactly(Plane shown, int at, int x, int y, int size) {
        Plane original = source.planes[0];
        char[] errors = costs.errors;
        int sum = 0;
        for (int row = 0, from = source.index(0, x, y); row < size; row++, from += original.stride) {
            for (int i = 0, to = at + row * shown.stride; i < size; i++) {
                int error = errors[original.samples[from + i] << 8 | shown.samples[to + i]];
                if (error == SampleCosts.FORBIDDEN) {
                    return BEYOND;
                }
                sum += error;
            }
        }
        return lambda.cost(sum);
    }

    /** About what a prediction will cost with its residual. */
    double estimate(int sourceAt, Plane prediction, int at, int width, int height) {
        Plane original = source.planes[0];
        char[] estimates = quantiser().estimates;
        int sum = 0;
        for (int row = 0, from = sourceAt; row < height; row++, from += original.stride) {
            for (int i = 0, to = at + row * prediction.stride; i < width; i++) {
                sum += estimates[original.samples[from + i] << 8 | prediction.samples[to + i]];
            }
        }
        return lambda.cost(sum);
    }

    /** Checks a unit as it is reconstructed in the picture, since a promise rests on those samples. */
    public void verify(Block area) {
        Canvas picture = ctu.input.picture();
        if (exactly(picture.planes[0], picture.index(0, area.x, area.y), area.x, area.y, area.width) >= BEYOND) {
            throw new IllegalStateException("depth at " + area.x + ", " + area.y + " is beyond its bound");
        }
    }
}

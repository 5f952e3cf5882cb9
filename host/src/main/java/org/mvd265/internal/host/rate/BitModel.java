package org.mvd265.internal.host.rate;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.mvd265.internal.host.lookahead.Forecast;
import org.mvd265.internal.host.plan.PicturePlan;

/**
 * Predicts the complexity of access units: the bits that they would take at the settings' own QP.
 *
 * <p>It goes by a first pass if there was one, else by the lookahead's costs and by what such costs have come to in
 * the units of the same level so far.
 */
final class BitModel {
    /** Raising the QP by this much halves the bits. */
    static final double QP_PER_HALVING = 6;

    /** The bits that a unit of the lookahead's cost comes to, before anything is known. */
    private static final double BITS_PER_COST = 70;

    /** The usual size of a unit beside a random access point: its own, then by level. */
    private static final double[] SHARES = {1, 0.3, 0.14, 0.07, 0.035, 0.025};

    /** How much of the past counts after each frame. */
    private static final double MEMORY = 0.99;

    /** A first pass counts as right for so many frames, lest the errors of the first few move the QP. */
    private static final int TRUSTED_FRAMES = 24;

    /** The complexity of each frame, or none. */
    final List<Double> firstPass;

    private final int qp;
    private final double[] sums = new double[SHARES.length];
    private final double[] counts = new double[SHARES.length];

    /** By kind: the costs of the units so far, and the mean cost of the latest ones that were planned. */
    private final double[] costSums = new double[SHARES.length];

    private final double[] plannedCosts = new double[SHARES.length];

    /** By frame, for the units to come: the lookahead's cost at the settings' own QP. */
    private final Map<Integer, Double> costs = new HashMap<>();

    /** What the units so far took, and what their costs or the first pass said. */
    private double actual;

    private double expected;

    BitModel(List<Double> firstPass, int qp) {
        this.firstPass = firstPass;
        this.qp = qp;
        actual = 1 + TRUSTED_FRAMES * firstPass.stream().reduce(0.0, Double::sum) / Math.max(1, firstPass.size());
        expected = actual;
    }

    void expect(List<PicturePlan> planned, Forecast forecast) {
        double[] total = new double[SHARES.length];
        int[] count = new int[SHARES.length];
        for (PicturePlan plan : planned) {
            double cost =
                    BITS_PER_COST * Objects.requireNonNull(forecast.costs.get(plan.frame())) / scale(forecast.qp - qp);
            costs.put(plan.frame(), cost);
            int kind = kind(plan);
            total[kind] += cost;
            plannedCosts[kind] = total[kind] / ++count[kind];
        }
    }

    /** The factor by which a QP shift changes the bits. */
    static double scale(double shift) {
        return StrictMath.pow(2, -shift / QP_PER_HALVING);
    }

    double complexity(PicturePlan plan) {
        if (plan.frame() < firstPass.size()) {
            return firstPass.get(plan.frame()) * correction();
        }
        return cost(plan) * bitsPerCost(kind(plan));
    }

    /** That of the units of the same kind, whichever frame the plan is for. */
    double usualComplexity(PicturePlan plan) {
        return usual(kind(plan));
    }

    private double usual(int kind) {
        if (counts[kind] > 0) {
            return sums[kind] / counts[kind];
        }
        return kind == 0 || plannedCosts[kind] > 0 ? plannedCosts[kind] * bitsPerCost(kind) : SHARES[kind] * usual(0);
    }

    private double cost(PicturePlan plan) {
        return Objects.requireNonNull(costs.get(plan.frame()));
    }

    private double bitsPerCost(int kind) {
        return counts[kind] > 0 ? sums[kind] / costSums[kind] : firstPass.isEmpty() ? correction() : 1;
    }

    double correction() {
        return actual / expected;
    }

    void learn(PicturePlan plan, double complexity) {
        for (int i = 0; i < sums.length; i++) {
            sums[i] *= MEMORY;
            counts[i] *= MEMORY;
            costSums[i] *= MEMORY;
        }
        sums[kind(plan)] += complexity;
        counts[kind(plan)]++;
        costSums[kind(plan)] += cost(plan);
        // The first pass errs alike throughout, and forgetting would only make the QP wander.
        double memory = firstPass.isEmpty() ? MEMORY : 1;
        actual = actual * memory + complexity;
        expected = expected * memory + (plan.frame() < firstPass.size() ? firstPass.get(plan.frame()) : cost(plan));
        costs.remove(plan.frame());
    }

    private static int kind(PicturePlan plan) {
        return plan.isRandomAccessPoint() ? 0 : Math.min(plan.level() + 1, SHARES.length - 1);
    }
}

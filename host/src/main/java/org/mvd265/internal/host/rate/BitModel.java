package org.mvd265.internal.host.rate;

import java.util.List;
import org.mvd265.api.encode.EncoderSettings;
import org.mvd265.internal.host.plan.PicturePlan;

/**
 * Predicts the complexity of access units: the bits that they would take at the settings' own QP.
 *
 * <p>It goes by a first pass if there was one, else by the units of the same level so far.
 */
final class BitModel {
    /** Raising the QP by this much halves the bits. */
    static final double QP_PER_HALVING = 6;

    /** Bits per sample of a random access point with one view, at QP 30, before anything is known. */
    private static final double FIRST_GUESS = 0.3;

    /** What each further view adds to that. */
    private static final double FURTHER_VIEW = 0.25;

    /** The usual size of a unit beside a random access point: its own, then by level. */
    private static final double[] SHARES = {1, 0.3, 0.14, 0.07, 0.035, 0.025};

    /** How much of the past counts after each frame. */
    private static final double MEMORY = 0.99;

    private final List<Double> firstPass;
    private final double[] sums = new double[SHARES.length];
    private final double[] counts = new double[SHARES.length];

    /** What the units so far took, and what their shares or the first pass said. */
    private double actual;

    private double expected;

    BitModel(EncoderSettings settings) {
        firstPass = settings.firstPass();
        double samples = (double) settings.width() * settings.height() * (1 + FURTHER_VIEW * (settings.views() - 1));
        expected = firstPass.isEmpty() ? 1e-3 : 1;
        actual = firstPass.isEmpty() ? expected * FIRST_GUESS * samples * scale(settings.qp() - 30) : 1;
    }

    /** The factor by which a QP shift changes the bits. */
    static double scale(double shift) {
        return StrictMath.pow(2, -shift / QP_PER_HALVING);
    }

    double complexity(PicturePlan plan) {
        if (plan.frame() < firstPass.size()) {
            return firstPass.get(plan.frame()) * correction();
        }
        int kind = kind(plan);
        return counts[kind] > 0 ? sums[kind] / counts[kind] : SHARES[kind] * correction();
    }

    double correction() {
        return actual / expected;
    }

    void learn(PicturePlan plan, double complexity) {
        for (int i = 0; i < sums.length; i++) {
            sums[i] *= MEMORY;
            counts[i] *= MEMORY;
        }
        sums[kind(plan)] += complexity;
        counts[kind(plan)]++;
        actual = actual * MEMORY + complexity;
        expected = expected * MEMORY
                + (plan.frame() < firstPass.size() ? firstPass.get(plan.frame()) : SHARES[kind(plan)]);
    }

    private static int kind(PicturePlan plan) {
        return plan.isRandomAccessPoint() ? 0 : Math.min(plan.level() + 1, SHARES.length - 1);
    }
}

package org.mvd265.internal.host.rate;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.mvd265.internal.core.transform.Quantization;
import org.mvd265.internal.host.lookahead.Forecast;
import org.mvd265.internal.host.lookahead.RateCurve;
import org.mvd265.internal.host.plan.PicturePlan;

/**
 * Predicts the bits of access units at a shift of the settings' QP.
 *
 * <p>It goes by a first pass if there was one, else by the lookahead's curves and by how far those have been off for
 * the units of the same kind so far.
 */
final class BitModel {
    /** Raising the QP by this much halves the bits, as a rule. */
    static final double QP_PER_HALVING = 6;

    /** Beyond the largest QP lambda still grows, and more is skipped. */
    static final int COARSEST_QP = Quantization.MAX_QP + 15;

    /** A random access point, and then each temporal layer. */
    static final int KINDS = 6;

    /** By kind: what a curve usually comes to. The higher the layer, the more of its errors are left uncoded. */
    private static final double[] SHARES = {0.9, 0.85, 0.8, 0.65, 0.55, 0.5};

    /** How much of the past counts after each frame. */
    private static final double MEMORY = 0.96;

    /** A first pass counts as right for so many frames, lest the errors of the first few move the QP. */
    private static final int TRUSTED_FRAMES = 24;

    /** The curves count as right for so many times a unit's fixed bits, so that blank pictures teach nothing. */
    private static final double TRUSTED_BITS = 10;

    /** Each frame's complexity, which is its bits at the settings' own QP; or none. */
    final List<Double> firstPass;

    private final int qp;

    /** By frame, for the units to come. */
    private final Map<Integer, RateCurve> curves = new HashMap<>();

    /** By kind, and last of all kinds: the variable bits that the units so far took, and what their curves said. */
    private final double[] actual = new double[KINDS + 1];

    private final double[] expected = new double[KINDS + 1];

    /** The complexity of the units so far, and what the first pass said. */
    private double secondPassSum;

    private double firstPassSum;

    BitModel(List<Double> firstPass, int qp) {
        this.firstPass = firstPass;
        this.qp = qp;
        firstPassSum = 1 + TRUSTED_FRAMES * firstPass.stream().reduce(0.0, Double::sum) / Math.max(1, firstPass.size());
        secondPassSum = firstPassSum;
    }

    void expect(List<PicturePlan> planned, Forecast forecast) {
        planned.forEach(plan -> curves.put(plan.frame(), Objects.requireNonNull(forecast.curves.get(plan.frame()))));
    }

    /** The factor by which a QP shift changes the bits, as a rule. */
    static double scale(double shift) {
        return StrictMath.pow(2, -shift / QP_PER_HALVING);
    }

    /** The shift that divides the bits by a ratio, by the same rule. */
    static double steps(double ratio) {
        return QP_PER_HALVING * StrictMath.log(ratio) / StrictMath.log(2);
    }

    RateCurve curve(PicturePlan plan) {
        return Objects.requireNonNull(curves.get(plan.frame()));
    }

    double bits(PicturePlan plan, double shift) {
        return plan.frame() < firstPass.size()
                ? firstPass.get(plan.frame()) * correction() * scale(shift)
                : bits(curve(plan), kind(plan), shift);
    }

    double bits(RateCurve curve, int kind, double shift) {
        double trust = TRUSTED_BITS * curve.fixedBits;
        double overall = (actual[KINDS] + trust) / (expected[KINDS] + trust);
        double factor = (actual[kind] + trust * overall) / (expected[kind] + trust);
        return curve.fixedBits + factor * SHARES[kind] * curve.variableBits(qp + shift);
    }

    /** What the first pass's complexities must be multiplied by. */
    double correction() {
        return secondPassSum / firstPassSum;
    }

    /** Whether a unit of this size has taken hardly more than any must. */
    boolean isBlank(PicturePlan plan, long bits) {
        return bits < TRUSTED_BITS * curve(plan).fixedBits;
    }

    void learn(PicturePlan plan, double shift, long bits) {
        RateCurve curve = Objects.requireNonNull(curves.remove(plan.frame()));
        for (int kind = 0; kind <= KINDS; kind++) {
            boolean counts = kind == kind(plan) || kind == KINDS;
            actual[kind] = MEMORY * actual[kind] + (counts ? Math.max(0, bits - curve.fixedBits) : 0);
            expected[kind] =
                    MEMORY * expected[kind] + (counts ? SHARES[kind(plan)] * curve.variableBits(qp + shift) : 0);
        }
        // The first pass errs alike throughout, and forgetting would only make the QP wander.
        if (plan.frame() < firstPass.size()) {
            secondPassSum += bits / scale(shift);
            firstPassSum += firstPass.get(plan.frame());
        }
    }

    static int kind(PicturePlan plan) {
        return plan.isRandomAccessPoint() ? 0 : Math.min(plan.temporalLayer() + 1, KINDS - 1);
    }
}

package org.mvd265.internal.host.rate;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;
import org.mvd265.api.encode.EncoderSettings;
import org.mvd265.internal.host.plan.PicturePlan;

/** Finds the one QP shift that, kept from now on, would bring the stream to its bit rate. */
final class AverageRate {
    /** While the end is not in sight, a deviation is made good over this many seconds. */
    private static final double HORIZON_SECONDS = 2.5;

    /** Bounds how far the rate is bent to make good a deviation. */
    private static final double MAX_BEND = 8;

    /** A miss by this share of the whole stream is let stand, since making it good at the end would show. */
    private static final double ONE_PASS_SLACK = 0.01;

    private static final double TWO_PASS_SLACK = 0.003;

    /** Pictures are blank if their bits grow by less where those of others grow fourfold. */
    private static final double BLANK_GROWTH = 1.5;

    /** No shift is further from the settings' QP. */
    private static final double SHIFTS = 70;

    private static final int HALVINGS = 14;

    /** This share of the bits that are left, or of the horizon's, can make good a surprise without showing. */
    private static final double ONE_PASS_RISK = 0.2;

    private static final double TWO_PASS_RISK = 0.05;

    /** The units after one that is off can give up, or take on, about this share of their bits. */
    private static final double SPARED = 0.5;

    final double bitsPerFrame;
    private final BitModel model;
    private final Future future;
    private final double horizon;
    private final List<Double> firstPass;
    private final double firstPassTotal;
    private double firstPassLeft;
    private long spent;
    private int framesDone;

    /** The bits of the whole stream, once its length is known. */
    private double budget = Double.POSITIVE_INFINITY;

    /** {@code cycle} is the run of pictures that the structure repeats. */
    AverageRate(EncoderSettings settings, BitModel model, List<PicturePlan> cycle) {
        this.model = model;
        future = new Future(model, cycle);
        double fps = (double) settings.frameRateNumerator() / settings.frameRateDenominator();
        bitsPerFrame = 1000.0 * settings.bitrate() / fps;
        horizon = Math.max(HORIZON_SECONDS * fps, 2 * cycle.size());
        firstPass = model.firstPass;
        firstPass.forEach(complexity -> firstPassLeft += complexity);
        firstPassTotal = firstPassLeft;
    }

    void record(PicturePlan plan, long bits) {
        spent += bits;
        framesDone++;
        firstPassLeft -= plan.frame() < firstPass.size() ? firstPass.get(plan.frame()) : 0;
    }

    /** {@code present} is the latest unit's shift. */
    double shift(List<Started> running, RateControl.Outlook outlook, double present) {
        List<PicturePlan> planned = outlook.planned();
        int started = framesDone + running.size();
        future.see(planned, started);
        double used = used(running);
        if (started < firstPass.size()) {
            budget = bitsPerFrame * firstPass.size();
            return secondPassShift(running, used);
        }
        budget = outlook.ended() ? bitsPerFrame * (started + planned.size()) : Double.POSITIVE_INFINITY;
        if (outlook.ended()) {
            double fair = started == 0 ? budget : sum(planned, present);
            double left = bounded(ease(budget - used, fair, slack()), fair);
            return solve(shift -> sum(planned, shift), left, present);
        }
        double beyond = Math.max(0, horizon - planned.size());
        double frames = planned.size() + beyond;
        double left = bitsPerFrame * (started + frames + future.advance(present)) - used;
        return solve(
                shift -> sum(planned, shift) + beyond * future.meanBits(shift),
                bounded(left, bitsPerFrame * frames),
                present);
    }

    private double used(List<Started> running) {
        double used = spent;
        for (Started unit : running) {
            used += model.bits(unit.plan(), unit.shift());
        }
        return used;
    }

    private double slack() {
        return (firstPass.isEmpty() ? ONE_PASS_SLACK : TWO_PASS_SLACK) * budget;
    }

    /** The most bits by which the running units may be off. */
    double mayBeAtRisk(List<Started> running) {
        if (Double.isInfinite(budget)) {
            return ONE_PASS_RISK * horizon * bitsPerFrame;
        }
        double left = Math.max(0, budget - used(running));
        // Of a second pass's narrow slack, most is kept for the last units, whose misses nothing makes good.
        return firstPass.isEmpty() ? slack() + ONE_PASS_RISK * left : slack() / 3 + TWO_PASS_RISK * left;
    }

    /** For the only running unit: the sizes that those after it can make up for. Null while the end is not in sight. */
    @Nullable
    SizeSearch searchFor(Started unit) {
        if (Double.isInfinite(budget)) {
            return null;
        }
        double expected = model.bits(unit.plan(), unit.shift());
        if (framesDone < firstPass.size() && budget > spent) {
            // Where the limits have held its QP up, its share of what is left is more than was expected of it.
            double share = Math.min(1, model.bits(unit.plan(), 0) / (firstPassLeft * model.correction()));
            expected = Math.max(expected, share * (budget - spent));
        }
        double left = budget - spent - expected;
        return new SizeSearch(
                expected,
                expected - slack() - SPARED * Math.abs(left),
                expected + slack() + SPARED * Math.max(0, left));
    }

    private double secondPassShift(List<Started> running, double used) {
        double left = firstPassLeft * model.correction();
        for (Started unit : running) {
            left -= model.bits(unit.plan(), 0);
        }
        double fair = budget * left / (firstPassTotal * model.correction());
        double slack = slack() * (framesDone + running.size()) / firstPass.size();
        double bits = bounded(ease(budget - used, fair, slack), fair);
        return BitModel.steps(left / bits);
    }

    /** Moves the bits that are left towards their fair amount, by at most the slack. */
    private static double ease(double left, double fair, double slack) {
        return left + Math.max(-slack, Math.min(slack, fair - left));
    }

    private static double bounded(double left, double fair) {
        return Math.max(fair / MAX_BEND, Math.min(fair * MAX_BEND, left));
    }

    /** Blank pictures cannot spend their bits at any QP. The shift then stays, and is at hand for what follows them. */
    private static double solve(DoubleUnaryOperator bitsAt, double bits, double present) {
        double finer = bitsAt.applyAsDouble(present - 2 * BitModel.QP_PER_HALVING);
        if (finer < bits / MAX_BEND && finer < BLANK_GROWTH * bitsAt.applyAsDouble(present)) {
            return present;
        }
        double shift = 0;
        for (int i = 1; i <= HALVINGS; i++) {
            shift += (bitsAt.applyAsDouble(shift) > bits ? SHIFTS : -SHIFTS) / (1 << i);
        }
        return shift;
    }

    private double sum(List<PicturePlan> plans, double shift) {
        double sum = 0;
        for (PicturePlan plan : plans) {
            sum += model.bits(plan, shift);
        }
        return sum;
    }
}

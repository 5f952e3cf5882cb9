package org.mvd265.internal.host.rate;

import java.util.ArrayDeque;
import java.util.List;
import org.mvd265.api.encode.EncoderSettings;
import org.mvd265.internal.host.plan.PicturePlan;

/** Finds the one QP shift that, kept from now on, would bring the stream to its bit rate. */
final class AverageRate {
    /** While the end is not in sight, a deviation is made good over this many seconds. */
    private static final double HORIZON_SECONDS = 2.5;

    /** Bounds how far the rate is bent to make good a deviation. */
    private static final double MAX_BEND = 8;

    /** A miss by this share of the whole stream is let stand, since making it good at the end would show. */
    private static final double ONE_PASS_SLACK = 0.02;

    private static final double TWO_PASS_SLACK = 0.003;

    private final BitModel model;
    /** The latest units, as many as the structure repeats. Cuts and short groups change what it is made of. */
    private final ArrayDeque<PicturePlan> cycle;

    private final double bitsPerFrame;
    private final double horizon;
    private final List<Double> firstPass;
    private final double firstPassTotal;
    private double firstPassLeft;
    private long spent;
    private int framesDone;

    /** The bits spent beyond each unit's fair part of the rate. */
    private double excess;

    /** {@code cycle} is the run of pictures that the structure repeats. */
    AverageRate(EncoderSettings settings, BitModel model, List<PicturePlan> cycle) {
        this.model = model;
        this.cycle = new ArrayDeque<>(cycle);
        double fps = (double) settings.frameRateNumerator() / settings.frameRateDenominator();
        bitsPerFrame = 1000 * settings.bitrate() / fps;
        horizon = Math.max(HORIZON_SECONDS * fps, 2 * cycle.size());
        firstPass = model.firstPass;
        firstPass.forEach(complexity -> firstPassLeft += complexity);
        firstPassTotal = firstPassLeft;
    }

    void record(PicturePlan plan, long bits) {
        if (plan.frame() > 0) {
            cycle.removeFirst();
            cycle.addLast(plan);
        }
        excess += bits - fairPart(plan);
        spent += bits;
        framesDone++;
        firstPassLeft -= plan.frame() < firstPass.size() ? firstPass.get(plan.frame()) : 0;
    }

    double shift(List<RateControl.Started> running, List<PicturePlan> planned, boolean ended) {
        double committed = 0;
        double runningComplexity = 0;
        double runningExcess = 0;
        for (RateControl.Started unit : running) {
            double bits = model.complexity(unit.plan()) * BitModel.scale(unit.shift());
            committed += bits;
            runningComplexity += model.complexity(unit.plan());
            runningExcess += bits - fairPart(unit.plan());
        }
        int started = framesDone + running.size();
        if (started < firstPass.size()) {
            double left = firstPassLeft * model.correction() - runningComplexity;
            double budget = bitsPerFrame * firstPass.size();
            double fair = budget * left / (firstPassTotal * model.correction());
            return solve(
                    left,
                    ease(budget - spent - committed, fair, TWO_PASS_SLACK * budget * started / firstPass.size()),
                    fair);
        }
        if (ended) {
            double left = sum(planned);
            double budget = bitsPerFrame * (started + planned.size());
            double fair = left * bitsPerFrame / meanComplexity();
            return solve(left, ease(budget - spent - committed, fair, ONE_PASS_SLACK * budget), fair);
        }
        double fair = bitsPerFrame * horizon;
        return solve(meanComplexity() * horizon, fair - excess - runningExcess, fair);
    }

    /** Moves the bits that are left towards their fair amount, by at most the slack. */
    private static double ease(double left, double fair, double slack) {
        return left + Math.max(-slack, Math.min(slack, fair - left));
    }

    private static double solve(double complexity, double budget, double fair) {
        double bits = Math.max(fair / MAX_BEND, Math.min(fair * MAX_BEND, budget));
        return BitModel.QP_PER_HALVING * StrictMath.log(complexity / bits) / StrictMath.log(2);
    }

    /** The first picture belongs to no cycle, so those after it must make up for its size. */
    private double fairPart(PicturePlan plan) {
        return plan.frame() == 0 ? bitsPerFrame : bitsPerFrame * model.usualComplexity(plan) / meanComplexity();
    }

    private double meanComplexity() {
        double sum = 0;
        for (PicturePlan plan : cycle) {
            sum += model.usualComplexity(plan);
        }
        return sum / cycle.size();
    }

    private double sum(List<PicturePlan> plans) {
        double sum = 0;
        for (PicturePlan plan : plans) {
            sum += model.complexity(plan);
        }
        return sum;
    }
}

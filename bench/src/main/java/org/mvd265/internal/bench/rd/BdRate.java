package org.mvd265.internal.bench.rd;

import java.util.Comparator;
import java.util.List;
import java.util.OptionalDouble;

/** The Bjontegaard delta rate, by the piecewise cubic interpolation of the common test conditions. */
public final class BdRate {
    /** A point of a curve; the rate may be in any unit. */
    public record Sample(double rate, double psnr) {}

    private final double[] psnr;
    private final double[] logRate;
    private final double[] slope;

    private BdRate(List<Sample> curve) {
        List<Sample> sorted =
                curve.stream().sorted(Comparator.comparingDouble(Sample::psnr)).toList();
        psnr = sorted.stream().mapToDouble(Sample::psnr).toArray();
        logRate = sorted.stream().mapToDouble(sample -> Math.log(sample.rate)).toArray();
        int last = psnr.length - 1;
        slope = new double[psnr.length];
        slope[0] = endSlope(0, 1);
        slope[last] = endSlope(last - 1, last - 2);
        for (int i = 1; i < last; i++) {
            slope[i] = innerSlope(i - 1, i);
        }
    }

    /**
     * How many percent more bits {@code test} needs than {@code anchor} for the same PSNR. Empty if the curves share no
     * range of PSNR, or one has fewer than three points or two at one PSNR.
     */
    public static OptionalDouble of(List<Sample> anchor, List<Sample> test) {
        if (anchor.size() < 3 || test.size() < 3) {
            return OptionalDouble.empty();
        }
        BdRate a = new BdRate(anchor);
        BdRate b = new BdRate(test);
        double low = Math.max(a.psnr[0], b.psnr[0]);
        double high = Math.min(a.psnr[anchor.size() - 1], b.psnr[test.size() - 1]);
        double percent = 100 * Math.expm1((b.integral(low, high) - a.integral(low, high)) / (high - low));
        return high > low && Double.isFinite(percent) ? OptionalDouble.of(percent) : OptionalDouble.empty();
    }

    private double width(int interval) {
        return psnr[interval + 1] - psnr[interval];
    }

    private double secant(int interval) {
        return (logRate[interval + 1] - logRate[interval]) / width(interval);
    }

    /** Fritsch and Butland's weighted harmonic mean, which keeps the curve monotone. */
    private double innerSlope(int before, int after) {
        if (secant(before) * secant(after) <= 0) {
            return 0;
        }
        double weightBefore = 2 * width(after) + width(before);
        double weightAfter = width(after) + 2 * width(before);
        return (weightBefore + weightAfter) / (weightBefore / secant(before) + weightAfter / secant(after));
    }

    /** That of the parabola through the three outermost points, held back from overshooting. */
    private double endSlope(int outer, int inner) {
        double estimate =
                secant(outer) + (secant(outer) - secant(inner)) * width(outer) / (width(outer) + width(inner));
        if (estimate * secant(outer) < 0) {
            return 0;
        }
        boolean turns = secant(outer) * secant(inner) < 0;
        return turns && Math.abs(estimate) > 3 * Math.abs(secant(outer)) ? 3 * secant(outer) : estimate;
    }

    /** Simpson's rule is exact on each cubic piece. */
    private double integral(double low, double high) {
        double sum = 0;
        for (int i = 0; i + 1 < psnr.length; i++) {
            double from = Math.max(psnr[i], Math.min(psnr[i + 1], low));
            double to = Math.max(psnr[i], Math.min(psnr[i + 1], high));
            sum += (to - from) * (value(i, from) + 4 * value(i, (from + to) / 2) + value(i, to)) / 6;
        }
        return sum;
    }

    private double value(int interval, double at) {
        double t = (at - psnr[interval]) / width(interval);
        double line = logRate[interval] + t * width(interval) * secant(interval);
        double bend = (1 - t) * (slope[interval] - secant(interval)) - t * (slope[interval + 1] - secant(interval));
        return line + t * (1 - t) * width(interval) * bend;
    }
}

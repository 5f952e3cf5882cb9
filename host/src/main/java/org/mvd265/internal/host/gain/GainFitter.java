package org.mvd265.internal.host.gain;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Fits a {@link GainModel} to observed steps: two Poisson regressions per row, one for bits and one for time. */
public final class GainFitter implements StepObserver {
    private static final double EXPLORED_SHARE = 0.1;
    private static final int MIN_SAMPLES = 200;
    private static final int MAX_SAMPLES = 30_000;
    private static final int ITERATIONS = 9;
    private static final double RIDGE = 1e-2;

    /** A few huge gains would else decide the fit, though nobody doubts those steps. */
    private static final double MAX_BITS = 150;

    private final List<List<Sample>> rows =
            Stream.<List<Sample>>generate(ArrayList::new).limit(GainModel.ROWS).toList();

    private final long[] seen = new long[GainModel.ROWS];

    @SuppressWarnings("ArrayRecordComponent")
    private record Sample(float[] features, double weight, double bits, double microseconds) {}

    @Override
    public boolean explores() {
        return ThreadLocalRandom.current().nextDouble() < EXPLORED_SHARE;
    }

    @Override
    public synchronized void observe(int row, float[] features, boolean explored, double bits, double microseconds) {
        List<Sample> samples = rows.get(row);
        Sample sample = new Sample(features, explored ? 1 / EXPLORED_SHARE : 1, bits, microseconds);
        long place = ThreadLocalRandom.current().nextLong(++seen[row]);
        if (samples.size() < MAX_SAMPLES) {
            samples.add(sample);
        } else if (place < MAX_SAMPLES) {
            samples.set((int) place, sample);
        }
    }

    /** The table that {@link GainModel} reads. */
    public synchronized String fit() {
        String header = Arrays.stream(Feature.values()).map(Feature::name).collect(Collectors.joining(" "));
        StringBuilder table =
                new StringBuilder("# Made by GainFitter; see docs/architecture.md.\n# step kind " + header + "\n");
        for (int row = 0; row < rows.size(); row++) {
            List<Sample> samples = rows.get(row);
            if (samples.size() >= MIN_SAMPLES) {
                double longest = samples.stream()
                        .mapToDouble(Sample::microseconds)
                        .sorted()
                        .toArray()[samples.size() * 97 / 100];
                double[] gain = regress(samples, sample -> Math.min(sample.bits, MAX_BITS));
                double[] time = regress(samples, sample -> Math.min(sample.microseconds, longest));
                table.append(GainModel.name(row));
                for (int i = 0; i < Feature.COUNT; i++) {
                    table.append(String.format(Locale.ROOT, " %.3f", (gain[i] - time[i]) / Math.log(2)));
                }
                table.append('\n');
            }
        }
        return table.toString();
    }

    /** Iteratively reweighted least squares, starting midway between each outcome and their mean. */
    private static double[] regress(List<Sample> samples, ToDoubleFunction<Sample> outcome) {
        double total = samples.stream()
                        .mapToDouble(s -> s.weight * outcome.applyAsDouble(s))
                        .sum()
                + 1;
        double mean = total / samples.stream().mapToDouble(Sample::weight).sum();
        double[] weights = {};
        for (int iteration = 0; iteration < ITERATIONS; iteration++) {
            double[][] system = new double[Feature.COUNT][Feature.COUNT + 1];
            for (Sample sample : samples) {
                double value = outcome.applyAsDouble(sample);
                accumulate(system, sample, value, iteration == 0 ? Math.log((value + mean) / 2) : dot(weights, sample));
            }
            for (int i = 1; i < Feature.COUNT; i++) {
                system[i][i] += RIDGE * total;
            }
            weights = solve(system);
        }
        return weights;
    }

    private static double dot(double[] weights, Sample sample) {
        double sum = 0;
        for (int i = 0; i < Feature.COUNT; i++) {
            sum += weights[i] * sample.features[i];
        }
        return sum;
    }

    private static void accumulate(double[][] system, Sample sample, double outcome, double logExpected) {
        double expected = Math.exp(logExpected);
        for (int i = 0; i < Feature.COUNT; i++) {
            double scaled = sample.weight * sample.features[i];
            for (int j = i; j < Feature.COUNT && scaled != 0; j++) {
                system[i][j] += scaled * expected * sample.features[j];
            }
            system[i][Feature.COUNT] += scaled * (expected * logExpected + outcome - expected);
        }
    }

    /** Solves a positive definite system, given by its upper triangle and a last column. */
    private static double[] solve(double[][] system) {
        int n = system.length;
        for (int i = 0; i < n; i++) {
            for (int row = i + 1; row < n; row++) {
                double factor = system[i][row] / system[i][i];
                for (int column = row; column <= n; column++) {
                    system[row][column] -= factor * system[i][column];
                }
            }
        }
        double[] solution = new double[n];
        for (int i = n - 1; i >= 0; i--) {
            solution[i] = system[i][n];
            for (int j = i + 1; j < n; j++) {
                solution[i] -= system[i][j] * solution[j];
            }
            solution[i] /= system[i][i];
        }
        return solution;
    }
}

package org.mvd265.internal.bench.fit;

import static org.mvd265.internal.core.dsp.NetworkKernels.HIDDEN;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import org.mvd265.internal.host.gain.Feature;
import org.mvd265.internal.host.gain.GainModel;
import org.mvd265.internal.host.gain.StepSample;

/**
 * Trains one network by Adam, to lose least by its choices: leaving a step out loses its bits, and taking it loses its
 * time, priced at the threshold. With a logistic loss on both, the best output is the logarithm of their ratio, and the
 * network spends its care where a choice is close.
 */
final class NetworkTrainer {
    private static final int BATCHES = 24_000;
    private static final int BATCH = 192;
    private static final double RATE = 0.006;
    private static final double DECAY = 0.02;

    /** A step that took this many times the mean of its kind was interrupted. */
    private static final double MAX_DELAY = 40;

    /** In doublings. Presets share models, so one must also be right at prices near its own. */
    private static final double PRICE_SPREAD = 0.8;

    private static final int BIASES = Feature.COUNT;

    private final List<List<StepSample>> steps;
    private final double[] meanTimes;
    private final Random random = new Random(1);
    private final double[] means = new double[Feature.COUNT];
    private final double[] scales = new double[Feature.COUNT];

    /** A row for each feature, one of biases, and one for each step. The last column holds an output's bias. */
    private final double[][] weights;

    private final double[][] gradients;
    private final double[][] firstMoments;
    private final double[][] secondMoments;
    private final double[] inputs = new double[Feature.COUNT + 1];
    private final double[] hidden = new double[HIDDEN + 1];
    private final double[] slopes = new double[HIDDEN + 1];

    /** Takes the samples of each step that has any. */
    NetworkTrainer(List<List<StepSample>> steps) {
        this.steps = steps;
        weights = new double[BIASES + 1 + steps.size()][HIDDEN + 1];
        gradients = new double[weights.length][HIDDEN + 1];
        firstMoments = new double[weights.length][HIDDEN + 1];
        secondMoments = new double[weights.length][HIDDEN + 1];
        for (int row = 0; row < weights.length; row++) {
            double spread = row < BIASES ? 0.12 : 0.03;
            Arrays.setAll(weights[row], unit -> spread * random.nextGaussian());
        }
        meanTimes = steps.stream()
                .mapToDouble(samples -> samples.stream().collect(Collectors.averagingDouble(StepSample::microseconds)))
                .toArray();
        for (int step = 0; step < steps.size(); step++) {
            weights[BIASES + 1 + step][HIDDEN] = steps.get(step).get(0).threshold() * Math.log(2);
        }
        standardise();
    }

    private void standardise() {
        List<StepSample> all = steps.stream().flatMap(List::stream).toList();
        for (int i = 0; i < Feature.COUNT; i++) {
            double sum = 0;
            double squares = 0;
            for (StepSample sample : all) {
                double value = (double) sample.features()[i] / Feature.UNIT;
                sum += value;
                squares += value * value;
            }
            means[i] = sum / all.size();
            double variance = squares / all.size() - means[i] * means[i];
            scales[i] = variance < 1e-9 ? 0 : 1 / Math.max(0.5, Math.sqrt(variance));
        }
    }

    NetworkTrainer train() {
        for (int batch = 1; batch <= BATCHES; batch++) {
            for (int i = 0; i < BATCH; i++) {
                int step = i % steps.size();
                List<StepSample> samples = steps.get(step);
                // A rare step is drawn less often, or the network would learn its samples by heart.
                if (random.nextInt(30_000) < samples.size()) {
                    learn(samples.get(random.nextInt(samples.size())), step);
                }
            }
            descend(RATE * Math.min(batch / 200.0, 1 - (double) batch / BATCHES));
        }
        return this;
    }

    private void learn(StepSample sample, int step) {
        Arrays.setAll(
                inputs, i -> i == BIASES ? 1 : ((double) sample.features()[i] / Feature.UNIT - means[i]) * scales[i]);
        Arrays.fill(hidden, 0);
        for (int i = 0; i < inputs.length; i++) {
            addScaled(weights[i], inputs[i], hidden);
        }
        Arrays.setAll(hidden, unit -> unit == HIDDEN ? 1 : Math.max(0, hidden[unit]));
        Arrays.fill(slopes, 0);
        pass(BIASES + 1 + step, slope(sample, step));
        for (int unit = 0; unit <= HIDDEN; unit++) {
            slopes[unit] = unit < HIDDEN && hidden[unit] > 0 ? slopes[unit] : 0;
        }
        for (int i = 0; i < inputs.length; i++) {
            addScaled(slopes, inputs[i], gradients[i]);
        }
    }

    private double slope(StepSample sample, int step) {
        double price = Math.pow(2, sample.threshold() + PRICE_SPREAD * random.nextGaussian());
        double logit = -Math.log(price);
        for (int unit = 0; unit <= HIDDEN; unit++) {
            logit += weights[BIASES + 1 + step][unit] * hidden[unit];
        }
        double taken = 1 / (1 + Math.exp(-logit));
        double time = Math.min(sample.microseconds(), MAX_DELAY * meanTimes[step]);
        double weight = sample.explored() ? 1 / StepSamples.EXPLORED_SHARE : 1;
        return weight * (taken * time - (1 - taken) * sample.bits() / price) / meanTimes[step];
    }

    private void pass(int row, double slope) {
        addScaled(hidden, slope, gradients[row]);
        addScaled(weights[row], slope, slopes);
    }

    private static void addScaled(double[] from, double factor, double[] to) {
        for (int unit = 0; unit <= HIDDEN && factor != 0; unit++) {
            to[unit] += factor * from[unit];
        }
    }

    private void descend(double rate) {
        for (int row = 0; row < weights.length; row++) {
            for (int unit = 0; unit <= HIDDEN; unit++) {
                double gradient = gradients[row][unit];
                firstMoments[row][unit] += 0.1 * (gradient - firstMoments[row][unit]);
                secondMoments[row][unit] += 0.005 * (gradient * gradient - secondMoments[row][unit]);
                double step = firstMoments[row][unit] / (Math.sqrt(secondMoments[row][unit]) + 1e-6);
                weights[row][unit] -= rate * (step + (unit < HIDDEN ? DECAY * weights[row][unit] : 0));
                gradients[row][unit] = 0;
            }
        }
    }

    /** The lines that {@link GainModel} reads, with the standardisation folded into the weights. */
    String table(double offset) {
        String kind = GainModel.KINDS.get(steps.get(0).get(0).kind());
        StringBuilder table = new StringBuilder();
        double[] biases = weights[BIASES].clone();
        for (Feature feature : Feature.values()) {
            int i = feature.ordinal();
            addScaled(weights[i], -means[i] * scales[i], biases);
            if (scales[i] != 0) {
                table.append(line(kind + " " + feature, weights[i], HIDDEN, scales[i] * GainModel.INPUT_UNIT));
            }
        }
        table.append(line(kind + " " + GainModel.BIAS, biases, HIDDEN, GainModel.INPUT_UNIT));
        for (int step = 0; step < steps.size(); step++) {
            double[] output = weights[BIASES + 1 + step].clone();
            output[HIDDEN] += offset * Math.log(2);
            String name = kind + " " + steps.get(step).get(0).step();
            table.append(line(name, output, HIDDEN + 1, GainModel.OUTPUT_UNIT / Math.log(2)));
        }
        return table.toString();
    }

    private static String line(String name, double[] row, int count, double unit) {
        return Arrays.stream(row, 0, count)
                .mapToObj(weight -> Long.toString(Math.round(weight * unit)))
                .collect(Collectors.joining(" ", name + " ", "\n"));
    }
}

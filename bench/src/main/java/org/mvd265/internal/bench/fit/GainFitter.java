package org.mvd265.internal.bench.fit;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mvd265.internal.core.dsp.Dsp;
import org.mvd265.internal.host.gain.Feature;
import org.mvd265.internal.host.gain.FeatureVector;
import org.mvd265.internal.host.gain.GainModel;
import org.mvd265.internal.host.gain.Step;
import org.mvd265.internal.host.gain.StepSample;

/** Fits a {@link GainModel} to the steps of some clips. */
final class GainFitter {
    private static final int MIN_SAMPLES = 200;

    /** A step that took longer was interrupted. */
    private static final double MOST_MICROSECONDS = 3000;

    private GainFitter() {}

    /**
     * The samples of one clip.
     *
     * @param usual from the preset as it is
     * @param widened from the preset with more tools, for the steps that only those have
     */
    record Observed(StepSamples usual, StepSamples widened) {}

    /** @param time its share of what its clip's steps took */
    private record Margin(double overThreshold, double time) {}

    /** The table that {@link GainModel} reads. */
    static String fit(List<Observed> clips) {
        List<NetworkTrainer> networks = IntStream.range(0, GainModel.KINDS.size())
                .parallel()
                .mapToObj(kind -> steps(clips, kind))
                .filter(steps -> !steps.isEmpty())
                .map(steps -> new NetworkTrainer(steps).train())
                .toList();
        return table(networks, offset(new GainModel(table(networks, 0)), clips));
    }

    private static List<List<StepSample>> steps(List<Observed> clips, int kind) {
        return Stream.of(Step.values())
                .map(step -> clips.stream()
                        .flatMap(clip -> (clip.usual.of(kind, step).isEmpty() ? clip.widened : clip.usual)
                                .of(kind, step).stream())
                        .toList())
                .filter(samples -> samples.size() >= MIN_SAMPLES)
                .toList();
    }

    private static String table(List<NetworkTrainer> networks, double offset) {
        return networks.stream()
                .map(network -> network.table(offset))
                .collect(Collectors.joining("", "# Made by fit-gains; see docs/fitting.md.\n", ""));
    }

    /**
     * A model's scale follows the machine that timed the steps. With this added, it takes steps for as long as the
     * present model did, so the presets' thresholds hold.
     */
    private static double offset(GainModel model, List<Observed> clips) {
        List<Margin> margins = new ArrayList<>();
        for (Observed clip : clips) {
            StepSamples samples = clip.usual;
            double taken = samples.stream()
                    .filter(sample -> !sample.explored())
                    .mapToDouble(sample -> time(samples, sample))
                    .sum();
            samples.stream()
                    .map(sample ->
                            new Margin(predict(model, sample) - sample.threshold(), time(samples, sample) / taken))
                    .forEach(margins::add);
        }
        margins.sort(Comparator.comparingDouble(Margin::overThreshold).reversed());
        double spent = 0;
        for (Margin margin : margins) {
            spent += margin.time;
            if (spent > clips.size() + 1e-6 && Double.isFinite(margin.overThreshold)) {
                return -margin.overThreshold;
            }
        }
        return 0;
    }

    private static double time(StepSamples samples, StepSample sample) {

        return samples.weight(sample) * Math.min(sample.microseconds(), MOST_MICROSECONDS);
    }

    private static double predict(GainModel model, StepSample sample) {
        FeatureVector features = new FeatureVector(Dsp.scalar().network);
        for (Feature feature : Feature.values()) {
            features.set(feature, sample.features()[feature.ordinal()]);
        }
        return features.predict(model.network(sample.kind()), sample.step());
    }
}

package org.mvd265.internal.bench.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.function.IntPredicate;
import org.junit.jupiter.api.Test;
import org.mvd265.internal.core.dsp.Dsp;
import org.mvd265.internal.host.gain.Feature;
import org.mvd265.internal.host.gain.FeatureVector;
import org.mvd265.internal.host.gain.GainModel;
import org.mvd265.internal.host.gain.Step;
import org.mvd265.internal.host.gain.StepSample;

class GainFitterTest {
    private static final double THRESHOLD = -1;

    @Test
    void recoversAKnownLawThroughItsOwnTable() {
        GainModel model = fitTo(cost -> false);

        assertThat(features(1).predict(model.network(1), Step.SPLIT)).isCloseTo(1 - 3, within(0.1));
        assertThat(features(4).predict(model.network(1), Step.SPLIT)).isCloseTo(4 - 3, within(0.1));
        assertThat(features(1).predict(model.network(0), Step.SPLIT)).isInfinite();
    }

    @Test
    void isShiftedToSpendTheTimeThatThePresentModelSpends() {
        // The present model takes two of the five kinds of step, though not the best two.
        GainModel model = fitTo(cost -> cost > 1);

        assertThat(features(3).predict(model.network(1), Step.SPLIT)).isGreaterThan(THRESHOLD - 0.1);
        assertThat(features(1).predict(model.network(1), Step.SPLIT)).isLessThan(THRESHOLD - 0.5);
    }

    @Test
    void changingAFeatureGivesWhatStartingAnewGives() {
        GainModel.Network network = GainModel.of("medium").network(0);
        FeatureVector changed = features(1);
        double before = changed.predict(network, Step.SPLIT);
        changed.setCount(Feature.COST, 6);
        assertThat(changed.predict(network, Step.SPLIT))
                .isEqualTo(features(6).predict(network, Step.SPLIT))
                .isNotEqualTo(before);
    }

    @Test
    void takesALongStepThatGainsInProportion() {
        StepSamples samples = new StepSamples();
        for (int i = 0; i < 15_000; i++) {
            int cost = i % 5;
            double microseconds = 8 << 2 * cost;
            short[] values = features(cost).snapshot();
            samples.observe(new StepSample(1, Step.SPLIT, values, THRESHOLD, false, 2 * microseconds, microseconds));
        }
        GainModel model = new GainModel(GainFitter.fit(List.of(new GainFitter.Observed(samples, new StepSamples()))));
        assertThat(features(4).predict(model.network(1), Step.SPLIT)).isCloseTo(1, within(0.3));
    }

    /** A step gains 2^cost bits in 8 microseconds. */
    private static GainModel fitTo(IntPredicate refused) {
        StepSamples samples = new StepSamples();
        for (int i = 0; i < 15_000; i++) {
            int cost = i % 5;
            if (!refused.test(cost) || i / 5 % 100 < 100 * StepSamples.EXPLORED_SHARE) {
                short[] values = features(cost).snapshot();
                samples.observe(new StepSample(1, Step.SPLIT, values, THRESHOLD, refused.test(cost), 1 << cost, 8));
            }
        }
        return new GainModel(GainFitter.fit(List.of(new GainFitter.Observed(samples, new StepSamples()))));
    }

    private static FeatureVector features(int cost) {
        FeatureVector features = new FeatureVector(Dsp.scalar().network);
        features.setCount(Feature.COST, cost);
        return features;
    }
}

package org.mvd265.internal.host.gain;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.mvd265.internal.core.dsp.Dsp;

class GainFitterTest {
    @Test
    void recoversAKnownLawThroughItsOwnTable() {
        GainFitter fitter = new GainFitter();
        for (int i = 0; i < 30_000; i++) {
            fitter.observe(new StepSample(1, Step.SPLIT, features(i % 5).snapshot(), false, Math.pow(2, i % 5), 8));
        }
        GainModel model = new GainModel(fitter.fit());
        assertThat(features(1).predict(model.network(1), Step.SPLIT)).isCloseTo(1 - 3, within(0.1));
        assertThat(features(4).predict(model.network(1), Step.SPLIT)).isCloseTo(4 - 3, within(0.1));
        assertThat(features(1).predict(model.network(0), Step.SPLIT)).isInfinite();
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

    private static FeatureVector features(int cost) {
        FeatureVector features = new FeatureVector(Dsp.scalar().network);
        features.setCount(Feature.COST, cost);
        return features;
    }
}

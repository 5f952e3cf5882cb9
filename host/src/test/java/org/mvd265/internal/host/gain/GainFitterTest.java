package org.mvd265.internal.host.gain;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;

class GainFitterTest {
    @Test
    void recoversAKnownLawThroughItsOwnTable() {
        int row = GainModel.row(Step.SPLIT, true, false);
        GainFitter fitter = new GainFitter();
        for (int i = 0; i < 1000; i++) {
            fitter.observe(row, features(i % 5), false, Math.pow(2, i % 5), 8);
        }
        GainModel model = new GainModel(fitter.fit());
        assertThat(model.predict(row, features(1))).isCloseTo(1 - 3, within(0.1f));
        assertThat(model.predict(row, features(4))).isCloseTo(4 - 3, within(0.1f));
        assertThat(model.predict(GainModel.row(Step.SPLIT, false, false), features(1)))
                .isInfinite();
    }

    private static float[] features(int cost) {
        float[] features = new float[Feature.COUNT];
        features[Feature.ONE.ordinal()] = 1;
        features[Feature.COST.ordinal()] = cost;
        return features;
    }
}

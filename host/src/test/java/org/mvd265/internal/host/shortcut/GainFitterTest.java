package org.mvd265.internal.host.shortcut;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;

class GainFitterTest {
    @Test
    void recoversAKnownLawThroughItsOwnTable() {
        int row = GainModel.row(Step.SPLIT, true, false);
        GainFitter fitter = new GainFitter();
        for (int i = 0; i < 1000; i++) {
            fitter.observe(row, clues(i % 5), false, Math.pow(2, i % 5), 8);
        }
        GainModel model = new GainModel(fitter.fit());
        assertThat(model.predict(row, clues(1))).isCloseTo(1 - 3, within(0.1f));
        assertThat(model.predict(row, clues(4))).isCloseTo(4 - 3, within(0.1f));
        assertThat(model.predict(GainModel.row(Step.SPLIT, false, false), clues(1)))
                .isInfinite();
    }

    private static float[] clues(int cost) {
        float[] clues = new float[Clue.COUNT];
        clues[Clue.ONE.ordinal()] = 1;
        clues[Clue.COST.ordinal()] = cost;
        return clues;
    }
}

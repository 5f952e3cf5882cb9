package org.mvd265.internal.workflow.mux;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mvd265.internal.core.header.ProfileTierLevel;

class LevelMeterTest {
    private static final double PERIOD = 1 / 25.0;

    /** Pictures of 1920x1088 that claim level 4, whose buffer holds a second of its 12 Mbit/s. */
    @ParameterizedTest
    @CsvSource({
        "1, 60000, 60000, 500, 120, false",
        // A burst that the buffer holds, and one that it does not.
        "1, 120000, 120000, 24, 120, false",
        "1, 120000, 120000, 25, 123, false",
        "1, 140000, 140000, 500, 153, false",
        // Upper layers take High tier sooner.
        "8, 140000, 140000, 500, 120, true",
        // A first picture that is compressed less than fourfold.
        "1, 800000, 100, 2, 183, false",
        "1, 5000000, 5000000, 100, 255, true"
    })
    void aClaimIsRaisedUntilItHolds(int profile, int firstBytes, int bytes, int frames, int level, boolean high) {
        LevelMeter meter = new LevelMeter(true);
        meter.add(List.of(new byte[firstBytes]), 0);
        List<byte[]> slice = List.of(new byte[bytes]);
        for (int frame = 1; frame < frames; frame++) {
            meter.add(slice, PERIOD);
        }
        ProfileTierLevel claim = new ProfileTierLevel();
        claim.profileIdc = profile;
        claim.levelIdc = 120;

        meter.raise(claim, 1920 * 1088, PERIOD);

        assertThat(claim.levelIdc).isEqualTo(level);
        assertThat(claim.tierFlag).isEqualTo(high);
    }
}

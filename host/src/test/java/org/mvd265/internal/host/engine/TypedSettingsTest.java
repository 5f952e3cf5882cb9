package org.mvd265.internal.host.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.mvd265.Mvd265;
import org.mvd265.api.encode.Backend;
import org.mvd265.api.encode.EncoderSettings;
import org.mvd265.api.encode.PublishedRule;
import org.mvd265.api.encode.RoiFilter;
import org.mvd265.api.encode.RuleThreshold;
import org.mvd265.internal.host.rules.RuleBook;

class TypedSettingsTest {
    @Test
    void everyRuleOfTheCommandHasAConstant() {
        EncoderSettings.Builder rules = settings();
        Stream.of(PublishedRule.values()).forEach(rule -> rules.rule(rule, true));
        assertThat(rules.build().options().keySet()).containsExactlyElementsOf(List.of(RuleBook.NAMES.split(", ")));
    }

    @Test
    void theyAreTheCommandsOptions() {
        EncoderSettings.Builder settings = settings()
                .groupSize(8)
                .depthFidelity(true)
                .threshold(RuleThreshold.HOMOGENEITY_THRESHOLD, 1e-4)
                .roiFilter(RoiFilter.depthAndSkin()
                        .withBlur(2.5)
                        .withBackground(40)
                        .withQpOffset(3));
        assertThat(settings.build().options())
                .isEqualTo(Map.of(
                        "gop-size",
                        "8",
                        "vso",
                        "off",
                        "homogeneity-threshold",
                        "0.0001",
                        "roi-filter",
                        "depth+skin",
                        "roi-blur",
                        "2.5",
                        "roi-background",
                        "40",
                        "roi-qp-offset",
                        "3"));
        assertThat(settings.depthFidelity(false).roiFilter(null).build().options())
                .containsOnlyKeys("gop-size", "homogeneity-threshold");
    }

    @Test
    void theEncoderTakesEachThresholdAndNamesOneOutOfRange() {
        for (RuleThreshold threshold : RuleThreshold.values()) {
            Mvd265.encoder(settings().threshold(threshold, 1).build(), unit -> {})
                    .close();
            assertThatThrownBy(() ->
                            Mvd265.encoder(settings().threshold(threshold, -1).build(), unit -> {}))
                    .hasMessageContaining("is -1 but must be a number from 0");
        }
        assertThatThrownBy(() -> settings().groupSize(0)).hasMessageContaining("from 1 to 32");
    }

    private static EncoderSettings.Builder settings() {
        return EncoderSettings.builder(64, 64).views(2).backend(Backend.SCALAR).threads(1);
    }
}

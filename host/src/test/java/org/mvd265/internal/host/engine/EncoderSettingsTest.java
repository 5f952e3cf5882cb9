package org.mvd265.internal.host.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mvd265.Mvd265;
import org.mvd265.api.encode.Backend;
import org.mvd265.api.encode.EncoderSettings;
import org.mvd265.api.encode.EncoderTool;
import org.mvd265.api.encode.PublishedRule;
import org.mvd265.api.encode.RoiFilter;
import org.mvd265.api.encode.RuleThreshold;

class EncoderSettingsTest {
    @Test
    void typedSettersAndNamesSetTheSame() {
        EncoderSettings.Builder typed = settings()
                .groupSize(8)
                .depthFidelity(true)
                .rule(PublishedRule.QTI_PLUS_1, true)
                .threshold(RuleThreshold.HOMOGENEITY_THRESHOLD, 1e-4)
                .threshold(RuleThreshold.QTL_FREE_LEVELS, 3)
                .roiFilter(RoiFilter.depthAndSkin()
                        .withBlur(2.5)
                        .withBackground(40)
                        .withQpOffset(3));
        EncoderSettings.Builder named = settings()
                .option("gop-size", "8")
                .option("qtl-free-levels", "3")
                .option("qti+1", "on")
                .option("homogeneity-threshold", "0.0001");
        String withoutFilter = named.build().toString();
        named.option("vso", "off")
                .option("roi-filter", "depth+skin")
                .option("roi-blur", "2.5")
                .option("roi-background", "40")
                .option("roi-qp-offset", "3");
        assertThat(typed.build()).hasToString(named.build().toString());
        assertThat(typed.depthFidelity(false).roiFilter(null).build()).hasToString(withoutFilter);
    }

    @Test
    void theTextHoldsWhatShapesTheStreamAndNothingElse() {
        String plain = settings().build().toString();
        assertThat(settings()
                        .qp(30)
                        .threads(7)
                        .backend(Backend.CPU)
                        .reconstruction(true)
                        .build())
                .hasToString(plain);
        assertThat(Stream.of(
                                settings(),
                                settings().qp(31),
                                settings().fullRange(true),
                                settings().tool(EncoderTool.AMP, false),
                                settings().bitrate(9),
                                settings().bitrate(9).firstPass(List.of(1.0)))
                        .map(changed -> changed.build().toBuilder().build().toString()))
                .doesNotHaveDuplicates();
    }

    @Test
    void aThresholdOutOfRangeIsNamed() {
        for (RuleThreshold threshold : RuleThreshold.values()) {
            Mvd265.encoder(settings().threshold(threshold, 1).build(), unit -> {})
                    .close();
            assertThatThrownBy(() -> settings().threshold(threshold, -1).build())
                    .hasMessageContaining("is -1 but must be from 0");
            assertThatThrownBy(() -> settings().threshold(threshold, Double.NaN).build())
                    .hasMessageContaining("is NaN");
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "gop-size | 0 | gop-size is 0 but must be from 1 to 32",
                "gop-size | 2.5 | gop-size: '2.5' is not a whole number",
                "roi-blur | 4d | roi-blur: '4d' is not a number",
                "sao | yes | sao: 'yes' is neither on nor off",
                "structure | fast | structure: 'fast' is not one of random-access",
                "sau | on | there is no tool, rule or option sau",
                "bit-depth | 9 | bit-depth is 9 but must be 8 or 10",
                "bit-depth | 10 | 3D-HEVC has 8 bits only",
                "max-cll | 1000 | max-cll: '1000' is not of the form 1000,400",
                "max-cll | 70000,1 | max-cll: a value is 70000 but must be from 0 to 65535",
                "master-display | G(1,2) | master-display: 'G(1,2)' is not of the form G(13250,34500)B(",
                "ambient-viewing | 9999999999,1,1 | ambient-viewing: the illuminance is 9999999999 but must be from 0",
                "passes | 2 | --passes 2 needs --bitrate",
                "buffer-size | 1M | --buffer-size needs --max-bitrate",
                "motion-search | full | motion-search needs the preset reference"
            })
    void wrongTextIsNamed(String name, String value, String message) {
        assertThatThrownBy(() -> settings().option(name, value).build()).hasMessageStartingWith(message);
    }

    private static EncoderSettings.Builder settings() {
        return EncoderSettings.builder(64, 64).views(2).backend(Backend.SCALAR).threads(1);
    }
}

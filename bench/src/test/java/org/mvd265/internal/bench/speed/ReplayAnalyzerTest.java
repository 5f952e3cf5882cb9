package org.mvd265.internal.bench.speed;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.mvd265.api.encode.Backend;
import org.mvd265.api.encode.EncoderSettings;
import org.mvd265.api.encode.Preset;
import org.mvd265.internal.bench.common.Encode;
import org.mvd265.internal.bench.common.Footage;
import org.mvd265.internal.bench.common.Placements;
import org.mvd265.internal.host.device.Placement;
import org.mvd265.internal.workflow.encode.ClipEncoder;

class ReplayAnalyzerTest {
    @ParameterizedTest
    @EnumSource(names = {"MEDIUM", "GPU"})
    void aReplayedEncodeGivesTheSameStream(Preset preset) throws IOException {
        Footage footage = Footage.generated(136, 72, 2, 5);
        EncoderSettings settings =
                ClipEncoder.settingsFor(footage.format()).preset(preset).build();
        Placement scalar = Placements.of(Backend.SCALAR);
        ReplayAnalyzer recorder = new ReplayAnalyzer(scalar.analyzer());
        Encode recorded = Encode.of(footage, settings, Placements.wrap(scalar, inner -> recorder));
        Encode replayed = Encode.of(footage, settings, Placements.wrap(scalar, inner -> recorder.replay()));
        assertThat(replayed.stream()).isNotEmpty().isEqualTo(recorded.stream());
    }
}

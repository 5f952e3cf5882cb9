package org.mvd265.internal.workflow.batch;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.mvd265.api.encode.EncoderSettings;

class LocalRunnerTest {
    @Test
    void gpusAreDealtOutEvenly() {
        EncoderSettings machine = EncoderSettings.builder(2, 2).threads(32).build();
        assertThat(LocalRunner.seats(List.of(1, 2), machine, null)).containsExactly(1, 2, 1, 2);
        assertThat(LocalRunner.seats(List.of(0, 1, 2, 3, 4), machine, null)).containsExactly(0, 1, 2, 3, 4);
        assertThat(LocalRunner.seats(List.of(), machine, 3)).containsExactly(-1, -1, -1);
    }
}

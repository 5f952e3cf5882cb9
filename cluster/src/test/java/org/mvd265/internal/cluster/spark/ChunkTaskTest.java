package org.mvd265.internal.cluster.spark;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mvd265.api.encode.Backend;
import org.mvd265.api.encode.EncoderSettings;

class ChunkTaskTest {
    @ParameterizedTest
    @CsvSource({"0, 1", "1, 3", "5, 3", "GPU-8f2c, 1"})
    void sparksAddressPicksTheDevice(String address, int device) {
        EncoderSettings.Builder settings = EncoderSettings.builder(8, 8);
        ChunkTask.place(settings, address, List.of(1, 3));
        assertThat(settings.build())
                .extracting(EncoderSettings::backend, EncoderSettings::device)
                .containsExactly(Backend.OPENCL, device);
    }

    @Test
    void anExecutorWithNoUsableGpuTakesTheCpu() {
        EncoderSettings.Builder settings = EncoderSettings.builder(8, 8);
        ChunkTask.place(settings, "0", List.of());
        assertThat(settings.build().backend()).isEqualTo(Backend.CPU);
    }
}

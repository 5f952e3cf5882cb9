package org.mvd265.internal.bench.projection;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.mvd265.api.encode.Preset;
import org.mvd265.internal.bench.Tools;
import org.mvd265.internal.bench.common.Footage;
import org.mvd265.internal.bench.common.Tuning;

class ProjectionTest {
    @Test
    void aCallOnVectorsCountsForEachLane() {
        List<String> log = List.of(
                "Instructions executed for kernel 'search':",
                "   100 - add",
                "    10 - call _Z3maxDv4_iS_()",
                "",
                "Instructions executed for kernel 'search':",
                "     7 - load global (28 bytes)");
        assertThat(Oclgrind.parse(log)).isEqualTo(Map.of("search", 147L));
    }

    @Test
    void theStatedGpuDoesAbout3200OperationsASampleAtThirtyFramesASecond() {
        assertThat(new Projection("", Map.of("a", 3000.0, "b", 191.0), 0, 0, 0).framesPerSecond())
                .isCloseTo(30, within(0.01));
        assertThat(new Projection("", Map.of(), 0, 30, 1).framesPerSecond()).isCloseTo(1 / (6 * 300e-6), within(0.01));
        assertThat(new Projection("", Map.of(), 0, 10, 2).framesPerSecond()).isCloseTo(1 / (6 * 200e-6), within(0.01));
    }

    @Test
    void anEncodeIsCountedKernelByKernel() throws IOException {
        Oclgrind.driver().orElseGet(() -> Tools.missing("Oclgrind is not installed"));
        Tuning gpu = new Tuning("gpu", settings -> settings.preset(Preset.GPU));
        Projection projection = Projector.project(Footage.generated(16, 16, 1, 2), gpu, Tools.device());
        assertThat(projection.operations())
                .containsKeys("search", "interpolate", "refine_vectors", "price_intra")
                .allSatisfy((kernel, count) -> assertThat(count).isPositive().isFinite());
        assertThat(List.of(projection.bytes(), projection.launches(), projection.waits()))
                .allMatch(count -> count >= 1);
    }
}

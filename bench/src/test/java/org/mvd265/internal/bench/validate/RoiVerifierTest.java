package org.mvd265.internal.bench.validate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mvd265.api.encode.Backend;
import org.mvd265.api.encode.Encoder;
import org.mvd265.api.encode.EncoderSettings;
import org.mvd265.api.encode.Preset;
import org.mvd265.api.encode.RoiFilter;
import org.mvd265.api.encode.View;
import org.mvd265.api.media.Frame;
import org.mvd265.internal.bench.Tools;
import org.mvd265.internal.bench.common.Footage;
import org.mvd265.internal.bench.common.Json;
import org.mvd265.internal.bench.common.Placements;
import org.mvd265.internal.core.roi.CpuRoiKernels;
import org.mvd265.internal.gpu.opencl.DeviceException;
import org.mvd265.internal.gpu.opencl.DeviceOptions;
import org.mvd265.internal.gpu.opencl.OpenClRoiKernels;
import org.mvd265.internal.host.engine.PipelineEncoder;
import org.mvd265.internal.host.engine.Probe;
import org.mvd265.internal.workflow.clip.Clip;

class RoiVerifierTest {
    private static final Footage FOOTAGE = Footage.generated(66, 34, 2, 2);

    @TempDir
    private Path folder;

    @Test
    void rightKernelsPassEveryCall() throws IOException {
        assertThat(encode(DeviceOptions.defaults())).isEqualTo(8);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "= counts[bin]; | = counts[bin] + 1; | call 1 .* expected count",
                "base[line + base_x] : | 1 + base[line + base_x] : | call 3 .* expected aligned depth",
                "picture[at] += change | picture[at] += 1 + change | call 6 .* expected Y"
            })
    void aWrongKernelEndsTheEncodeAndItsCaseReplays(String right, String wrong, String message) throws IOException {
        DeviceOptions edited = DeviceOptions.defaults().withSourceEdit(source -> source.replace(right, wrong));
        Tools.device();
        Throwable failure = catchThrowable(() -> encode(edited));
        assertThat(failure).isInstanceOf(DeviceException.class).hasMessageFindingMatch(message);
        KernelCase saved = Json.read(
                Path.of(failure.getMessage().replaceAll(".* --replay ", "")), KernelCase.FORMAT, KernelCase.class);
        try (KernelCheck faulty = new KernelCheck(Tools.device(), edited);
                KernelCheck sound = new KernelCheck(Tools.device(), DeviceOptions.defaults())) {
            assertThat(faulty.run(saved)).isPresent();
            assertThat(sound.run(saved)).isEmpty();
        }
    }

    /** Returns how many calls were compared. */
    private int encode(DeviceOptions options) throws IOException {
        int width = FOOTAGE.width();
        int height = FOOTAGE.height();
        RoiVerifier verifier = new RoiVerifier(
                new OpenClRoiKernels(Tools.device(), options, width, height),
                new CpuRoiKernels(width, height, false),
                new CaseFolder(folder));
        EncoderSettings settings = EncoderSettings.builder(width, height)
                .views(2)
                .preset(Preset.ULTRAFAST)
                .roiFilter(RoiFilter.depthAndSkin())
                .build();
        try (Encoder encoder =
                PipelineEncoder.open(settings, Placements.of(Backend.SCALAR), unit -> {}, Probe.NONE, () -> verifier)) {
            for (Clip.InputAu au : FOOTAGE.aus()) {
                List<Frame> layers = au.layers();
                encoder.push(List.of(
                        new View(layers.get(0), layers.get(1), au.cameras().get(0)),
                        new View(layers.get(2), layers.get(3), au.cameras().get(1))));
            }
            encoder.finish();
        }
        return verifier.calls();
    }
}

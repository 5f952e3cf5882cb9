package org.mvd265.internal.host.prefilter;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.junit.jupiter.api.Assumptions.abort;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.mvd265.Mvd265;
import org.mvd265.api.encode.AccessUnit;
import org.mvd265.api.encode.Backend;
import org.mvd265.api.encode.Encoder;
import org.mvd265.api.encode.EncoderListener;
import org.mvd265.api.encode.EncoderSettings;
import org.mvd265.api.encode.EncoderStatistics;
import org.mvd265.api.encode.Preset;
import org.mvd265.api.encode.Structure;
import org.mvd265.api.encode.View;
import org.mvd265.api.media.Frame;
import org.mvd265.internal.gpu.opencl.Device;
import org.mvd265.internal.gpu.opencl.DeviceException;
import org.mvd265.internal.testvectors.scene.Scene;

class RoiStageTest {
    private static final Scene SCENE = new Scene(162, 98, 2);
    private static final int FRAMES = 4;

    @Test
    void smoothingSavesBitsAndNoBlurChangesNothing() throws IOException {
        byte[] plain = encode(settings()).stream.toByteArray();
        assertThat(encode(filtered().option("roi-blur", "0")).stream.toByteArray())
                .isEqualTo(plain);
        assertThat(encode(filtered().option("roi-background", "70")).stream.size())
                .isLessThan(plain.length);
    }

    @Test
    void theBackgroundIsCodedMoreCoarselyWithOrWithoutALookahead() throws IOException {
        for (Preset preset : List.of(Preset.ULTRAFAST, Preset.MEDIUM)) {
            for (Structure structure : List.of(Structure.RANDOM_ACCESS, Structure.LOW_DELAY)) {
                EncoderSettings.Builder unblurred = settings()
                        .preset(preset)
                        .structure(structure)
                        .option("roi-filter", "depth")
                        .option("roi-blur", "0");
                int even = encode(unblurred).stream.size();
                assertThat(encode(unblurred.option("roi-qp-offset", "9")).stream.size())
                        .isLessThan(even);
            }
        }
    }

    @Test
    void aStatedShareOfBackgroundOnlyFilters() throws IOException {
        EncoderSettings.Builder published = filtered().option("roi-background", "33");
        assertThat(encode(published).stream.toByteArray())
                .isEqualTo(encode(published.option("roi-qp-offset", "0")).stream.toByteArray());
    }

    @Test
    void withNoBackgroundTheRegionsPsnrIsThePictures() throws IOException {
        Result result = encode(filtered().option("roi-background", "0"));
        assertThat(result.notes)
                .contains(String.format(
                        Locale.ROOT, "ROI of view 0: 100.0%% of the picture, luma PSNR %.3f dB", result.psnr / FRAMES));
        assertThat(result.reconstructions).isZero();
    }

    @Test
    void theViewsAreFilteredAsJobsOfAStageOfTheirOwn() throws IOException {
        Result many = encode(filtered().threads(4));

        assertThat(many.stream.toByteArray())
                .isEqualTo(encode(filtered().threads(1)).stream.toByteArray());
        assertThat(many.stages).startsWith("ROI filter");
        assertThat(encode(settings()).stages).isNotEmpty().doesNotContain("ROI filter");
    }

    @Test
    void aDeviceGivesTheSameBytesEvenIfItFails() throws IOException {
        try {
            Device.all();
        } catch (DeviceException e) {
            assertThat(System.getenv("CI")).as(e.getMessage()).isNotEqualTo("true");
            abort("skipped: " + e.getMessage());
        }
        byte[] expected = encode(filtered()).stream.toByteArray();
        try {
            for (String operation : List.of("0", "2", "45")) {
                System.setProperty("mvd265.failDeviceAt", operation);
                Result result = encode(filtered().backend(Backend.OPENCL));
                assertThat(result.stream.toByteArray()).isEqualTo(expected);
                assertThat(result.notes.stream().anyMatch(line -> line.contains("ROI filter continues")))
                        .isEqualTo(!operation.equals("0"));
            }
        } finally {
            System.clearProperty("mvd265.failDeviceAt");
        }
    }

    @Test
    void wrongOptionsAreNamed() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> encode(settings().option("roi-filter", "skin")))
                .withMessageContaining("depth+skin");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> encode(filtered().option("roi-blur", "7")))
                .withMessageContaining("from 0 to 6");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> encode(filtered().option("roi-qp-offset", "19")))
                .withMessageContaining("from 0 to 18");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> encode(settings().option("roi-blur", "2")))
                .withMessageContaining("need roi-filter");
    }

    private static EncoderSettings.Builder settings() {
        return EncoderSettings.builder(SCENE.width(), SCENE.height()).views(2).backend(Backend.SCALAR);
    }

    private static EncoderSettings.Builder filtered() {
        return settings().option("roi-filter", "depth+skin");
    }

    private static Result encode(EncoderSettings.Builder settings) throws IOException {
        Result result = new Result();
        try (Encoder encoder = Mvd265.encoder(settings.build(), result)) {
            for (int frame = 0; frame < FRAMES; frame++) {
                encoder.push(views(frame));
            }
            EncoderStatistics statistics = encoder.finish();
            result.notes.addAll(statistics.notes());
            result.stages.addAll(statistics.stageTimes().keySet());
        }
        return result;
    }

    private static List<View> views(int frame) {
        return IntStream.range(0, 2)
                .mapToObj(view -> {
                    Scene.Shot shot = SCENE.render(view, frame);
                    return new View(shot.texture(), shot.depth(), SCENE.camera(view));
                })
                .toList();
    }

    private static final class Result implements EncoderListener {
        final ByteArrayOutputStream stream = new ByteArrayOutputStream();
        final List<String> notes = new ArrayList<>();
        final List<String> stages = new ArrayList<>();
        double psnr;
        int reconstructions;

        @Override
        public void accessUnit(AccessUnit unit) {
            stream.writeBytes(unit.bytes());
            psnr += unit.pictures().get(0).psnr().get(0);
        }

        @Override
        public void reconstruction(int layer, int frame, Frame picture) {
            reconstructions++;
        }

        @Override
        public synchronized void message(String line) {
            notes.add(line);
        }
    }
}

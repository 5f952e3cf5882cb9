package org.mvd265.internal.host.search.samplewise;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.mvd265.Mvd265;
import org.mvd265.api.decode.DecodedPicture;
import org.mvd265.api.decode.Decoder;
import org.mvd265.api.decode.DecoderSettings;
import org.mvd265.api.encode.Backend;
import org.mvd265.api.encode.Encoder;
import org.mvd265.api.encode.EncoderSettings;
import org.mvd265.api.encode.Preset;
import org.mvd265.api.encode.Structure;
import org.mvd265.api.encode.View;
import org.mvd265.api.media.Camera;
import org.mvd265.api.media.DepthRepresentation;
import org.mvd265.api.media.Frame;
import org.mvd265.api.rule.DecisionRule;
import org.mvd265.api.rule.Trials;
import org.mvd265.api.rule.UnitFacts;

class SamplewiseDepthTest {
    private static final DepthRepresentation SENSOR =
            new DepthRepresentation(DepthRepresentation.Quantity.DISTANCE, 400, 8000, 0.001, true, true);

    /** The bound sets the QP of depth: these reach from the finest to the coarsest. */
    private static final int[] BOUNDS = {0, 1, 2, 3, 5, 20, 120, 255};

    private static final int[] TEXTURE_QPS = {0, 30, 51};

    @Property(tries = 8, seed = "1")
    void everySampleKeepsTheBoundAndEveryHoleItsPlaceAtEveryPreset(@ForAll long seed) throws IOException {
        Random random = new Random(seed);
        for (Preset preset : Preset.values()) {
            checkBound(random, randomSettings(random).preset(preset));
        }
    }

    @Test
    void noRuleTakesAwayWhatTheBoundNeeds() throws IOException {
        DecisionRule onlySkipping = new DecisionRule() {
            @Override
            public String name() {
                return "only-skipping";
            }

            @Override
            public void narrow(UnitFacts unit, Trials trials) {
                trials.noSplit();
                trials.noPartitions();
                trials.mergeOnly();
                trials.noMergeResidual();
            }
        };

        checkBound(
                new Random(4), EncoderSettings.builder(72, 72).maxDepthError(1).rule(onlySkipping));
    }

    private static EncoderSettings.Builder randomSettings(Random random) {
        return EncoderSettings.builder(8 + 2 * random.nextInt(40), 8 + 2 * random.nextInt(32))
                .views(1 + random.nextInt(2))
                .structure(Structure.values()[random.nextInt(Structure.values().length)])
                .qp(TEXTURE_QPS[random.nextInt(TEXTURE_QPS.length)])
                .maxDepthError(BOUNDS[random.nextInt(BOUNDS.length)]);
    }

    private static void checkBound(Random random, EncoderSettings.Builder settings) throws IOException {
        int bound = settings.build().maxDepthError();
        int views = settings.build().views();
        List<Frame> sources = randomDepth(random, settings.build(), 3 * views);

        List<DecodedPicture> decoded = depthOf(encode(settings, sources));

        assertThat(decoded).hasSameSizeAs(sources);
        for (int i = 0; i < sources.size(); i++) {
            Difference difference = Difference.of(sources.get(i), decoded.get(i).frame());
            assertThat(difference.largest).isLessThanOrEqualTo(bound);
            assertThat(difference.changedHoles).isZero();
        }
    }

    @Test
    void aWiderBoundTakesFewerBytesAndOneStreamComesFromAnyThreads() throws IOException {
        EncoderSettings.Builder settings = EncoderSettings.builder(136, 72);
        List<Frame> sources = List.of(sensor(new Random(1), 136, 72), sensor(new Random(2), 136, 72));
        byte[] lossless = encode(settings.maxDepthError(0), sources);
        byte[] bounded = encode(settings.maxDepthError(2).threads(1), sources);

        assertThat(bounded.length).isLessThan(lossless.length * 2 / 3);
        assertThat(encode(settings.threads(4).backend(Backend.SCALAR), sources)).isEqualTo(bounded);
    }

    @Test
    void atADepthQpHolesAreKeptAndTheStreamSaysWhatLevelsMean() throws IOException {
        Frame source = sensor(new Random(3), 136, 72);
        EncoderSettings.Builder settings =
                EncoderSettings.builder(136, 72).depthQp(39).depthRepresentation(SENSOR);

        List<DecodedPicture> decoded = depthOf(encode(settings, List.of(source, source)));

        Difference difference = Difference.of(source, decoded.get(1).frame());
        assertThat(difference.changedHoles).isLessThan(difference.holes / 20);
        assertThat(decoded)
                .allSatisfy(picture -> assertThat(picture.depthRepresentation()).contains(SENSOR));
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 10})
    void noDefaultSpoilsDepthAtALowQp(int qp) throws IOException {
        List<Frame> sources = IntStream.range(0, 9)
                .mapToObj(i -> sensor(new Random(i), 72, 72))
                .toList();

        List<DecodedPicture> decoded =
                depthOf(encode(EncoderSettings.builder(72, 72).depthQp(qp), sources));

        for (int i = 0; i < sources.size(); i++) {
            assertThat(Difference.of(sources.get(i), decoded.get(i).frame()).largest)
                    .isLessThanOrEqualTo(1 + qp / 2);
        }
    }

    @Test
    void refusesWhatWouldBreakThePromise() {
        assertThatThrownBy(() -> EncoderSettings.builder(8, 8)
                        .maxDepthError(1)
                        .bitrate(100)
                        .build())
                .hasMessageContaining("excludes a depth QP and a bit rate");
        assertThatThrownBy(() ->
                        encode(EncoderSettings.builder(8, 8).maxDepthError(1).option("vso", "on"), List.of()))
                .hasMessage("vso cannot keep to a maximum depth error");
    }

    private record Difference(int largest, int holes, int changedHoles) {
        static Difference of(Frame source, Frame decoded) {
            int largest = 0;
            int holes = 0;
            int changed = 0;
            for (int i = 0; i < source.plane(0).length; i++) {
                int was = source.plane(0)[i] & 255;
                int is = decoded.plane(0)[i] & 255;
                largest = Math.max(largest, Math.abs(was - is));
                holes += was == 0 ? 1 : 0;
                changed += (was == 0) == (is == 0) ? 0 : 1;
            }
            return new Difference(largest, holes, changed);
        }
    }

    /** Like a sensor's, or noise over all levels, or noise at either end of them, where clipping comes in. */
    private static List<Frame> randomDepth(Random random, EncoderSettings settings, int count) {
        List<Frame> frames = new ArrayList<>();
        int kind = random.nextInt(5);
        for (int i = 0; i < count; i++) {
            Frame frame = sensor(random, settings.width(), settings.height());
            for (int at = 0; kind < 3 && at < frame.plane(0).length; at++) {
                frame.plane(0)[at] = (byte) (kind == 0 ? random.nextInt(256) : random.nextInt(6) - 3 * (kind - 1));
            }
            frames.add(frame);
        }
        return frames;
    }

    /** A noisy slope, with round holes that have ragged rims. */
    private static Frame sensor(Random random, int width, int height) {
        Frame frame = Frame.depth(width, height);
        double phase = random.nextDouble();
        for (int i = 0; i < width * height; i++) {
            int x = i % width;
            int y = i / width;
            boolean hole = StrictMath.sin(x / 9.0 + phase) * StrictMath.sin(y / 7.0) > 0.5 + 0.1 * random.nextDouble();
            frame.plane(0)[i] = (byte) (hole ? 0 : 40 + x + y / 3 + random.nextInt(2));
        }
        return frame;
    }

    /** The depth maps come view by view, then frame by frame. */
    private static byte[] encode(EncoderSettings.Builder builder, List<Frame> depths) throws IOException {
        EncoderSettings asked = builder.pictureHash(true).build();
        EncoderSettings settings =
                asked.backend() == Backend.AUTO ? builder.backend(Backend.CPU).build() : asked;
        Frame texture = Frame.texture(settings.width(), settings.height());
        ByteArrayOutputStream stream = new ByteArrayOutputStream();
        try (Encoder encoder = Mvd265.encoder(settings, unit -> stream.writeBytes(unit.bytes()))) {
            for (int first = 0; first < depths.size(); first += settings.views()) {
                List<View> views = new ArrayList<>();
                for (int view = 0; view < settings.views(); view++) {
                    Camera camera = settings.views() == 1 ? null : new Camera(100, view, 0, 10, 100);
                    views.add(new View(texture, depths.get(first + view), camera));
                }
                encoder.push(views);
            }
            encoder.finish();
        }
        return stream.toByteArray();
    }

    private static List<DecodedPicture> depthOf(byte[] stream) throws IOException {
        List<DecodedPicture> pictures = new ArrayList<>();
        try (Decoder decoder = Decoder.open(new ByteArrayInputStream(stream), DecoderSettings.defaults())) {
            for (var unit = decoder.next(); unit.isPresent(); unit = decoder.next()) {
                unit.get().pictures().stream().filter(DecodedPicture::isDepth).forEach(pictures::add);
            }
        }
        return pictures;
    }
}

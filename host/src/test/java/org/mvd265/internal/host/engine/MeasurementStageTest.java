package org.mvd265.internal.host.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.mvd265.Mvd265;
import org.mvd265.api.decode.DamagedStreamException;
import org.mvd265.api.decode.DecodedPicture;
import org.mvd265.api.decode.Decoder;
import org.mvd265.api.decode.DecoderSettings;
import org.mvd265.api.encode.Backend;
import org.mvd265.api.encode.DepthTolerance;
import org.mvd265.api.encode.Encoder;
import org.mvd265.api.encode.EncoderSettings;
import org.mvd265.api.encode.Preset;
import org.mvd265.api.encode.Structure;
import org.mvd265.api.encode.View;
import org.mvd265.api.media.DepthRepresentation;
import org.mvd265.api.media.DepthRepresentation.Quantity;
import org.mvd265.api.media.Frame;
import org.mvd265.internal.core.bitstream.NalBytes;
import org.mvd265.internal.core.bitstream.NalUnitType;

/** Measurements through the library's encoder and decoder. */
class MeasurementStageTest {
    private static final int WIDTH = 32;
    private static final int HEIGHT = 16;
    private static final DepthRepresentation MILLIMETRES =
            new DepthRepresentation(Quantity.DISTANCE, 900, 4000, 0.001, true, true);
    private static final DepthRepresentation DISPARITIES =
            new DepthRepresentation(Quantity.DISPARITY, 4000, 900, 1 / 256.0, true, true);

    @Property(tries = 20, seed = "31")
    void eachKindOfBoundHoldsFromAnyFrameOn(
            @ForAll long seed, @ForAll Structure structure, @ForAll @IntRange(max = 4) int kind) throws IOException {
        Random random = new Random(seed);
        EncoderSettings.Builder settings = settings(kind == 4 ? DISPARITIES : MILLIMETRES)
                .structure(structure)
                .intraPeriod(random.nextInt(9));
        switch (kind) {
            case 1 -> settings.maxDepthError(0);
            case 2 -> settings.maxDepthError(new DepthTolerance(0.003, DepthTolerance.Unit.METRES));
            case 3 -> settings.maxDepthError(new DepthTolerance(0.2, DepthTolerance.Unit.PERCENT));
            default -> {}
        }
        double absolute = new double[] {0, 0, 3, 0, 32}[kind];
        double relative = new double[] {0.01, 0, 0, 0.002, 0}[kind];
        List<float[]> sources = sensor(random, 1 + random.nextInt(20));
        int first = random.nextInt(sources.size());

        List<float[]> decoded = new ArrayList<>();
        decode(encode(settings, sources), first, decoded);

        assertThat(decoded).hasSize(sources.size() - first);
        for (int frame = 0; frame < decoded.size(); frame++) {
            float[] was = sources.get(first + frame);
            float[] is = decoded.get(frame);
            assertThat(IntStream.range(0, was.length))
                    .allMatch(i -> was[i] == 0
                            ? Float.isNaN(is[i])
                            : Math.abs(was[i] - is[i]) <= absolute + relative * was[i]);
        }
    }

    @Test
    void threadsChangeNoByteAndAStreamMayBeCutAtARandomAccessPoint() throws IOException {
        List<float[]> sources = sensor(new Random(1), 12);
        EncoderSettings.Builder settings =
                settings(MILLIMETRES).maxDepthError(0).intraPeriod(8);
        byte[] stream = encode(settings.threads(1), sources);
        List<byte[]> units = NalBytes.split(stream);
        int cra = (int) units.stream()
                .takeWhile(unit -> NalBytes.type(unit) != NalUnitType.CRA)
                .count();
        List<byte[]> rest = IntStream.range(0, units.size())
                .filter(i -> i >= cra || NalBytes.type(units.get(i)).isParameterSet())
                .mapToObj(units::get)
                .toList();
        List<float[]> all = new ArrayList<>();
        List<float[]> later = new ArrayList<>();

        decode(stream, 0, all);
        decode(NalBytes.join(rest), 0, later);

        assertThat(encode(settings.threads(4), sources)).isEqualTo(stream);
        assertThat(later).isNotEmpty().containsExactlyElementsOf(all.subList(12 - later.size(), 12));
    }

    @Test
    void damageIsReportedAndNoWrongValueComesOut() throws IOException {
        byte[] stream = encode(settings(MILLIMETRES).maxDepthError(0), sensor(new Random(2), 5));
        List<float[]> sound = new ArrayList<>();
        decode(stream, 0, sound);
        List<byte[]> units = NalBytes.split(stream);
        List<byte[]> messages = units.stream()
                .filter(unit -> NalBytes.type(unit) == NalUnitType.PREFIX_SEI && unit.length > 100)
                .toList();
        assertThat(messages).hasSize(5);
        for (byte[] message : messages) {
            // The payload's type and size, the UUID, the header and the data.
            for (int at : new int[] {2, 3, 10, 30, 80}) {
                message[at] ^= 0x10;
                List<float[]> kept = new ArrayList<>();
                assertThatThrownBy(() -> decode(NalBytes.join(units), 0, kept))
                        .isInstanceOf(DamagedStreamException.class);
                assertThat(kept).containsExactlyElementsOf(sound.subList(0, kept.size()));
                message[at] ^= 0x10;
            }
        }
    }

    @Property(tries = 15, seed = "31")
    void anyDamageToTheMessagesIsReported(@ForAll long seed, @ForAll Structure structure) throws IOException {
        Random random = new Random(seed);
        byte[] stream = encode(settings(MILLIMETRES).structure(structure).intraPeriod(4), sensor(random, 7));
        List<float[]> sound = new ArrayList<>();
        decode(stream, 0, sound);
        for (int trial = 0; trial < 20; trial++) {
            byte[] damaged = NalBytes.join(damage(NalBytes.split(stream), random));
            List<float[]> kept = new ArrayList<>();

            assertThatThrownBy(() -> decode(damaged, 0, kept)).isInstanceOf(DamagedStreamException.class);
            assertThat(kept).containsExactlyElementsOf(sound.subList(0, kept.size()));
        }
    }

    /** Flips a bit of one frame's message, cuts it short, or takes it out. */
    private static List<byte[]> damage(List<byte[]> units, Random random) {
        int[] places = IntStream.range(0, units.size())
                .filter(i -> NalBytes.type(units.get(i)) == NalUnitType.PREFIX_SEI && units.get(i).length > 100)
                .toArray();
        int place = places[random.nextInt(places.length)];
        byte[] message = units.get(place);
        // Its last byte only ends the NAL unit.
        int at = 2 + random.nextInt(message.length - 3);
        switch (random.nextInt(4)) {
            case 0 -> units.remove(place);
            case 1 -> units.set(place, Arrays.copyOf(message, at));
            default -> message[at] ^= (byte) (1 << random.nextInt(8));
        }
        return units;
    }

    @Test
    void seekingDecodesNothingOfEarlierIntraPeriods() throws IOException {
        List<byte[]> units = NalBytes.split(encode(settings(MILLIMETRES).intraPeriod(4), sensor(new Random(3), 10)));
        units.stream()
                .filter(unit -> NalBytes.type(unit) == NalUnitType.PREFIX_SEI && unit.length > 100)
                .findFirst()
                .orElseThrow()[80] ^= 1;
        List<float[]> decoded = new ArrayList<>();

        decode(NalBytes.join(units), 5, decoded);

        assertThat(decoded).hasSize(5);
        assertThatThrownBy(() -> decode(NalBytes.join(units), 0, decoded)).hasMessageContaining("checksum");
    }

    @Test
    void aQpARateOrLevelsChoosePlainDepth() {
        assertThat(settings(MILLIMETRES).depthQp(30).build().depthTolerance()).isEmpty();
        assertThat(settings(MILLIMETRES).bitrate(300).build().depthTolerance()).isEmpty();
        assertThat(settings(MILLIMETRES).maxDepthError(1).build().depthTolerance())
                .isEmpty();
        assertThat(EncoderSettings.builder(8, 8).maxDepthError(0).build().depthTolerance())
                .isEmpty();
        assertThatThrownBy(() -> settings(MILLIMETRES)
                        .maxDepthError(DepthTolerance.EXACT)
                        .bitrate(300)
                        .build())
                .hasMessageContaining("excludes a bit rate");
    }

    private static EncoderSettings.Builder settings(DepthRepresentation depth) {
        return EncoderSettings.builder(WIDTH, HEIGHT)
                .preset(Preset.ULTRAFAST)
                .backend(Backend.SCALAR)
                .depthRepresentation(depth);
    }

    /** A noisy slope with holes, and with strays far beyond the range. */
    private static List<float[]> sensor(Random random, int frames) {
        List<float[]> maps = new ArrayList<>();
        while (maps.size() < frames) {
            float[] values = new float[WIDTH * HEIGHT];
            for (int i = 0; i < values.length; i++) {
                int odd = random.nextInt(40);
                values[i] = odd < 4
                        ? 0
                        : odd == 4 ? 1 + random.nextInt(65000) : 1000 + 40 * (i % WIDTH) + random.nextInt(30);
            }
            maps.add(values);
        }
        return maps;
    }

    private static byte[] encode(EncoderSettings.Builder builder, List<float[]> maps) throws IOException {
        EncoderSettings settings = builder.build();
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        try (Encoder encoder = Mvd265.encoder(settings, unit -> out.write(unit.bytes()))) {
            for (float[] values : maps) {
                Frame depth = settings.depthRepresentation().orElseThrow().levels(values, WIDTH, HEIGHT);
                encoder.push(List.of(new View(Frame.texture(WIDTH, HEIGHT), depth, null)));
            }
            encoder.finish();
        }
        return out.toByteArray();
    }

    private static void decode(byte[] stream, int first, List<float[]> maps) throws IOException {
        try (Decoder decoder = Decoder.open(
                new ByteArrayInputStream(stream), DecoderSettings.defaults().withFirstFrame(first))) {
            for (var unit = decoder.next(); unit.isPresent(); unit = decoder.next()) {
                // The last frame before damage may lack its depth.
                unit.get().pictures().stream()
                        .filter(DecodedPicture::isDepth)
                        .forEach(depth -> maps.add(
                                depth.depthRepresentation().orElseThrow().values(depth.frame())));
            }
        }
    }
}

package org.mvd265.internal.core.measured;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.mvd265.api.media.Measurements;
import org.mvd265.internal.core.bitstream.BitstreamException;
import org.mvd265.internal.core.header.SeiMessage;

class MeasurementCodingTest {
    private static final Bound EXACT = new Bound(0, 0);

    enum Kind {
        TERRACES,
        NOISY_SLOPE,
        SMOOTH_FLOATS,
        ANY_FLOATS,
        WIDE_INTEGERS,
        HOLES
    }

    @Property(tries = 300, seed = "31")
    void everyValueKeepsItsBoundAndEveryHoleItsPlace(@ForAll long seed, @ForAll Kind kind) {
        Random random = new Random(seed);
        double amount = Math.pow(10, -4 * random.nextDouble());
        Bound bound = List.of(EXACT, new Bound(50 * amount, 0), new Bound(0, 0.9 * amount))
                .get(random.nextInt(3));
        MeasurementEncoder encoder = new MeasurementEncoder(bound);
        MeasurementDecoder decoder = new MeasurementDecoder(Long.MAX_VALUE);
        int width = 1 + random.nextInt(48);
        int height = 1 + random.nextInt(24);
        for (int frame = 0; frame < 5; frame++) {
            Kind now = random.nextInt(4) == 0 ? Kind.values()[random.nextInt(Kind.values().length)] : kind;
            Measurements source = map(random, now, random.nextInt(20) == 0 ? width + 1 : width, height);

            MeasurementEncoder.Coded coded = encoder.encode(source, random.nextInt(5) == 0);
            float[] decoded = decoder.decode(coded.message()).values();

            assertThat(Arrays.equals(decoded, coded.decoded().values())).isTrue();
            assertThat(IntStream.range(0, source.values().length)
                            .filter(i -> !keeps(bound, source.values()[i], decoded[i])))
                    .isEmpty();
        }
    }

    private static boolean keeps(Bound bound, float source, float decoded) {
        return Float.compare(source, decoded) == 0
                || (!bound.equals(EXACT)
                        && Math.abs((double) source - decoded)
                                <= bound.absolute() + bound.relative() * Math.abs(source));
    }

    @Test
    void noDamagedByteGoesUnnoticed() {
        SeiMessage message = new MeasurementEncoder(EXACT)
                .encode(map(new Random(1), Kind.TERRACES, 16, 8), true)
                .message();
        for (int at = 0; at < message.payload.length; at++) {
            byte[] flipped = message.payload.clone();
            flipped[at] ^= (byte) (1 << at % 8);
            for (byte[] payload : List.of(flipped, Arrays.copyOf(message.payload, Math.max(16, at)))) {
                assertThatThrownBy(() ->
                                new MeasurementDecoder(1 << 20).decode(new SeiMessage(message.payloadType, payload)))
                        .isInstanceOf(BitstreamException.class);
            }
        }
    }

    @Test
    void aFrameIsNotDecodedFromTheWrongOneBeforeIt() {
        List<SeiMessage> ours = messages(1, Kind.TERRACES);
        MeasurementDecoder decoder = new MeasurementDecoder(1 << 20);

        decoder.decode(ours.get(0));
        assertThatThrownBy(() -> decoder.decode(ours.get(2))).hasMessageContaining("a frame that is missing");
        decoder.decode(messages(2, Kind.TERRACES).get(0));
        assertThatThrownBy(() -> decoder.decode(ours.get(1))).isInstanceOf(BitstreamException.class);
        assertThatThrownBy(() -> new MeasurementDecoder(1000).decode(ours.get(0)))
                .hasMessageContaining("memory");
    }

    @Test
    void noiseOnASlopeCostsLittleMoreThanItsEntropy() {
        Random random = new Random(1);
        float[] values = new float[256 * 256];
        for (int i = 0; i < values.length; i++) {
            values[i] = Math.round(1000 + 2.3 * (i % 256) + 7.1 * (i / 256) + 4 * random.nextGaussian());
        }
        double entropy = Math.log(4 * Math.sqrt(2 * Math.PI * Math.E)) / Math.log(2);

        SeiMessage message = new MeasurementEncoder(EXACT)
                .encode(new Measurements(256, 256, values), true)
                .message();

        assertThat(8.0 * message.payload.length / values.length).isLessThan(entropy + 0.25);
    }

    /** Each file was written once, and is never made again: streams that hold such messages must stay readable. */
    @ParameterizedTest
    @ValueSource(ints = {1, 2})
    void everyVersionStillDecodes(int version) throws IOException {
        MeasurementDecoder decoder = new MeasurementDecoder(1 << 20);
        try (InputStream in = getClass().getResourceAsStream("version-" + version + ".base64")) {
            List<Measurements> decoded = new String(in.readAllBytes(), StandardCharsets.US_ASCII)
                    .lines()
                    .map(line -> decoder.decode(new SeiMessage(
                            SeiMessage.USER_DATA_UNREGISTERED,
                            Base64.getDecoder().decode(line))))
                    .toList();

            assertThat(decoded.stream().map(Measurements::values))
                    .containsExactlyElementsOf(
                            storedMaps().stream().map(Measurements::values).toList());
        }
    }

    /** Both models in turn on one palette, then each kind of key without one. */
    static List<Measurements> storedMaps() {
        Random random = new Random(5);
        Stream<Measurements> small = Stream.of(
                        Kind.TERRACES,
                        Kind.TERRACES,
                        Kind.NOISY_SLOPE,
                        Kind.TERRACES,
                        Kind.NOISY_SLOPE,
                        Kind.HOLES,
                        Kind.SMOOTH_FLOATS)
                .map(kind -> map(random, kind, 25, 10));
        Stream<Measurements> large = Stream.of(
                        Kind.SMOOTH_FLOATS, Kind.SMOOTH_FLOATS, Kind.ANY_FLOATS, Kind.WIDE_INTEGERS)
                .map(kind -> map(random, kind, 24, 15));
        return Stream.concat(small, large).toList();
    }

    private static List<SeiMessage> messages(int seed, Kind kind) {
        Random random = new Random(seed);
        MeasurementEncoder encoder = new MeasurementEncoder(EXACT);
        return IntStream.range(0, 3)
                .mapToObj(frame ->
                        encoder.encode(map(random, kind, 40, 12), false).message())
                .toList();
    }

    static Measurements map(Random random, Kind kind, int width, int height) {
        float[] values = new float[width * height];
        for (int i = 0; i < values.length; i++) {
            int x = i % width;
            int y = i / width;
            float value =
                    switch (kind) {
                        case TERRACES -> 300_000 / (100 + (x + 2 * y + random.nextInt(3)) / 9);
                        case NOISY_SLOPE -> (x > 20 ? 3000 : 900) + 3 * x + 5 * y + random.nextInt(9);
                        case SMOOTH_FLOATS -> (x - 9) * 0.37f + y * y * 0.011f;
                        case ANY_FLOATS -> Float.intBitsToFloat(random.nextInt());
                        case WIDE_INTEGERS -> random.nextInt(1 << 25) - (1 << 24);
                        case HOLES -> Float.NaN;
                    };
            boolean hole = !Float.isFinite(value) || (x / 5 + y / 3) % 7 == 0 || random.nextInt(50) == 0;
            values[i] = hole ? Float.NaN : random.nextInt(200) == 0 ? 1 : value;
        }
        return new Measurements(width, height, values);
    }
}

package org.mvd265.internal.testvectors.streams;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.mvd265.api.decode.DecodedPicture;
import org.mvd265.api.decode.Decoder;
import org.mvd265.api.decode.DecoderSettings;
import org.mvd265.api.media.Camera;
import org.mvd265.internal.core.bitstream.AnnexBReader;
import org.mvd265.internal.core.bitstream.NalUnit;
import org.mvd265.internal.core.bitstream.NalUnitType;

@Timeout(300)
class ReferenceStreamTest {
    private static final Path SHARED = Path.of("..", "..", "shared", "streams");
    private static final DecoderSettings DEFAULTS = DecoderSettings.defaults();

    @ParameterizedTest
    @EnumSource
    void decodesToHtmsReconstruction(ReferenceStream stream) throws IOException {
        for (DecoderSettings settings :
                List.of(DEFAULTS.withThreads(7), DEFAULTS.withThreads(1).withVectors(false))) {
            Decoded decoded = Decoded.of(stream.bytes(), settings);
            assertThat(decoded.damage).isNull();
            assertThat(decoded.pocs).hasSize(stream.frames()).isSorted();
            assertThat(decoded.hashesChecked).isEqualTo(decoded.pictures);
            assertThat(decoded.md5sums()).isEqualTo(stream.md5sums());
        }
    }

    /** The small ones; -Dmvd265.allStreams=true adds the large ones, which take minutes. */
    @Test
    void sharedStreamsMatch() throws IOException {
        assumeTrue(Files.isDirectory(SHARED), "skipped: ../shared/streams is not there");
        Path folder = Boolean.getBoolean("mvd265.allStreams") ? SHARED : SHARED.resolve("tools");
        try (Stream<Path> files = Files.walk(folder)) {
            List<Path> streams =
                    files.filter(f -> f.toString().endsWith(".bit")).toList();
            assertThat(streams).isNotEmpty();
            for (Path stream : streams) {
                for (boolean vectors : new boolean[] {true, false}) {
                    assertThat(Decoded.of(Files.readAllBytes(stream), DEFAULTS.withVectors(vectors))
                                    .md5sums())
                            .as("%s", stream)
                            .isEqualTo(
                                    Files.readString(Path.of(stream.toString().replace(".bit", ".md5"))));
                }
            }
        }
    }

    @Test
    void chosenLayersAloneComeOut() throws IOException {
        List<String> all = ReferenceStream.COMMON.md5sums().lines().toList();
        Decoded decoded = Decoded.of(ReferenceStream.COMMON.bytes(), DEFAULTS.withLayers(Set.of(0, 5)));
        assertThat(decoded.md5sums().lines()).containsExactly(all.get(0), all.get(5));
    }

    @Test
    void joinedStreamsOfDifferentSizesDecodeInTurn() throws IOException {
        ByteArrayOutputStream joined = new ByteArrayOutputStream();
        int frames = 0;
        for (ReferenceStream stream : ReferenceStream.values()) {
            joined.writeBytes(stream.bytes());
            frames += stream.frames();
        }
        Decoded decoded = Decoded.of(joined.toByteArray(), DEFAULTS);
        assertThat(decoded.damage).isNull();
        assertThat(decoded.pocs).hasSize(frames);
    }

    @Test
    void startingAtACraDropsItsLeadingPictures() throws IOException {
        ByteArrayOutputStream cut = new ByteArrayOutputStream();
        AnnexBReader reader = new AnnexBReader(new ByteArrayInputStream(ReferenceStream.TWO_REFERENCES.bytes()));
        boolean started = false;
        for (NalUnit unit = reader.next(); unit != null; unit = reader.next()) {
            started |= unit.header.type() == NalUnitType.CRA;
            if (started || unit.header.type().isParameterSet()) {
                cut.writeBytes(unit.toAnnexB(true));
            }
        }
        Decoded decoded = Decoded.of(cut.toByteArray(), DEFAULTS);
        assertThat(decoded.damage).isNull();
        assertThat(decoded.pocs).containsExactly(16);
        assertThat(decoded.hashesChecked).isEqualTo(6);
    }

    @Test
    void camerasGiveTheScenesDisparities() throws IOException {
        try (Decoder decoder = Decoder.open(new ByteArrayInputStream(ReferenceStream.COMMON.bytes()), DEFAULTS)) {
            List<DecodedPicture> pictures = decoder.next().orElseThrow().pictures();
            Camera left = pictures.get(2).camera().orElseThrow();
            Camera right = pictures.get(5).camera().orElseThrow();
            // The outer cameras are 0.12 apart, with a focal length of 192, and depth runs from 2 to 50.
            assertThat(shift(left, right, left.zNear())).isCloseTo(192 * 0.12 / 2, within(0.03));
            assertThat(shift(right, left, right.zFar())).isCloseTo(-192 * 0.12 / 50, within(0.03));
        }
    }

    private static double shift(Camera from, Camera to, double z) {
        return from.focalLength() * (to.position() - from.position()) / z + from.principalPoint() - to.principalPoint();
    }
}

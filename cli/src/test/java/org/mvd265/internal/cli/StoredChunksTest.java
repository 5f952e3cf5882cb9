package org.mvd265.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.mvd265.internal.core.bitstream.NalBytes;
import org.mvd265.internal.core.bitstream.NalUnitType;
import org.mvd265.internal.core.header.SpsSyntax;
import org.mvd265.internal.core.header.Vps;
import org.mvd265.internal.core.header.VpsSyntax;

/** Chunks that 0.1.0 kept are reused, and join with today's. Each folder has two chunks. */
@Timeout(120)
class StoredChunksTest {
    private static final Path INPUTS = Release.FOLDER.resolve("batch");
    private static final String TUNED =
            "--qp 35 --preset fast --gop-size 4 --no-tool sao --rule qtl --roi-filter depth+skin --roi-blur 2.5";

    @TempDir
    Path folder;

    /** The chunks of {@code high-tier} have another VPS than today's, and all but {@code tuned} other SPSs. */
    static List<Object[]> joins() {
        return List.of(
                new Object[] {"batch/streams/half.bit.chunks", "--qp 30", "out.hevc"},
                new Object[] {"batch/streams/half.bit.chunks", "--qp 30", "out.mp4"},
                new Object[] {"half-done/tuned", TUNED, "out.mov"},
                new Object[] {"half-done/high-tier", "--bitrate 300 --max-bitrate 15000", "out.hevc"},
                new Object[] {"half-done/high-tier", "--bitrate 300 --max-bitrate 15000", "out.mp4"});
    }

    @ParameterizedTest
    @MethodSource("joins")
    void theyAreReusedAndFfmpegDecodesTheJoin(String chunks, String options, String name) throws IOException {
        Path stream = lay(chunks, name);
        assertThat(resume(stream, views(), options).out()).contains("1 encoded, 2 reused");
        assertThat(decode(stream).resolve("layer_0.yuv")).hasBinaryContent(Decoders.ffmpeg(stream));
    }

    @ParameterizedTest
    @MethodSource("joins")
    void htmDecodesTheJoin(String chunks, String options, String name) throws IOException {
        Decoders.assumeHtm();
        Path stream = lay(chunks, name);
        resume(stream, views(), options);
        Path raw = folder.resolve("raw.hevc");
        if (name.endsWith(".hevc")) {
            Files.copy(stream, raw);
        } else {
            Run.of("extract", stream, "-o", raw).succeeded();
        }
        Decoders.assertHtmDecodes(raw, decode(stream), 4);
    }

    /** They are longer than the intra period, and their textures share an SPS with depth. */
    @Test
    void longOnesGetTodaysHeaders() throws IOException {
        Path stream = joinLongOnes();
        assertThat(decode(stream).resolve("layer_0.yuv")).hasBinaryContent(Decoders.ffmpeg(stream));
        List<byte[]> units = NalBytes.split(Files.readAllBytes(stream));
        Vps vps = VpsSyntax.read(NalBytes.parse(units.get(0)).rbsp);
        assertThat(units)
                .filteredOn(unit -> NalBytes.type(unit) == NalUnitType.SPS)
                .as("for the base, texture and depth of each chunk, and in full for FFmpeg 9")
                .hasSize(6)
                .noneMatch(unit -> SpsSyntax.read(NalBytes.parse(unit), vps).multiLayerExtSpsFlag);
    }

    @Test
    void htmDecodesLongOnes() throws IOException {
        Decoders.assumeHtm();
        Path stream = joinLongOnes();
        Decoders.assertHtmDecodes(stream, decode(stream), 4);
    }

    private Path joinLongOnes() throws IOException {
        Path stream = lay("half-done/long", "out.hevc");
        assertThat(resume(stream, views(), "--chunk-frames 3 --intra-period 2 --gop-size 2 --no-tool sao")
                        .out())
                .contains("0 encoded, 2 reused");
        return stream;
    }

    @ParameterizedTest
    @CsvSource({
        "--qp 35, --qp 36",
        "--gop-size 4, --gop-size 8",
        "--gop-size 4, --intra-period 24",
        "--no-tool sao, --tool sao",
        "--no-tool sao, '--no-tool sao,amp'",
        "--rule qtl, --no-rule qtl",
        "--roi-blur 2.5, --roi-blur 2",
        "--roi-blur 2.5, --roi-blur 2.5 --roi-qp-offset 1",
        "--qp 35, --qp 35 --depth-qp 30",
        "--qp 35, --qp 35 --chunk-frames 3"
    })
    void thoseOfOtherSettingsAreNot(String from, String to) throws IOException {
        Path stream = lay("half-done/tuned", "out.hevc");
        assertThat(resume(stream, views(), TUNED.replace(from, to)).out()).contains(" 0 reused");
    }

    @Test
    void thoseOfDistancesAreReusedWithAWordOnTheirPrecision() throws IOException {
        Path stream = lay("half-done/distances", "out.hevc");
        Run run = resume(stream, distances(), "--depth-values distance");
        assertThat(run.out()).contains("1 encoded, 2 reused");
        assertThat(run.err()).contains("no measurements");
        Run array =
                Run.of("decode", stream, "--depth-values", "distance", "--layers", 1, "-o", folder.resolve("d.npy"));
        assertThat(array.succeeded().err()).as("the source is 16x12").contains("6 frames of 32x24");
        assertThat(Run.of("info", stream).out())
                .as("the new chunk's measurements")
                .containsPattern("32x24 +2 ");
    }

    @ParameterizedTest
    @ValueSource(strings = {"1%", "5mm", "0"})
    void aStatedBoundHoldsForEveryFrame(String bound) throws IOException {
        Path stream = lay("half-done/distances", "out.hevc");
        assertThat(resume(stream, distances(), "--depth-values distance --max-depth-error " + bound)
                        .out())
                .contains("3 encoded, 0 reused");
    }

    /** Puts stored chunks beside a stream's name, and returns that. */
    private Path lay(String stored, String name) throws IOException {
        Path chunks = Files.createDirectory(folder.resolve(name + ".chunks"));
        for (File chunk : Release.FOLDER.resolve(stored).toFile().listFiles()) {
            Files.copy(chunk.toPath(), chunks.resolve(chunk.getName()));
        }
        return folder.resolve(name);
    }

    private static List<String> views() {
        return Run.words(
                List.of("--view", INPUTS.resolve("texture_0.y4m"), INPUTS.resolve("depth_0.y4m")),
                List.of("--view", INPUTS.resolve("texture_1.y4m"), INPUTS.resolve("depth_1.y4m")),
                List.of("--cameras", INPUTS.resolve("cameras.cfg"), "--camera-numbers", "0,1"));
    }

    private static List<String> distances() {
        return Run.words(
                "--view", INPUTS.resolve("texture_0.y4m"), Release.FOLDER.resolve("half-done/distance_%d.png"));
    }

    private static Run resume(Path stream, List<String> input, String options) {
        List<String> words = List.of(("--hash md5 --chunk-frames 2 --resume " + options).split(" "));
        return Run.of("encode", input, words, "-o", stream).succeeded();
    }

    private Path decode(Path stream) {
        Path decoded = folder.resolve("decoded");
        assertThat(Run.of("decode", stream, "-o", decoded).succeeded().err()).contains("24 pictures; 24 matched");
        return decoded;
    }
}

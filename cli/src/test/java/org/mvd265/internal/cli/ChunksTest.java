package org.mvd265.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.mvd265.Mvd265;
import org.mvd265.api.encode.EncoderSettings;
import org.mvd265.internal.workflow.chunk.Chunks;
import org.mvd265.internal.workflow.clip.Clip;
import org.mvd265.internal.workflow.clip.ClipSpec;
import org.mvd265.internal.workflow.clip.Clips;
import org.mvd265.internal.workflow.console.ExitStatus;
import org.mvd265.internal.workflow.encode.ClipEncoder;
import org.mvd265.internal.workflow.file.Storage;
import org.mvd265.internal.workflow.options.InputOptions;
import org.mvd265.internal.workflow.options.Parsers;

@Timeout(120)
class ChunksTest {
    private static final int FRAME_BYTES = 6 + 32 * 24 * 3 / 2;

    @TempDir
    Path folder;

    private List<String> scene;
    private List<String> input;
    private Path stream;
    private Path chunks;

    @BeforeEach
    void writeScene() throws IOException {
        scene = Run.words(Sources.scene(folder, "32x24", 2, 14));
        input = Run.words(scene, "--backend", "scalar", "--hash", "md5");
        stream = folder.resolve("out.bit");
        chunks = folder.resolve("out.bit.chunks");
    }

    @Test
    void chunksJoinIntoOneConformingStream() throws IOException {
        Path stats = folder.resolve("stats.csv");
        assertThat(encode("--recon", folder, "--stats", stats).succeeded().out())
                .contains("4 encoded, 0 reused");
        assertThat(chunks).doesNotExist();
        assertThat(Files.readAllLines(stats)).hasSize(1 + 14 * 4).anyMatch(row -> row.startsWith("12,0,0,texture,I,"));
        assertThat(folder.resolve("layer_0.yuv")).hasBinaryContent(Decoders.ffmpeg(stream));
    }

    @ParameterizedTest
    @ValueSource(strings = {"medium", "gpu"})
    void htmDecodesJoinedChunks(String preset) throws IOException {
        Decoders.assumeHtm();
        encode("--recon", folder, "--preset", preset).succeeded();
        Decoders.assertHtmDecodes(stream, folder, 4);
    }

    @ParameterizedTest
    @CsvSource({
        "2, --gop-size 2",
        "3, --gop-size 2",
        "3, --gop-size 4",
        "3, --structure low-delay",
        "5, --structure low-delay --preset veryslow",
        "7, --preset reference"
    })
    void htmDecodesChunksThatWouldKeepTheirFirstPicture(int frames, String options) throws IOException {
        Decoders.assumeHtm();
        encode("--recon", folder, "--chunk-frames", frames, List.of(options.split(" ")))
                .succeeded();
        Decoders.assertHtmDecodes(stream, folder, 4);
    }

    @Test
    void resumingRedoesOnlyTheRestAndGivesTheSameResult() throws IOException {
        String table = encode().succeeded().out().split("\\R\\R")[0];
        byte[] whole = takeStream();
        interruptInTheLastChunk();
        encode().failed(ExitStatus.CANNOT_WRITE, "--resume goes on");
        assertThat(encode("--resume", "--threads", 3).succeeded().out())
                .startsWith(table)
                .contains("1 encoded, 3 reused");
        assertThat(stream).hasBinaryContent(whole);
        assertThat(chunks).doesNotExist();
    }

    @Test
    void damagedChunksAreNoticed() throws IOException {
        encode().succeeded();
        byte[] whole = takeStream();
        interruptInTheLastChunk();
        flip(chunks.resolve("chunk-000000"), 200);
        Files.write(
                chunks.resolve("chunk-000002"), Arrays.copyOf(Files.readAllBytes(chunks.resolve("chunk-000002")), 700));
        assertThat(encode("--resume").succeeded().out()).contains("3 encoded, 1 reused");
        assertThat(stream).hasBinaryContent(whole);
    }

    @Test
    void changedInputIsNoticed() throws IOException {
        interruptInTheLastChunk();
        flip(folder.resolve("texture_1.y4m"), 8 * FRAME_BYTES + 700);
        Run run = encode("--resume").succeeded();
        assertThat(run.err()).contains("the input has changed");
        assertThat(run.out()).contains("2 encoded, 2 reused");
        byte[] resumed = takeStream();
        encode().succeeded();
        assertThat(stream).hasBinaryContent(resumed);
    }

    @ParameterizedTest
    @CsvSource({"--qp, 31", "--fps, 25", "--chunk-frames, 5", "--skip, 1"})
    void changedSettingsAreNoticed(String option, String value) throws IOException {
        interruptInTheLastChunk();
        assertThat(encode("--resume", option, value).succeeded().out()).contains(" 0 reused");
    }

    @ParameterizedTest
    @CsvSource({"96, 1, 5", "192, 2, 2"})
    void theWholeMeetsTheBitRate(int chunkFrames, int passes, double percent) throws IOException {
        input = Run.words(Sources.scene(folder, "64x48", 1, 192), "--backend", "scalar", "--preset", "ultrafast");
        Run run = encode("--chunk-frames", chunkFrames, "--bitrate", 50, "--passes", passes)
                .succeeded();
        assertThat(run.err().contains("first pass")).isEqualTo(passes == 2);
        assertThat(Files.size(stream) * 8 * 30 / 192 / 1000.0).isCloseTo(50, within(50 * percent / 100));
    }

    @ParameterizedTest
    @CsvSource({"2, 8, out.bit", "8, 2, out.bit", "2, 8, out.mp4"})
    void chunksThatAreReorderedOtherwiseJoin(int keptGroup, int group, String name) throws IOException {
        stream = folder.resolve(name);
        resumeAfterAnotherRelease(keptGroup, group);
        assertThat(folder.resolve("layer_0.yuv")).hasBinaryContent(Decoders.ffmpeg(stream));
    }

    @ParameterizedTest
    @CsvSource({"2, 8", "8, 2"})
    void htmDecodesChunksThatAreReorderedOtherwise(int keptGroup, int group) throws IOException {
        Decoders.assumeHtm();
        resumeAfterAnotherRelease(keptGroup, group);
        Decoders.assertHtmDecodes(stream, folder, 4);
    }

    /** Leaves a first chunk by an encoder that makes other groups of the same settings, resumes, and decodes. */
    private void resumeAfterAnotherRelease(int keptGroup, int group) throws IOException {
        InputOptions options = Parsers.parse(new InputOptions(), scene);
        ClipEncoder.Opener other = (settings, listener) ->
                Mvd265.encoder(settings.toBuilder().groupSize(keptGroup).build(), listener);
        try (Clip clip = Clips.open(options.applyTo(new ClipSpec()), note -> {})) {
            EncoderSettings.Builder settings = ClipEncoder.settingsFor(clip.format());
            new Chunks(
                            other,
                            Storage.LOCAL,
                            stream,
                            settings.groupSize(group).pictureHash(true).build(),
                            7)
                    .encodeOne(clip, 0, unit -> {});
        }
        Run run = encode("--resume", "--chunk-frames", 7, "--gop-size", group).succeeded();
        assertThat(run.out()).contains("1 encoded, 1 reused");
        assertThat(Run.of("decode", stream, "-o", folder).succeeded().err()).contains("56 pictures; 56 matched");
    }

    @Test
    void chunksOfOneFrameAreRefused() {
        encode("--chunk-frames", 1).failed(ExitStatus.USAGE, "at least 2");
        assertThat(chunks).doesNotExist();
    }

    private Run encode(Object... more) {
        return Run.of("encode", input, "--chunk-frames", 4, "-o", stream, List.of(more));
    }

    /** A folder in the place of the last chunk stops the run there. */
    private void interruptInTheLastChunk() throws IOException {
        Path obstacle = Files.createDirectories(chunks.resolve("chunk-000003"));
        assertThat(encode("--resume").status()).isNotZero();
        Files.delete(obstacle);
        assertThat(stream).doesNotExist();
        assertThat(chunks.toFile().list()).hasSize(3);
    }

    private byte[] takeStream() throws IOException {
        byte[] bytes = Files.readAllBytes(stream);
        Files.delete(stream);
        return bytes;
    }

    private static void flip(Path file, int fromEnd) throws IOException {
        byte[] bytes = Files.readAllBytes(file);
        bytes[bytes.length - fromEnd] ^= (byte) 0x80;
        Files.write(file, bytes);
    }
}

package org.mvd265.internal.workflow.mp4;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.mvd265.internal.workflow.file.InputException;
import org.mvd265.internal.workflow.file.SeekableFile;
import org.mvd265.internal.workflow.file.Spool;
import org.mvd265.internal.workflow.video.CodedStream;
import org.mvd265.internal.workflow.video.Ratio;
import org.mvd265.internal.workflow.video.TrackTimes;

/** Whatever the bytes, a movie gives its samples and at most a one-line message. Jazzer can drive the same entry. */
@Timeout(120)
public class MovieFuzzTest {
    private static final int[] EDGES = {0, 1, 2, 7, 8, 0x7fffffff, 0x80000000, -1};

    /** Does all that the commands do with a movie, short of decoding its pictures. */
    public static void fuzzerTestOneInput(byte[] bytes) throws IOException {
        Path path = Files.write(Files.createTempFile("fuzz", ".mp4"), bytes);
        try (SeekableFile file = SeekableFile.open(path, path.toString())) {
            readsOrRefuses(path, () -> readVideo(path));
            readsOrRefuses(path, () -> copySound(file, true));
            readsOrRefuses(path, () -> copySound(file, false));
        } finally {
            Files.delete(path);
        }
    }

    private static void readVideo(Path path) throws IOException {
        CodedStream.isLayered(path);
        try (CodedStream stream = CodedStream.open(path)) {
            stream.extras();
            TrackTimes times = stream.times();
            Ratio rate = times == null ? null : times.rate(new Ratio(30, 1));
            assertThat(times == null || rate.value() > 0).isTrue();
            stream.bytes().transferTo(OutputStream.nullOutputStream());
            stream.checkWhole();
        }
    }

    private static void copySound(SeekableFile file, boolean quickTime) throws IOException {
        Movie movie = new Movie(file);
        List<MovieTrack> sound = movie.cutsSound() ? null : movie.sound(quickTime);
        if (sound != null && !sound.isEmpty()) {
            MovieWriter.write(sound, quickTime, Spool.TEMPORARY, OutputStream.nullOutputStream());
        }
    }

    private interface Reading {
        void run() throws IOException;
    }

    private static void readsOrRefuses(Path path, Reading reading) throws IOException {
        try {
            reading.run();
        } catch (InputException e) {
            assertThat(e.getMessage()).hasLineCount(1).startsWith(path + ": ");
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"-f mov", "-f mp4 -movflags frag_keyframe"})
    void damagedMoviesAreReadOrRefused(String muxing, @TempDir Path folder) throws Exception {
        byte[] whole = movie(folder.resolve("seed"), muxing);
        int index = new String(whole, StandardCharsets.ISO_8859_1).indexOf("moov");
        Random random = new Random(265);
        for (int round = 0; round < 400; round++) {
            ByteBuffer bytes = ByteBuffer.wrap(whole.clone());
            for (int edits = 1 + random.nextInt(3); edits > 0; edits--) {
                int at = index - 4 + random.nextInt(whole.length - index);
                bytes.putInt(
                        at,
                        random.nextBoolean()
                                ? EDGES[random.nextInt(EDGES.length)]
                                : bytes.getInt(at) ^ 1 << random.nextInt(32));
            }
            fuzzerTestOneInput(
                    Arrays.copyOf(bytes.array(), round % 8 == 0 ? random.nextInt(whole.length) : whole.length));
        }
    }

    private static byte[] movie(Path file, String muxing) throws Exception {
        String line = "ffmpeg -v error -f lavfi -i color=s=64x64 -f lavfi -i anullsrc -t 0.4"
                + " -c:v libx265 -x265-params keyint=4:info=0:log-level=0 "
                + muxing;
        try {
            assertThat(new ProcessBuilder(Stream.concat(Stream.of(line.split(" ")), Stream.of(file.toString()))
                                    .toList())
                            .start()
                            .waitFor())
                    .isZero();
        } catch (IOException e) {
            assertThat(System.getenv("CI")).as("CI needs ffmpeg").isNotEqualTo("true");
            assumeTrue(false, "ffmpeg is not installed");
        }
        return Files.readAllBytes(file);
    }
}

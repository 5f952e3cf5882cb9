package org.mvd265.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.mvd265.api.media.Frame;
import org.mvd265.internal.testvectors.scene.Scene;

/** A second camera that is exposed or aimed otherwise than the first. */
class CameraPairTest {
    private static final int WIDTH = 384;
    private static final int HEIGHT = 256;
    private static final int SPARE_ROWS = 24;
    private static final int FRAMES = 5;
    private static final Scene SCENE = new Scene(WIDTH, HEIGHT + SPARE_ROWS, 2);
    private static final List<List<Scene.Shot>> SHOTS = IntStream.range(0, 2)
            .mapToObj(view -> IntStream.range(0, FRAMES)
                    .mapToObj(frame -> SCENE.render(view, frame))
                    .toList())
            .toList();

    @TempDir
    Path folder;

    /** @param rows how much higher it looks */
    private record Lens(double gain, int tint, int rows) {
        static final Lens MATCHED = new Lens(1, 0, 0);
    }

    /** The scene is small and has no noise, so rounding and the rows that only one camera sees weigh a great deal. */
    @ParameterizedTest
    @CsvSource({"0.85, 0, 0, 1.3", "1, 5, 0, 1.15", "1, 0, 20, 1.6"})
    void theSecondViewCostsLittleMore(double gain, int tint, int rows, double most) throws IOException {
        double matched = secondViewBytes(Lens.MATCHED);

        assertThat(secondViewBytes(new Lens(gain, tint, rows)) / matched).isLessThan(most);
    }

    @ParameterizedTest
    @ValueSource(strings = {"medium", "gpu"})
    void ffmpegDecodesBothViews(String preset) throws IOException {
        Path stream = encode(new Lens(0.85, 5, 20), false, preset);

        assertThat(Run.of("info", stream).succeeded().out()).containsIgnoringCase("weighted");
        for (int layer = 0; layer < 2; layer++) {
            assertThat(folder.resolve("recon/layer_" + layer + ".yuv"))
                    .hasBinaryContent(Decoders.ffmpeg7(stream, layer));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"fast", "veryslow", "gpu"})
    void htmDecodesAllLayers(String preset) throws IOException {
        Decoders.assumeHtm();
        Path stream = encode(new Lens(0.85, 5, 6), true, preset);

        Decoders.assertHtmDecodes(stream, folder.resolve("recon"), 4);
    }

    private double secondViewBytes(Lens lens) throws IOException {
        encode(lens, false, "medium");
        return Files.readAllLines(folder.resolve("stats.csv")).stream()
                .map(line -> line.split(","))
                .filter(cells -> cells[1].equals("1"))
                .mapToInt(cells -> Integer.parseInt(cells[6]))
                .sum();
    }

    private Path encode(Lens second, boolean depth, String preset) throws IOException {
        Path stream = folder.resolve("out.hevc");
        Run.of(
                        "encode",
                        view(0, Lens.MATCHED, depth),
                        view(1, second, depth),
                        List.of("--size", WIDTH + "x" + HEIGHT, "--preset", preset, "--qp", 26, "--force"),
                        depth ? List.of("--baseline", "0.03") : List.of(),
                        List.of("--recon", folder.resolve("recon"), "--stats", folder.resolve("stats.csv")),
                        List.of("-o", stream))
                .succeeded();
        return stream;
    }

    private List<Object> view(int view, Lens lens, boolean withDepth) throws IOException {
        ByteArrayOutputStream texture = new ByteArrayOutputStream();
        ByteArrayOutputStream depth = new ByteArrayOutputStream();
        for (Scene.Shot shot : SHOTS.get(view)) {
            for (int cIdx = 0; cIdx < 3; cIdx++) {
                write(shot.texture(), cIdx, lens, texture);
            }
            write(shot.depth(), 0, new Lens(1, 0, lens.rows), depth);
            depth.writeBytes(new byte[WIDTH * HEIGHT / 2]);
        }
        Path file = Files.write(folder.resolve("texture_" + view + ".yuv"), texture.toByteArray());
        return withDepth
                ? List.of("--view", file, Files.write(folder.resolve("depth_" + view + ".yuv"), depth.toByteArray()))
                : List.of("--view", file);
    }

    private static void write(Frame frame, int cIdx, Lens lens, ByteArrayOutputStream out) {
        int shift = Math.min(cIdx, 1);
        int start = ((SPARE_ROWS - lens.rows) >> shift) * (WIDTH >> shift);
        for (int i = 0; i < WIDTH * HEIGHT >> 2 * shift; i++) {
            int level = frame.plane(cIdx)[start + i] & 0xff;
            out.write(cIdx == 0 ? (int) Math.round(level * lens.gain) : Math.min(255, level + lens.tint));
        }
    }
}

package org.mvd265.internal.cli.viewer;

import static org.assertj.core.api.Assertions.assertThat;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mvd265.internal.cli.Decoders;
import org.mvd265.internal.cli.Run;
import org.mvd265.internal.cli.container.Boxes;
import org.mvd265.internal.cli.main.Main;
import org.mvd265.internal.workflow.console.ExitStatus;

/** Drives the real window, and compares the screen with what {@code render} writes. */
@EnabledOnOs(OS.LINUX)
class ViewerTest {
    private static final int WIDTH = 162;
    private static final int HEIGHT = 98;
    private static final int PATIENCE_SECONDS = 30;

    @TempDir
    static Path folder;

    private static Path stream;

    @BeforeAll
    static void encode() {
        stream = folder.resolve("scene.mp4");
        Run.of("demo", "--size", WIDTH + "x" + HEIGHT, "--frames", 3, "--backend", "scalar", "-o", stream)
                .succeeded();
    }

    @Test
    void theMouseAndTheKeysChangeWhatIsShown() throws Exception {
        try (VirtualDisplay display = new VirtualDisplay()) {
            Process viewer = display.client(play(stream))
                    .inheritIO()
                    .redirectInput(ProcessBuilder.Redirect.PIPE)
                    .start();
            try {
                await("the window", () -> !display.xdotool("search", "--name", "scene.mp4")
                        .isEmpty());
                String window = display.xdotool("search", "--name", "scene.mp4");
                display.xdotool("windowmove", window, 0, 0, "windowfocus", window, "mousemove", 0, 9);
                await("playing", () -> display.xdotool("getwindowname", window).contains("frame 2"));
                await("starting again", () -> display.xdotool("getwindowname", window)
                        .contains("frame 0"));
                display.xdotool("key", "space");
                await("the pause", () -> display.xdotool("getwindowname", window)
                        .contains("paused"));
                int frame = display.xdotool("getwindowname", window).charAt("scene.mp4: frame ".length()) - '0';
                explore(display, frame);
                display.xdotool("key", "q");
                assertThat(viewer.waitFor(PATIENCE_SECONDS, TimeUnit.SECONDS)).isTrue();
                assertThat(viewer.exitValue()).isZero();
            } finally {
                viewer.destroyForcibly();
            }
        }
    }

    private static void explore(VirtualDisplay display, int frame) throws Exception {
        awaitScreen(display, rendered(frame, 0, "mono"));
        display.xdotool("mousemove", 120, 9);
        double position = 2 * (120.0 / (WIDTH - 1));
        awaitScreen(display, rendered(frame, position, "mono"));
        int next = (frame + 1) % 3;
        display.xdotool("key", "Right", "a");
        awaitScreen(display, rendered(next, position, "anaglyph"));
        display.xdotool("key", "a", "d");
        await("grey depth", () -> Arrays.stream(display.screenshot(WIDTH, HEIGHT))
                .allMatch(pixel -> (pixel & 0xffffff) == (pixel & 0xff) * 0x010101));
        display.xdotool("key", "d", "c");
        int[] centre = rendered(next, 1, "mono");
        await("a CTU's outline on the centre view", () -> {
            int[] screen = display.screenshot(WIDTH, HEIGHT);
            int at = 3 * WIDTH + 64;
            int green = (screen[at] >> 8 & 0xff) - (centre[at] >> 9 & 0x7f);
            return List.of(0x30 / 2, 0xe0 / 2, 0xff / 2).contains(green);
        });
    }

    @ParameterizedTest
    @CsvSource({"0, 1, -1, 0, yuv420p, 0", "-1, 0, 0, 1, yuv420p, 0", "0, 1, -1, 0, yuv420p10le, 1"})
    void aMovieIsCroppedAndTurned(int a, int b, int c, int d, String pixels, int tolerance) throws Exception {
        Path movie = folder.resolve("turned.mp4");
        Path png = folder.resolve("turned.png");
        String source = "-y -f lavfi -i testsrc2=s=128x64 -frames:v 1 -c:v libx265 -pix_fmt " + pixels;
        Decoders.run(folder, "ffmpeg", List.of(source.split(" ")), movie);
        new Boxes(movie)
                .addToEntry(Boxes.box("clap", 96, 1, 48, 1, -4, 1, 2, 1))
                .setMatrix(a, b, c, d);
        Run.of("render", movie, "--position", 0, "-o", png, "--force").succeeded();
        BufferedImage upright = ImageIO.read(png.toFile());
        int width = upright.getWidth();
        int[] expected = upright.getRGB(0, 0, width, upright.getHeight(), null, 0, width);
        assertThat(width).isEqualTo(a == 0 ? 48 : 96);
        try (VirtualDisplay display = new VirtualDisplay()) {
            Process viewer = display.client(play(movie)).start();
            try {
                await("the window", () -> !display.xdotool("search", "--name", "turned.mp4")
                        .isEmpty());
                String window = display.xdotool("search", "--name", "turned.mp4");
                display.xdotool("windowmove", window, 0, 0, "windowfocus", window, "mousemove", 0, 9);
                await(
                        "the picture",
                        () -> isAlike(display.screenshot(width, upright.getHeight()), expected, tolerance));
            } finally {
                viewer.destroyForcibly();
            }
        }
    }

    /** A PNG of 16 bits is rounded twice on its way to 8. */
    private static boolean isAlike(int[] screen, int[] expected, int tolerance) {
        return IntStream.range(0, 3 * expected.length)
                .allMatch(i -> Math.abs((screen[i / 3] >> i % 3 * 8 & 255) - (expected[i / 3] >> i % 3 * 8 & 255))
                        <= tolerance);
    }

    @Test
    void withoutADisplayItPointsToRender() throws Exception {
        ProcessBuilder builder = new ProcessBuilder(Run.words(play(stream))).redirectErrorStream(true);
        builder.environment().keySet().removeAll(List.of("DISPLAY", "WAYLAND_DISPLAY", "XDG_SESSION_TYPE"));
        builder.environment().put("XDG_RUNTIME_DIR", folder.toString());
        Process viewer = builder.start();
        String messages = new String(viewer.getInputStream().readAllBytes());
        new Run(viewer.waitFor(), "", messages).failed(ExitStatus.FAILURE, "there is no display; 'mvd265 render'");
    }

    @Test
    void aFileThatIsNoStreamIsNamed() {
        Run.of("play", folder.resolve("missing.bit")).failed(ExitStatus.BAD_INPUT, "missing.bit: no such file");
    }

    private static List<Object> play(Path file) {
        Path java = Path.of(System.getProperty("java.home"), "bin", "java");
        String classes = System.getProperty("java.class.path");
        return List.of(
                java,
                "--add-modules=jdk.incubator.vector",
                "-cp",
                classes,
                Main.class.getName(),
                "play",
                file,
                "--fps",
                4);
    }

    private static int[] rendered(int frame, double position, String layout) throws IOException {
        Path png = folder.resolve("expected.png");
        List<Object> shot = List.of("--skip", frame, "--frames", 1, "--position", position, "--layout", layout);
        Run.of("render", stream, shot, "-o", png, "--force").succeeded();
        return ImageIO.read(png.toFile()).getRGB(0, 0, WIDTH, HEIGHT, null, 0, WIDTH);
    }

    private static void awaitScreen(VirtualDisplay display, int[] expected) throws Exception {
        await("the rendered picture", () -> Arrays.equals(display.screenshot(WIDTH, HEIGHT), expected));
    }

    private static void await(String what, Callable<Boolean> condition) throws Exception {
        long deadline = System.nanoTime() + TimeUnit.SECONDS.toNanos(PATIENCE_SECONDS);
        while (!condition.call()) {
            assertThat(System.nanoTime()).as("waiting for " + what).isLessThan(deadline);
            Thread.sleep(50);
        }
    }
}

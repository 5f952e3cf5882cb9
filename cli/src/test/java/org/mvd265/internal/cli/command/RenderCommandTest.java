package org.mvd265.internal.cli.command;

import static java.nio.file.StandardOpenOption.APPEND;
import static java.nio.file.StandardOpenOption.TRUNCATE_EXISTING;
import static org.assertj.core.api.Assertions.assertThat;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.mvd265.api.media.Camera;
import org.mvd265.api.media.Frame;
import org.mvd265.internal.cli.Run;
import org.mvd265.internal.core.decode.DecodeOptions;
import org.mvd265.internal.testvectors.scene.Scene;
import org.mvd265.internal.workflow.clip.StreamClip;
import org.mvd265.internal.workflow.console.ExitStatus;
import org.mvd265.internal.workflow.video.FrameWriter;

class RenderCommandTest {
    private static final int WIDTH = 192;
    private static final int HEIGHT = 112;
    private static final int FRAMES = 6;
    private static final Scene SCENE = new Scene(WIDTH, HEIGHT, 3);

    @TempDir
    Path folder;

    private final List<Object> outerViews = new ArrayList<>();

    @BeforeEach
    void writeOuterViews() throws IOException {
        StringBuilder cameras = new StringBuilder();
        for (int view = 1; view <= 2; view++) {
            Path texture = folder.resolve("texture" + view + ".yuv");
            Path depth = folder.resolve("depth" + view + ".yuv");
            try (OutputStream textures = Files.newOutputStream(texture);
                    OutputStream depths = Files.newOutputStream(depth)) {
                for (int frame = 0; frame < FRAMES; frame++) {
                    FrameWriter.raw(textures).write(SCENE.render(view, frame).texture());
                    FrameWriter.raw(depths).write(SCENE.render(view, frame).depth());
                }
            }
            Camera c = SCENE.camera(view);
            List<Object> row =
                    List.of(view, 0, FRAMES, c.focalLength(), c.position(), c.principalPoint(), c.zNear(), c.zFar());
            cameras.append(String.join(" ", Run.words(row))).append('\n');
            outerViews.addAll(List.of("--view", texture, depth));
        }
        Path file = Files.writeString(folder.resolve("cameras.cfg"), cameras);
        outerViews.addAll(List.of("--size", WIDTH + "x" + HEIGHT, "--cameras", file, "--camera-numbers", "1,2"));
    }

    @Test
    void theCentreViewIsRenderedFromTheOuterTwoAtAnyThreadCount() throws IOException {
        byte[] rendered = render("one.yuv", "--threads", 1);
        assertThat(rendered).hasSize(FRAMES * WIDTH * HEIGHT * 3 / 2).isEqualTo(render("many.yuv", "--threads", 3));
        for (int frame = 0; frame < FRAMES; frame++) {
            assertThat(psnr(
                            rendered,
                            frame * rendered.length / FRAMES,
                            SCENE.render(0, frame).texture().plane(0)))
                    .isGreaterThan(33);
        }
    }

    @Test
    void aStreamCarriesAllThatRenderingNeeds() throws IOException {
        Path stream = folder.resolve("two.bit");
        Run.of("encode", outerViews, "--backend", "scalar", "-o", stream).succeeded();
        replaceSourcesByDecoded(stream);
        byte[] withTrueCameras = render("true.yuv");
        Path out = folder.resolve("out.yuv");
        Run.of("render", stream, "-o", out).succeeded();
        byte[] rendered = Files.readAllBytes(out);
        assertThat(rendered).hasSameSizeAs(withTrueCameras);
        assertThat(psnr(rendered, 0, withTrueCameras)).isGreaterThan(45);
        Run.of("render", stream, "--skip", 2, "--frames", 3, "-o", out, "--force")
                .succeeded();
        int frame = rendered.length / FRAMES;
        assertThat(out).hasBinaryContent(Arrays.copyOfRange(rendered, 2 * frame, 5 * frame));

        Path never = folder.resolve("never.yuv");
        Run.of("render", stream, "--skip", FRAMES, "-o", never).failed(ExitStatus.BAD_INPUT, "has 6 frames");
        Run.of("render", stream, "--size", "2x2", "-o", never).failed(ExitStatus.USAGE, "--size");
        Files.write(stream, Arrays.copyOf(Files.readAllBytes(stream), (int) Files.size(stream) / 2));
        Run.of("render", stream, "-o", never).failed(ExitStatus.BAD_INPUT, "two.bit");
        assertThat(never).doesNotExist();
    }

    @Test
    void sideBySideHoldsTheLeftEyeFirst() throws IOException {
        byte[] file = render("pair.y4m", "--layout", "side-by-side", "--eye-distance", 1, "--fps", 25);
        String text = new String(file, StandardCharsets.ISO_8859_1);
        assertThat(text.substring(0, text.indexOf("\n")).split(" ")).contains("YUV4MPEG2", "W384", "H112", "F25:1");
        int line = text.indexOf("FRAME\n") + 6 + 50 * 2 * WIDTH;
        for (int side = 0; side < 2; side++) {
            byte[] truth = SCENE.render(1 + side, 0).texture().plane(0);
            assertThat(Arrays.copyOfRange(file, line + side * WIDTH, line + (side + 1) * WIDTH))
                    .isEqualTo(Arrays.copyOfRange(truth, 50 * WIDTH, 51 * WIDTH));
        }
    }

    @Test
    void anAnaglyphHasTheRightEyesGreenAndBlueAndTheLeftEyesBrightness() throws IOException {
        render("left.png", "--position", 0, "--frames", 1);
        render("right.png", "--position", 1, "--frames", 1);
        Run.of("render", outerViews, "--layout", "anaglyph", "--eye-distance", 1, "-o", folder.resolve("a%02d.png"))
                .succeeded();
        assertThat(folder.resolve("a05.png")).exists();
        int[] left = pixels("left.png");
        int[] right = pixels("right.png");
        int[] both = pixels("a00.png");
        for (int i = 0; i < both.length; i += 7) {
            double grey = 0.3 * (left[i] >> 16 & 255) + 0.587 * (left[i] >> 8 & 255) + 0.113 * (left[i] & 255);
            assertThat(both[i] & 0xffff).isEqualTo(right[i] & 0xffff);
            assertThat((double) (both[i] >> 16 & 255)).isBetween(grey - 2, grey + 2);
        }
    }

    @Test
    void mistakesAreRefusedBeforeAnythingIsWritten() throws IOException {
        Path out = folder.resolve("out.png");
        Run.of("render", outerViews, "-o", out).failed(ExitStatus.USAGE, "%04d");
        Run.of("render", outerViews, "-o", out, "--position", "NaN").failed(ExitStatus.USAGE, "position");
        Run.of("render", outerViews, "-o", out, "--eye-distance", 1).failed(ExitStatus.USAGE, "--layout");
        Run.of("render", outerViews, "-o", folder.resolve("out.avi")).failed(ExitStatus.USAGE, "--format");
        Run.of("render", "--view", outerViews.get(1), "--size", "192x112", "--position", 0.5, "-o", out)
                .failed(ExitStatus.USAGE, "depth");
        Run.of("render", outerViews, "-o", outerViews.get(1), "--force").failed(ExitStatus.CANNOT_WRITE, "input");
        Files.writeString(folder.resolve("f3.png"), "mine");
        Run.of("render", outerViews, "-o", folder.resolve("f%d.png")).failed(ExitStatus.CANNOT_WRITE, "--force");
        assertThat(out).doesNotExist();
        assertThat(folder.resolve("f0.png")).doesNotExist();
    }

    private void replaceSourcesByDecoded(Path stream) throws IOException {
        try (StreamClip clip = StreamClip.open(stream, DecodeOptions.defaults())) {
            for (int frame = 0; frame < FRAMES; frame++) {
                List<Frame> layers = clip.next().layers();
                for (int layer = 0; layer < layers.size(); layer++) {
                    Path file = (Path) outerViews.get(1 + layer + layer / 2);
                    try (OutputStream out = Files.newOutputStream(file, frame == 0 ? TRUNCATE_EXISTING : APPEND)) {
                        FrameWriter.raw(out).write(layers.get(layer));
                    }
                }
            }
        }
    }

    private byte[] render(String name, Object... options) throws IOException {
        Run.of("render", outerViews, List.of(options), "-o", folder.resolve(name))
                .succeeded();
        return Files.readAllBytes(folder.resolve(name));
    }

    private int[] pixels(String name) throws IOException {
        BufferedImage image = ImageIO.read(folder.resolve(name).toFile());
        return image.getRGB(0, 0, WIDTH, HEIGHT, null, 0, WIDTH);
    }

    private static double psnr(byte[] video, int start, byte[] truth) {
        double sum = 0;
        for (int i = 0; i < truth.length; i++) {
            sum += Math.pow((video[start + i] & 255) - (truth[i] & 255), 2);
        }
        return 10 * Math.log10(255.0 * 255 * truth.length / sum);
    }
}

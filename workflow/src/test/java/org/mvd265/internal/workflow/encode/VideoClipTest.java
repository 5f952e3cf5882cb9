package org.mvd265.internal.workflow.encode;

import static java.nio.file.StandardCopyOption.REPLACE_EXISTING;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.mvd265.api.encode.Backend;
import org.mvd265.api.encode.EncoderSettings;
import org.mvd265.api.encode.Preset;
import org.mvd265.api.workflow.VideoClip;

class VideoClipTest {
    @TempDir
    Path folder;

    @BeforeEach
    void writeScene() throws IOException {
        SceneFiles.write(folder);
    }

    @Test
    void aRawStreamAndAMovieHoldTheSamePictures() throws IOException {
        List<Integer> seen = new ArrayList<>();
        try (VideoClip clip = scene().frames(1, 2).open()) {
            assertThat(clip.cameras()).isEqualTo(SceneFiles.SCENE.cameras());
            clip.encode(quick(clip), folder.resolve("a.hevc"), unit -> seen.add(unit.frame()));
            clip.encode(quick(clip), folder.resolve("a.mp4"));
        }
        assertThat(seen).containsExactly(0, 1);
        assertThat(VideoClip.decode(folder.resolve("a.hevc"), folder.resolve("raw")))
                .isEqualTo(2);
        VideoClip.decode(folder.resolve("a.mp4"), folder.resolve("movie"));
        assertThat(folder.resolve("movie/layer_2.y4m")).hasSameBinaryContentAs(folder.resolve("raw/layer_2.y4m"));
    }

    @Test
    void theViewFromACameraIsItsOwn() throws IOException {
        try (VideoClip clip = scene().open()) {
            clip.render(1, folder.resolve("view.y4m"));
            clip.render(0.5, folder.resolve("%d.png"));
            clip.render(0.5, folder.resolve("view.mp4"));
        }
        String rightmost = SceneFiles.SCENE.camera(1).position()
                        > SceneFiles.SCENE.camera(0).position()
                ? "right"
                : "left";
        assertThat(folder.resolve("view.y4m")).hasSameBinaryContentAs(folder.resolve(rightmost + ".y4m"));
        assertThat(folder.resolve("2.png")).isNotEmptyFile();
        assertThat(VideoClip.decode(folder.resolve("view.mp4"), folder.resolve("view")))
                .isEqualTo(SceneFiles.FRAMES);
    }

    @Test
    void nothingIsLost() throws IOException {
        Path old = Files.writeString(folder.resolve("old.hevc"), "earlier work");
        try (VideoClip clip = scene().open()) {
            EncoderSettings settings = quick(clip);
            assertThatIOException().isThrownBy(() -> clip.encode(settings, old)).withMessageContaining("exists");
            assertThatIOException()
                    .isThrownBy(() -> clip.render(0, folder.resolve("left.y4m"), REPLACE_EXISTING))
                    .withMessageContaining("is an input");
            assertThatIOException()
                    .isThrownBy(() -> clip.encode(
                            settings,
                            old,
                            unit -> {
                                throw new IOException("stop");
                            },
                            REPLACE_EXISTING))
                    .withMessage("stop");
            assertThat(old).hasContent("earlier work");
            clip.encode(settings, old, REPLACE_EXISTING);
        }
        byte[] stream = Files.readAllBytes(old);
        // The last picture no longer matches its hash.
        stream[stream.length - 5] ^= 0x40;
        Path cut = Files.write(folder.resolve("cut.hevc"), stream);
        assertThatIOException()
                .isThrownBy(() -> VideoClip.decode(cut, folder.resolve("cut")))
                .withMessageContaining("cut.hevc");
        assertThat(folder.resolve("cut/layer_0.y4m")).isNotEmptyFile();
    }

    @Test
    void anOpenClipDoesNotFollowItsBuilder() throws IOException {
        VideoClip.Builder builder = scene().frames(1, 2);
        try (VideoClip clip = builder.open()) {
            builder.frames(0, 1);
            clip.encode(quick(clip), folder.resolve("first.hevc"));
            clip.encode(quick(clip), folder.resolve("second.hevc"));
        }
        assertThat(VideoClip.decode(folder.resolve("second.hevc"), folder.resolve("second")))
                .isEqualTo(2);
    }

    @Test
    void mistakesAreNamed() throws IOException {
        Path raw = Files.write(folder.resolve("raw.yuv"), new byte[96]);
        assertThatThrownBy(() -> VideoClip.builder().view(raw).size(-8, -8).open())
                .hasMessageContaining("-8x-8");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> scene().option("packing", "diagonal").open())
                .withMessageContaining("side-by-side");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> scene().option("qp", "3").open())
                .withMessageContaining("--qp");
        assertThatIOException()
                .isThrownBy(() -> VideoClip.open(folder.resolve("none.mp4")))
                .withMessageContaining("none.mp4");
    }

    private VideoClip.Builder scene() {
        return VideoClip.builder()
                .view(folder.resolve("left.y4m"), folder.resolve("left_depth.y4m"))
                .view(folder.resolve("right.y4m"), folder.resolve("right_depth.y4m"))
                .cameras(folder.resolve("cameras.cfg"), 0, 1);
    }

    private static EncoderSettings quick(VideoClip clip) {
        return clip.settings()
                .preset(Preset.ULTRAFAST)
                .backend(Backend.CPU)
                .pictureHash(true)
                .build();
    }
}

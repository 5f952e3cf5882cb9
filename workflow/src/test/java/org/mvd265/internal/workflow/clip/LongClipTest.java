package org.mvd265.internal.workflow.clip;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.lang.reflect.Proxy;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.mvd265.internal.workflow.file.Storage;
import org.mvd265.internal.workflow.video.Size;
import org.mvd265.internal.workflow.video.Y4mIndexes;

/** Going to a late frame costs no more than going to an early one, since a remote file charges for every seek. */
class LongClipTest {
    private static final int FRAMES = 2000;
    private static final String HEADER = "YUV4MPEG2 W24 H16\n";

    @TempDir
    Path folder;

    private final ClipSpec spec = new ClipSpec();
    private int seeks;

    @ParameterizedTest
    @ValueSource(strings = {"clip.y4m", "clip.yuv"})
    void aClipIsOpenedAgainAtAnyFrameWithOneSeek(String name) throws IOException {
        write(name, FRAMES);
        try (Clip clip = FileClip.open(spec, note -> {})) {
            for (int frame : new int[] {0, 1, 9, 10, 100, 1000, FRAMES - 1}) {
                seeks = 0;
                try (Clip rest = clip.reopen(frame)) {
                    assertStartsAt(rest, frame);
                }
                assertThat(seeks).isLessThanOrEqualTo(1);
            }
        }
    }

    @Test
    void anIndexCanBeSentToAnotherMachine() throws Exception {
        Path file = write("clip.y4m", FRAMES);
        FileClip.open(spec, note -> {}).close();
        ByteArrayOutputStream wire = new ByteArrayOutputStream();
        try (ObjectOutputStream out = new ObjectOutputStream(wire)) {
            out.writeObject(spec.y4mIndexes.only(List.of(file, folder.resolve("other.yuv"))));
        }
        assertThat(wire.size()).isLessThan(FRAMES);
        spec.y4mIndexes = (Y4mIndexes) new ObjectInputStream(new ByteArrayInputStream(wire.toByteArray())).readObject();
        spec.firstFrame = 1234;
        seeks = 0;
        try (Clip clip = FileClip.open(spec, note -> {})) {
            assertStartsAt(clip, 1234);
        }
        assertThat(seeks).isOne();
    }

    @Test
    void aFileThatHasChangedIsIndexedAgain() throws IOException {
        for (int frames : new int[] {20, 30}) {
            write("clip.y4m", frames);
            try (Clip clip = FileClip.open(spec, note -> {})) {
                assertThat(clip.format().frames()).isEqualTo(frames);
            }
        }
    }

    private static void assertStartsAt(Clip clip, int frame) throws IOException {
        assertThat(clip.format().frames()).isEqualTo(FRAMES - frame);
        assertThat(ClipFiles.texture(frame))
                .startsWith(clip.next().layers().get(0).plane(0));
    }

    /** The FRAME lines of the Y4M file grow with the number that they hold. */
    private Path write(String name, int frames) throws IOException {
        boolean y4m = name.endsWith(".y4m");
        Path file = Files.write(
                folder.resolve(name),
                ClipFiles.join(
                        y4m ? HEADER : "",
                        "",
                        frames,
                        frame -> ClipFiles.join(
                                y4m ? "FRAME X" + frame + "\n" : "", "", 1, only -> ClipFiles.texture(frame))));
        spec.views = List.of(new ClipSpec.ViewFiles(file, null));
        spec.size = new Size(ClipFiles.WIDTH, ClipFiles.HEIGHT);
        spec.storage = (Storage) Proxy.newProxyInstance(
                getClass().getClassLoader(), new Class<?>[] {Storage.class}, (proxy, method, arguments) -> {
                    Object result = method.invoke(Storage.LOCAL, arguments);
                    return result instanceof InputStream in ? countingSeeks(in) : result;
                });
        return file;
    }

    private InputStream countingSeeks(InputStream file) {
        return new FilterInputStream(file) {
            @Override
            public long skip(long count) throws IOException {
                seeks++;
                return super.skip(count);
            }
        };
    }
}

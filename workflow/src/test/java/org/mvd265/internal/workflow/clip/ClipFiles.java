package org.mvd265.internal.workflow.clip;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mvd265.api.media.Frame;
import org.mvd265.internal.workflow.video.Size;

/** Writes small clips in the forms that users have, and reads them back. */
final class ClipFiles {
    static final int WIDTH = 24;
    static final int HEIGHT = 16;
    static final int SAMPLES = WIDTH * HEIGHT;
    static final int FRAMES = 3;

    final List<String> notes = new CopyOnWriteArrayList<>();
    final ClipSpec spec = new ClipSpec();
    private final Path folder;

    ClipFiles(Path folder) {
        this.folder = folder;
    }

    static byte[] noise(int seed, int count) {
        byte[] bytes = new byte[count];
        new Random(seed).nextBytes(bytes);
        return bytes;
    }

    static byte[] texture(int frame) {
        return noise(frame, SAMPLES * 3 / 2);
    }

    /** Holds every value from 0 to 255. */
    static byte[] depth(int frame) {
        byte[] bytes = new byte[SAMPLES];
        IntStream.range(0, SAMPLES).forEach(i -> bytes[i] = (byte) (i + 7 * frame));
        return bytes;
    }

    static byte[] depth420(int frame) {
        byte[] bytes = Arrays.copyOf(depth(frame), SAMPLES * 3 / 2);
        Arrays.fill(bytes, SAMPLES, bytes.length, (byte) 128);
        return bytes;
    }

    static byte[] join(String header, String marker, int frames, IntFunction<byte[]> frame) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        out.writeBytes(header.getBytes(StandardCharsets.US_ASCII));
        for (int i = 0; i < frames; i++) {
            out.writeBytes(marker.getBytes(StandardCharsets.US_ASCII));
            out.writeBytes(frame.apply(i));
        }
        return out.toByteArray();
    }

    Path path(String name) {
        return folder.resolve(name);
    }

    Path raw(String name, int frames, IntFunction<byte[]> frame) throws IOException {
        spec.size = new Size(WIDTH, HEIGHT);
        return Files.write(path(name), join("", "", frames, frame));
    }

    Path y4m(String name, String tags, IntFunction<byte[]> frame) throws IOException {
        return Files.write(path(name), join("YUV4MPEG2 W24 H16 " + tags + "\n", "FRAME\n", FRAMES, frame));
    }

    Path textureFile() throws IOException {
        return y4m("texture.y4m", "F25:1", ClipFiles::texture);
    }

    Clip open(Path texture, Path depth) throws IOException {
        spec.views = List.of(new ClipSpec.ViewFiles(texture, depth));
        return FileClip.open(spec, notes::add);
    }

    /** Each layer's frames, joined. */
    List<byte[]> read(Path texture, Path depth) throws IOException {
        return read(open(texture, depth));
    }

    static List<byte[]> read(Clip opened) throws IOException {
        try (Clip clip = opened) {
            List<ByteArrayOutputStream> layers = Stream.generate(ByteArrayOutputStream::new)
                    .limit(clip.format().layers())
                    .toList();
            for (Clip.InputAu au = clip.next(); au != null; au = clip.next()) {
                for (int layer = 0; layer < layers.size(); layer++) {
                    Frame frame = au.layers().get(layer);
                    for (int c = 0; c < frame.planeCount(); c++) {
                        layers.get(layer).writeBytes(frame.plane(c));
                    }
                }
            }
            return layers.stream().map(ByteArrayOutputStream::toByteArray).toList();
        }
    }

    static byte[] textures() {
        return join("", "", FRAMES, ClipFiles::texture);
    }

    static byte[] depths() {
        return join("", "", FRAMES, ClipFiles::depth);
    }
}

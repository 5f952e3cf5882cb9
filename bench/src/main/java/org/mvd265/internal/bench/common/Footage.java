package org.mvd265.internal.bench.common;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.zip.CRC32C;
import org.mvd265.api.media.Frame;
import org.mvd265.internal.core.picture.Samples;
import org.mvd265.internal.testvectors.scene.Scene;
import org.mvd265.internal.workflow.clip.Clip;
import org.mvd265.internal.workflow.clip.ClipFormat;

/** A clip in memory, so that it can be encoded many times and reading it is never timed. */
public record Footage(String name, ClipFormat format, List<Clip.InputAu> aus) {
    private static final int GRAIN = 9;

    /** The generated scene. */
    public static Footage generated(int width, int height, int views, int frames) {
        SceneClip clip = new SceneClip(new Scene(width, height, views), frames);
        return new Footage(
                "the generated scene",
                clip.format(),
                IntStream.range(0, frames).mapToObj(clip::render).toList());
    }

    /** Its textures in 10 bits, with enough grain for the temporal filter. */
    public static Footage generatedDeep(int width, int height, int views, int frames) {
        Footage scene = generated(width, height, views, frames);
        ClipFormat narrow = scene.format;
        ClipFormat format =
                new ClipFormat(narrow.size(), 10, views, false, narrow.rate(), narrow.display(), frames, false, null);
        Random random = new Random(1);
        List<Clip.InputAu> aus = new ArrayList<>();
        for (Clip.InputAu au : scene.aus) {
            List<Frame> textures = IntStream.range(0, views)
                    .mapToObj(view -> grainy(au.layers().get(2 * view), random))
                    .toList();
            aus.add(new Clip.InputAu(textures, au.cameras()));
        }
        return new Footage(scene.name, format, aus);
    }

    private static Frame grainy(Frame texture, Random random) {
        Frame deep = Frame.texture(texture.width(), texture.height(), 10);
        for (int c = 0; c < 3; c++) {
            for (int i = 0; i < Samples.count(deep, c); i++) {
                int sample = 4 * Samples.get(texture, c, i) + random.nextInt(2 * GRAIN + 1) - GRAIN;
                Samples.set(deep, c, i, Math.max(0, Math.min(Samples.max(10), sample)));
            }
        }
        return deep;
    }

    /** Reads the clip to its end, or to the most frames that are wanted. */
    public static Footage read(Clip clip, int mostFrames) throws IOException {
        List<Clip.InputAu> aus = new ArrayList<>();
        while (aus.size() < mostFrames) {
            Clip.InputAu au = clip.next();
            if (au == null) {
                break;
            }
            aus.add(au);
        }
        String name =
                clip.files().isEmpty() ? "standard input" : clip.files().get(0).toString();
        return new Footage(name, clip.format(), aus);
    }

    /** At most this many frames from the start. */
    public Footage first(int count) {
        return new Footage(name, format, aus.subList(0, Math.min(count, frames())));
    }

    public int width() {
        return format.size().width();
    }

    public int height() {
        return format.size().height();
    }

    public int frames() {
        return aus.size();
    }

    public Frame frame(int frame, int layer) {
        return aus.get(frame).layers().get(layer);
    }

    /** A size as the analysis takes it: rounded up to whole 8x8 blocks. */
    public static int coded(int size) {
        return (size + 7) & ~7;
    }

    /** A picture's luma at the {@link #coded} size, with its last column and row repeated. */
    public byte[] codedLuma(int frame, int layer) {
        byte[] luma = frame(frame, layer).plane(0);
        int stride = coded(width());
        byte[] plane = new byte[stride * coded(height())];
        for (int i = 0; i < plane.length; i++) {
            plane[i] = luma[Math.min(i / stride, height() - 1) * width() + Math.min(i % stride, width() - 1)];
        }
        return plane;
    }

    /** Tells whether two results were measured on the same pictures. */
    public String checksum() {
        CRC32C checksum = new CRC32C();
        aus.forEach(au -> au.layers().forEach(frame -> checksum.update(frame.plane(0))));
        return HexFormat.of().toHexDigits((int) checksum.getValue());
    }

    /** Name, size, views and length. */
    public String description() {
        return name + ", " + format.size() + ", " + format.views() + (format.views() == 1 ? " view" : " views")
                + (format.hasDepth() ? " with depth, " : ", ") + frames() + (frames() == 1 ? " frame" : " frames");
    }
}

package org.mvd265.internal.cli;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.mvd265.internal.bench.common.SceneClip;
import org.mvd265.internal.testvectors.scene.Scene;
import org.mvd265.internal.workflow.file.Outputs;
import org.mvd265.internal.workflow.video.Size;

/** Input files for the command's tests. */
public final class Sources {
    /** The 8-bit sample of a layer's plane. */
    public interface Samples {
        int at(int layer, int frame, int x, int y);
    }

    private Sources() {}

    /** Writes the generated scene as Y4M, and returns the arguments that name it. */
    public static List<String> scene(Path folder, String size, int views, int frames) throws IOException {
        Size sides = Size.parse(size);
        try (Outputs outputs = new Outputs(List.of(), true)) {
            new SceneClip(new Scene(sides.width(), sides.height(), views), frames).save(folder, outputs);
            outputs.commit();
        }
        List<Object> arguments = new ArrayList<>();
        for (int view = 0; view < views; view++) {
            arguments.add(List.of(
                    "--view", folder.resolve("texture_" + view + ".y4m"), folder.resolve("depth_" + view + ".y4m")));
        }
        String numbers = IntStream.range(0, views).mapToObj(String::valueOf).collect(Collectors.joining(","));
        return Run.words(arguments, "--cameras", folder.resolve("cameras.cfg"), "--camera-numbers", numbers);
    }

    /** Writes two views with depth as raw 4:2:0, and returns the arguments that name them. */
    public static List<String> painted(Path folder, Size size, int frames, Samples samples) throws IOException {
        List<Object> arguments = new ArrayList<>();
        for (int layer = 0; layer < 4; layer++) {
            ByteArrayOutputStream out = new ByteArrayOutputStream();
            for (int frame = 0; frame < frames; frame++) {
                for (int plane = 0; plane < 3; plane++) {
                    int step = plane == 0 ? 1 : 2;
                    int width = size.width() / step;
                    for (int i = 0; i < size.samples() / step / step; i++) {
                        int sample = samples.at(layer, frame, i % width * step, i / width * step);
                        out.write(plane > 0 && layer % 2 == 1 ? 128 : sample);
                    }
                }
            }
            arguments.add(layer % 2 == 0 ? "--view" : List.of());
            arguments.add(Files.write(folder.resolve("in_" + layer + ".yuv"), out.toByteArray()));
        }
        return Run.words(arguments, "--size", size, "--baseline", "0.05");
    }

    /** A fixed pseudo-random byte. */
    public static int noise(int... coordinates) {
        int hash = 0;
        for (int coordinate : coordinates) {
            hash = (hash + coordinate) * 0x9E3779B1;
            hash = (hash ^ hash >>> 15) * 0x846CA68B;
        }
        return hash >>> 24;
    }
}

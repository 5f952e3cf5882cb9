package org.mvd265.internal.workflow.maps;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import org.mvd265.internal.core.picture.Picture;
import org.mvd265.internal.host.engine.DecisionObserver;
import org.mvd265.internal.host.engine.Decisions;
import org.mvd265.internal.workflow.file.OutputException;
import org.mvd265.internal.workflow.file.Outputs;
import org.mvd265.internal.workflow.video.Png;
import org.mvd265.internal.workflow.video.Size;

/** Writes the maps of some frames as PNG files, each of which takes its name as soon as it is whole. */
public final class MapWriter implements DecisionObserver {
    /** An intra picture, the next key picture and one between them. */
    private static final int USUAL_UNITS = 3;

    private final Path folder;
    private final Set<Integer> frames;
    private final Size size;
    private final Supplier<Outputs> outputs;
    private int unitsSeen;

    /**
     * Refuses, before any work, a folder whose earlier maps may not be replaced.
     *
     * @param frames none stands for the first three that are coded
     */
    public MapWriter(Path folder, Set<Integer> frames, Size size, Supplier<Outputs> outputs) throws IOException {
        this.folder = folder;
        this.frames = frames;
        this.size = size;
        this.outputs = outputs;
        if (Files.isDirectory(folder)) {
            try (Outputs probe = outputs.get();
                    DirectoryStream<Path> earlier = Files.newDirectoryStream(folder, "frame_*_layer_*.png")) {
                for (Path file : earlier) {
                    probe.check(file);
                }
            }
        } else if (Files.exists(folder)) {
            throw new OutputException(folder, "is not a folder");
        }
    }

    @Override
    public boolean wants(int frame) {
        return frames.isEmpty() ? unitsSeen++ < USUAL_UNITS : frames.contains(frame);
    }

    @Override
    public void observe(Decisions decisions) throws IOException {
        Picture picture = decisions.picture();
        try (Outputs files = outputs.get()) {
            for (Map.Entry<String, BufferedImage> map :
                    new MapPainter(decisions, size).paint().entrySet()) {
                String name = String.format(
                        Locale.ROOT, "frame_%04d_layer_%d_%s.png", picture.poc, picture.layerId, map.getKey());
                files.create(folder.resolve(name)).write(Png.encode(map.getValue()));
            }
            files.commit();
        }
    }
}

package org.mvd265.internal.workflow.decode;

import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.function.Supplier;
import org.mvd265.internal.workflow.file.Outputs;

/** Writes a file for each picture, as {@code layer_N/000000.png}, numbered by its frame in the stream. */
public final class FrameFiles {
    private final Supplier<Outputs> jobs;
    private final Path folder;
    private final int firstFrame;
    private final Map<Integer, Integer> counts = new HashMap<>();

    /** Each file gets a job of its own, since a long clip has more frames than can be open at once. */
    public FrameFiles(Supplier<Outputs> jobs, Path folder, int firstFrame) {
        this.jobs = jobs;
        this.folder = folder;
        this.firstFrame = firstFrame;
    }

    /** Writes a layer's next file. Returns whether that was its first. */
    boolean write(int layer, String extension, byte[] bytes) throws IOException {
        int count = counts.merge(layer, 1, Integer::sum);
        try (Outputs job = jobs.get()) {
            job.create(folder(layer).resolve(String.format(Locale.ROOT, "%06d.%s", firstFrame + count - 1, extension)))
                    .write(bytes);
            job.commit();
        }
        return count == 1;
    }

    Path folder(int layer) {
        return folder.resolve("layer_" + layer);
    }
}

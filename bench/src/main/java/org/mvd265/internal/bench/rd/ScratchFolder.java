package org.mvd265.internal.bench.rd;

import java.io.BufferedOutputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mvd265.api.media.Frame;
import org.mvd265.internal.bench.common.Footage;
import org.mvd265.internal.workflow.file.InputException;
import org.mvd265.internal.workflow.video.FrameWriter;

/** A temporary folder that holds the footage as raw files, and in which other encoders run. */
public final class ScratchFolder implements Closeable {
    final Footage footage;
    private final Path folder = Files.createTempDirectory("mvd265-bench");
    private final Thread onInterrupt = new Thread(this::tidy);
    private volatile @Nullable Process running;

    public ScratchFolder(Footage footage) throws IOException {
        this.footage = footage;
        Runtime.getRuntime().addShutdownHook(onInterrupt);
    }

    Path file(String name) {
        return folder.resolve(name);
    }

    /** The name of a layer's raw 4:2:0 file, which is written when first asked for. */
    String source(int layer) throws IOException {
        String name = "source_" + layer + ".yuv";
        if (!Files.exists(file(name))) {
            try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(file(name)))) {
                FrameWriter writer = FrameWriter.raw(out);
                for (int frame = 0; frame < footage.frames(); frame++) {
                    writer.write(footage.frame(frame, layer));
                }
            }
        }
        return name;
    }

    /** Runs a program in the folder, and returns the seconds that it took. */
    double run(List<String> command) throws IOException {
        long start = System.nanoTime();
        Process process = new ProcessBuilder(command)
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .start();
        running = process;
        try (InputStream output = process.getInputStream()) {
            process.getOutputStream().close();
            List<String> log = new String(output.readAllBytes(), StandardCharsets.UTF_8)
                    .strip()
                    .lines()
                    .toList();
            if (process.waitFor() != 0) {
                String lastWords =
                        log.isEmpty() ? "" : ": " + log.get(log.size() - 1).replaceAll("\\p{C}", " ");
                throw new InputException(command.get(0), "failed with status " + process.exitValue() + lastWords);
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new InterruptedIOException("interrupted");
        }
        return (System.nanoTime() - start) / 1e9;
    }

    /** Reads a raw 4:2:0 reconstruction of a layer. */
    List<Frame> read(String name, int layer) throws IOException {
        List<Frame> frames = new ArrayList<>();
        int chromaBytes = footage.width() * footage.height() / 2;
        if (Files.size(file(name)) != 3L * chromaBytes * footage.frames()) {
            throw new InputException(name, "the other encoder's reconstruction is not as long as the source");
        }
        try (InputStream in = Files.newInputStream(file(name))) {
            for (int i = 0; i < footage.frames(); i++) {
                Frame frame = footage.format().newFrame(layer);
                for (int c = 0; c < frame.planeCount(); c++) {
                    in.readNBytes(frame.plane(c), 0, frame.plane(c).length);
                }
                in.skipNBytes(frame.planeCount() == 1 ? chromaBytes : 0);
                frames.add(frame);
            }
        }
        return frames;
    }

    @Override
    public void close() {
        Runtime.getRuntime().removeShutdownHook(onInterrupt);
        tidy();
    }

    private void tidy() {
        Process process = running;
        if (process != null) {
            process.destroy();
        }
        try (Stream<Path> files = Files.list(folder)) {
            for (Path file : files.toList()) {
                Files.delete(file);
            }
            Files.delete(folder);
        } catch (IOException e) {
            // What is left lies in the system's temporary folder.
        }
    }
}

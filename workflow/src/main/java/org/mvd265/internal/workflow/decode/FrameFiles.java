package org.mvd265.internal.workflow.decode;

import java.io.Closeable;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.function.Supplier;
import org.mvd265.api.decode.DecodedPicture;
import org.mvd265.internal.workflow.file.Outputs;
import org.mvd265.internal.workflow.file.ReaderThreads;

/** Writes a file for each picture, as {@code layer_N/000000.png}: named by its frame in the stream, or by its time. */
public final class FrameFiles implements Closeable {
    /** Each holds a whole picture. */
    private static final int MOST_UNDER_WAY = 8;

    private final Supplier<Outputs> jobs;
    private final Path folder;
    private final int firstFrame;
    private final Names names;
    private final Map<Integer, Integer> counts = new HashMap<>();
    private final Map<Integer, BigDecimal> latestTimes = new HashMap<>();

    private final ReaderThreads compressors = new ReaderThreads("mvd265-compress");
    private final Deque<Pending> pending = new ArrayDeque<>();
    private final int underWay;

    private record Pending(Path file, ReaderThreads.Read<byte[]> bytes) {}

    /** What the files are named by. A picture without a capture time bears its number either way. */
    public enum Names {
        NUMBERS,
        TIMES
    }

    /** Each file gets a job of its own, since a long clip has more frames than can be open at once. */
    public FrameFiles(Supplier<Outputs> jobs, Path folder, int firstFrame, Names names, int threads) {
        underWay = Math.min(MOST_UNDER_WAY, threads);
        this.names = names;
        this.jobs = jobs;
        this.folder = folder;
        this.firstFrame = firstFrame;
    }

    /**
     * Writes a layer's next file, whose bytes are made on another thread, since PNG takes far longer than decoding.
     * Returns whether that was its first.
     */
    boolean write(DecodedPicture picture, String extension, Callable<byte[]> bytes) throws IOException {
        int count = counts.merge(picture.layer(), 1, Integer::sum);
        String name = name(picture, String.format(Locale.ROOT, "%06d", firstFrame + count - 1));
        writeDownTo(underWay - 1);
        pending.add(new Pending(folder(picture.layer()).resolve(name + "." + extension), compressors.start(bytes)));
        return count == 1;
    }

    /** Writes the files that are under way. */
    public void flush() throws IOException {
        writeDownTo(0);
    }

    private void writeDownTo(int left) throws IOException {
        while (pending.size() > left) {
            Pending next = pending.remove();
            byte[] bytes = next.bytes.result();
            try (Outputs job = jobs.get()) {
                job.create(next.file).write(bytes);
                job.commit();
            }
        }
    }

    @Override
    public void close() {
        compressors.close();
    }

    /** A time comes again where one source frame stood in for several, and then the number follows it. */
    private String name(DecodedPicture picture, String number) {
        BigDecimal time = picture.frame().capture().time();
        if (names == Names.NUMBERS || time == null) {
            return number;
        }
        BigDecimal latest = latestTimes.get(picture.layer());
        if (latest != null && time.compareTo(latest) <= 0) {
            return time.toPlainString() + "_" + number;
        }
        latestTimes.put(picture.layer(), time);
        return time.toPlainString();
    }

    /** The names of a layer's files, as an input would state them. */
    Path pattern(DecodedPicture picture, String extension) {
        boolean timed = names == Names.TIMES && picture.frame().capture().time() != null;
        return folder(picture.layer()).resolve((timed ? "%d." : "%06d.") + extension);
    }

    private Path folder(int layer) {
        return folder.resolve("layer_" + layer);
    }
}

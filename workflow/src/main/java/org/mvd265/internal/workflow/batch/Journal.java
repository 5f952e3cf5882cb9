package org.mvd265.internal.workflow.batch;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.security.DigestOutputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Properties;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.mvd265.internal.workflow.clip.ClipFormat;
import org.mvd265.internal.workflow.console.Table;
import org.mvd265.internal.workflow.encode.Totals;
import org.mvd265.internal.workflow.file.Storage;

/**
 * The record of a finished job. It is written just before the stream takes its name.
 *
 * @param job a digest of the job's options, and of its inputs' sizes and dates
 * @param stream the stream's SHA-256
 * @param figures the values of {@link #FIGURES}
 */
record Journal(String job, String stream, List<String> figures) {
    static final List<String> FIGURES = List.of("frames", "bytes", "kbit_s", "texture_db", "depth_db", "seconds");

    private static final String VERSION = "1";

    static List<String> figuresOf(ClipFormat format, Totals totals, double seconds) {
        return List.of(
                Integer.toString(totals.frames()),
                Long.toString(totals.streamBytes()),
                Table.fixed(totals.kilobitsPerSecond(totals.streamBytes(), totals.frames()), 1),
                meanPsnr(format, totals, false),
                meanPsnr(format, totals, true),
                Table.fixed(seconds, 1));
    }

    private static String meanPsnr(ClipFormat format, Totals totals, boolean depth) {
        var mean = IntStream.range(0, format.layers())
                .filter(layer -> format.isDepth(layer) == depth)
                .mapToDouble(layer -> totals.of(layer, Totals.ALL).psnr(0))
                .average();
        return mean.isPresent() ? Table.fixed(mean.getAsDouble(), 3) : "";
    }

    /** The journal of a job with a digest, if a stream is the one that it made; else null. */
    static @Nullable Journal ofFinished(Storage storage, BatchJob job, String digest, Path stream) throws IOException {
        Journal kept = storage.status(stream) == null ? null : read(storage, job.journal());
        return kept != null && kept.job.equals(digest) && kept.stream.equals(digestOf(storage, stream)) ? kept : null;
    }

    static String digestOf(Storage storage, BatchJob job, List<Path> inputs) throws IOException {
        MessageDigest sha = sha256();
        sha.update(String.join("\0", job.arguments()).getBytes(StandardCharsets.UTF_8));
        for (Path file : inputs) {
            Storage.Status status = Objects.requireNonNullElse(storage.status(file), new Storage.Status(0, 0));
            sha.update(ByteBuffer.allocate(16)
                    .putLong(status.size())
                    .putLong(status.modified())
                    .flip());
        }
        return HexFormat.of().formatHex(sha.digest());
    }

    private static String digestOf(Storage storage, Path file) throws IOException {
        MessageDigest sha = sha256();
        try (InputStream in = storage.open(file)) {
            in.transferTo(new DigestOutputStream(OutputStream.nullOutputStream(), sha));
        }
        return HexFormat.of().formatHex(sha.digest());
    }

    static MessageDigest sha256() {
        try {
            return MessageDigest.getInstance("SHA-256");
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException(e);
        }
    }

    /** Null if there is none that this release can read. */
    private static @Nullable Journal read(Storage storage, Path file) throws IOException {
        if (storage.status(file) == null) {
            return null;
        }
        Properties values = new Properties();
        try (InputStream in = storage.open(file)) {
            values.load(in);
        } catch (IllegalArgumentException damaged) {
            return null;
        }
        List<String> figures =
                FIGURES.stream().map(key -> values.getProperty(key, "")).toList();
        return VERSION.equals(values.getProperty("version"))
                ? new Journal(values.getProperty("job", ""), values.getProperty("sha256", ""), figures)
                : null;
    }

    void write(Storage storage, Path file) throws IOException {
        Properties values = new Properties();
        values.putAll(Map.of("version", VERSION, "job", job, "sha256", stream));
        IntStream.range(0, FIGURES.size()).forEach(i -> values.setProperty(FIGURES.get(i), figures.get(i)));
        storage.write(file, out -> values.store(out, null));
    }
}

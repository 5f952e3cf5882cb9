package org.mvd265.internal.cluster.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.hdfs.MiniDFSCluster;
import org.apache.spark.SparkConf;
import org.apache.spark.scheduler.SparkListener;
import org.apache.spark.scheduler.SparkListenerApplicationStart;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.mvd265.internal.cli.main.Main;
import org.mvd265.internal.workflow.file.Storage;

/** Batches on a real HDFS on the loopback address, and on a store that behaves as S3A. */
@Timeout(400)
class StoresIT {
    private static final String JOBS = """
            version: 1
            output: out
            jobs: [{name: clip, views: [[%s]], preset: ultrafast, chunk-frames: 4, qp: %d}]
            """;
    private static final AtomicInteger CONTEXTS = new AtomicInteger();

    @TempDir
    static Path folder;

    private static MiniDFSCluster hdfs;

    /** Counts the contexts that were started. */
    public static final class Witness extends SparkListener {
        @Override
        public void onApplicationStart(SparkListenerApplicationStart start) {
            CONTEXTS.incrementAndGet();
        }
    }

    @BeforeAll
    static void start() throws IOException {
        hdfs = new MiniDFSCluster.Builder(
                        new Configuration(), folder.resolve("hdfs").toFile())
                .build();
        hdfs.getFileSystem().mkdirs(new org.apache.hadoop.fs.Path("/mounted"));
        System.getProperties()
                .putAll(Map.of(
                        "spark.hadoop.fs.store.impl", ObjectStore.class.getName(),
                        "spark.hadoop.fs.viewfs.mounttable.table.link./films", hdfs.getURI() + "/mounted",
                        "spark.extraListeners", Witness.class.getName(),
                        "spark.local.dir", folder.toString()));
    }

    @AfterAll
    static void stop() {
        hdfs.close();
        System.getProperties().keySet().removeIf(key -> key.toString().startsWith("spark."));
    }

    @ParameterizedTest
    @ValueSource(strings = {"hdfs", "store://bucket"})
    void aSecondRunSkipsAndForceReplaces(String store) throws IOException {
        String jobs = upload(store, "/again", clip(32, 10), 30);
        assertThat(batch(0, jobs)).contains("clip: done");
        assertThat(read(storage(store), Path.of("/again/out/clip.bit"))).isEqualTo(encodedHere(30));
        assertThat(batch(0, jobs)).contains("skipped");

        write(storage(store), Path.of("/again/jobs.yaml"), JOBS.formatted("clip.y4m", 20));
        assertThat(batch(1, jobs)).contains("--force replaces it");
        assertThat(batch(0, jobs, "--force")).contains("clip: done");
        assertThat(read(storage(store), Path.of("/again/out/clip.bit"))).isEqualTo(encodedHere(20));
        assertThat(read(storage(store), Path.of("/again/out/summary.csv"))).contains("clip,done");
        assertThat(storage(store).list(Path.of("/again/out")))
                .extracting(file -> file.getFileName().toString())
                .containsExactlyInAnyOrder(".journal", "clip.bit", "summary.csv");
    }

    @ParameterizedTest
    @ValueSource(strings = {"hdfs", "viewfs://table", "store://bucket"})
    void aFileThatIsReplacedIsNeverAbsent(String store) throws IOException {
        Storage storage = storage(store);
        Path file = Path.of("/films/chunk");
        write(storage, file, "first");
        AtomicBoolean writing = new AtomicBoolean(true);
        CompletableFuture<Boolean> alwaysThere =
                CompletableFuture.supplyAsync(() -> isThereWhile(writing, storage, file));
        for (int i = 0; i < 8; i++) {
            write(storage, file, "version " + i);
        }
        writing.set(false);
        assertThat(alwaysThere.join()).isTrue();
        assertThat(read(storage, file)).isEqualTo("version 7");
    }

    @ParameterizedTest
    @ValueSource(strings = {"hdfs", "store://bucket", "store://plain"})
    void aWriteThatFailsLeavesTheOldFileAlone(String store) throws IOException {
        Storage storage = storage(store);
        Path file = Path.of("/failing/stream");
        write(storage, file, "old");
        assertThatThrownBy(() -> storage.write(file, out -> {
                    out.write(1);
                    throw new IOException("the input has ended");
                }))
                .hasMessage("the input has ended");
        assertThat(read(storage, file)).isEqualTo("old");
        assertThat(storage.list(file.getParent())).containsExactly(file);
    }

    @Test
    void aStoreThatCannotReplaceKeepsAChunkThatIsWrittenTwice() throws IOException {
        Storage storage = storage("store://plain");
        Path file = Path.of("/twice/chunk");
        write(storage, file, "same");
        write(storage, file, "same");
        assertThat(objects("store://plain").deletions).hasValue(0);
        write(storage, file, "else");
        assertThat(read(storage, file)).isEqualTo("else");
    }

    @Test
    void tenTimesTheFramesTakeAtMostTenTimesTheRequests() throws IOException {
        batch(0, upload("store://short", "/job", clip(32, 8), 30));
        batch(0, upload("store://long", "/job", clip(32, 80), 30));
        assertThat(objects("store://long").requests.get())
                .isBetween(80L, 10 * objects("store://short").requests.get());
    }

    @Test
    void aJobThatCannotFitIsRefusedBeforeSparkStarts() throws IOException {
        int before = CONTEXTS.get();
        assertThat(batch(1, upload("store://bucket", "/large", clip(2400, 1), 30)))
                .contains("a task needs about", "raise --driver-memory");
        assertThat(CONTEXTS).hasValue(before);
    }

    /** An exit, which YARN takes for a failure, would end the tests' JVM too. */
    @Test
    void inYarnsClusterModeEvenARunWithNoWorkStartsAContextAndReturns() throws IOException {
        String jobs = upload("store://bucket", "/yarn", clip(32, 1), 30);
        int before = CONTEXTS.get();
        System.setProperty("spark.yarn.app.id", "application_1_0001");
        try {
            Driver.main(new String[] {"batch", jobs, "--check", "--spark", "local[2]"});
        } finally {
            System.clearProperty("spark.yarn.app.id");
        }
        assertThat(CONTEXTS).hasValue(before + 1);
    }

    private static boolean isThereWhile(AtomicBoolean writing, Storage storage, Path file) {
        try {
            while (writing.get()) {
                if (storage.status(file) == null) {
                    return false;
                }
            }
            return true;
        } catch (IOException e) {
            throw new AssertionError(e);
        }
    }

    /** A square Y4M clip of a moving ramp. */
    private static String clip(int side, int frames) {
        StringBuilder clip = new StringBuilder("YUV4MPEG2 W" + side + " H" + side + " F30:1 C420jpeg\n");
        for (int frame = 0; frame < frames; frame++) {
            clip.append("FRAME\n");
            for (int i = 0; i < side * side * 3 / 2; i++) {
                clip.append((char) (16 + (i * 7 + frame) % 200));
            }
        }
        return clip.toString();
    }

    private static String encodedHere(int qp) throws IOException {
        Path here = Files.createTempDirectory(folder, "here");
        write(Storage.LOCAL, here.resolve("clip.y4m"), clip(32, 10));
        write(Storage.LOCAL, here.resolve("jobs.yaml"), JOBS.formatted("clip.y4m", qp));
        PrintWriter ignored = new PrintWriter(new StringWriter());
        assertThat(Main.run(ignored, ignored, "batch", "--backend", "scalar", here + "/jobs.yaml"))
                .isZero();
        return read(Storage.LOCAL, here.resolve("out/clip.bit"));
    }

    /** Returns the job file's URI. */
    private static String upload(String store, String place, String clip, int qp) throws IOException {
        write(storage(store), Path.of(place, "clip.y4m"), clip);
        write(storage(store), Path.of(place, "jobs.yaml"), JOBS.formatted("clip.y4m", qp));
        return uri(store) + place + "/jobs.yaml";
    }

    private static String batch(int status, String... arguments) {
        StringWriter text = new StringWriter();
        String[] words = Stream.of(List.of("batch", "--spark=local[2]"), List.of(arguments))
                .flatMap(List::stream)
                .toArray(String[]::new);
        assertThat(Driver.run(new PrintWriter(text), new PrintWriter(text), words))
                .as(text.toString())
                .isEqualTo(status);
        return text.toString();
    }

    private static URI uri(String store) {
        return store.equals("hdfs") ? hdfs.getURI() : URI.create(store);
    }

    private static Storage storage(String store) throws IOException {
        return new HadoopStorage(new SparkConf(), uri(store));
    }

    /** Hadoop keeps one instance for each bucket. */
    private static ObjectStore objects(String store) throws IOException {
        return (ObjectStore) FileSystem.get(uri(store), new Configuration());
    }

    private static void write(Storage storage, Path file, String content) throws IOException {
        storage.write(file, out -> out.write(content.getBytes(StandardCharsets.ISO_8859_1)));
    }

    private static String read(Storage storage, Path file) throws IOException {
        try (InputStream in = storage.open(file)) {
            return new String(in.readAllBytes(), StandardCharsets.ISO_8859_1);
        }
    }
}

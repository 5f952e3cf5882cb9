package org.mvd265.internal.gpu.opencl;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatNoException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.abort;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.mvd265.internal.core.analysis.Analyzer;
import org.mvd265.internal.core.analysis.Analyzers;
import org.mvd265.internal.core.analysis.Pyramid;
import org.mvd265.internal.core.analysis.SearchRange;
import org.mvd265.internal.core.analysis.Task;
import org.mvd265.internal.core.field.VectorField;

/** Threads, launches and the cache. The bench module's validation covers each kernel's edge cases. */
class OpenClAnalyzerTest {
    private static Device device;

    @BeforeAll
    static void findDevice() {
        try {
            device = Device.all().get(0);
        } catch (DeviceException e) {
            assertThat(System.getenv("CI")).as(e.getMessage()).isNotEqualTo("true");
            abort("skipped: " + e.getMessage());
        }
    }

    private static int[][] search(Analyzer analyzer, int width, int height, int seed) {
        byte[] samples = new byte[width * height];
        Random random = new Random(seed);
        random.nextBytes(samples);
        Pyramid current = analyzer.load(samples, width, height);
        random.nextBytes(samples);
        Pyramid reference = analyzer.load(samples, width, height);
        VectorField field = new VectorField(width, height);
        analyzer.run(new Task.Search(current, reference, new SearchRange(16, 2), null, field));
        current.release();
        reference.release();
        return new int[][] {field.vectors, field.sads};
    }

    @Test
    void servesSeveralThreadsAndSizesAtOnce() throws Exception {
        ExecutorService threads = Executors.newFixedThreadPool(4);
        try (Analyzer analyzer = new OpenClAnalyzer(device, DeviceOptions.defaults())) {
            List<Future<int[][]>> results = threads.invokeAll(IntStream.range(0, 40)
                    .<Callable<int[][]>>mapToObj(i -> () -> search(analyzer, 72 + i % 2 * 8, 72, i))
                    .toList());
            for (int i = 0; i < results.size(); i++) {
                assertThat(results.get(i).get()).isDeepEqualTo(search(Analyzers.scalar(), 72 + i % 2 * 8, 72, i));
            }
        } finally {
            threads.shutdown();
        }
    }

    @Test
    void splitsALargeBatchAmongLaunches() {
        try (Analyzer analyzer =
                new OpenClAnalyzer(device, DeviceOptions.defaults().withGroupsPerLaunch(1000))) {
            assertThat(searchManyTimes(analyzer)).isDeepEqualTo(searchManyTimes(Analyzers.scalar()));
        }
    }

    @Test
    void picturesAndBatchesFitASmallAllocationLimit() {
        // Two pyramids, or the results of two searches.
        DeviceOptions small = DeviceOptions.defaults().with(Simulation.withAllocationLimit(300_000));
        try (Analyzer analyzer = new OpenClAnalyzer(device, small)) {
            assertThat(searchManyTimes(analyzer)).isDeepEqualTo(searchManyTimes(Analyzers.scalar()));
            assertThatThrownBy(() -> analyzer.load(new byte[640 * 480], 640, 480))
                    .isInstanceOf(DeviceException.class)
                    .hasMessageContaining("exceeds its limit of 300000");
        }
    }

    @Test
    void aProfileHasEachKernelTheTransfersAndTheMemory() {
        Profile profile = new Profile();
        try (Analyzer analyzer =
                new OpenClAnalyzer(device, DeviceOptions.defaults().withProfile(profile))) {
            search(analyzer, 72, 72, 1);
        }
        assertThat(profile.kernels()).containsOnlyKeys("halve", "search");
        assertThat(profile.kernels().get("search").count()).isEqualTo(Pyramid.LEVELS);
        assertThat(profile.busyNanos())
                .isPositive()
                .isEqualTo(profile.launches().nanos());
        assertThat(profile.downloads().bytes()).isEqualTo(4 * 2 * 85 * Integer.BYTES);
        assertThat(profile.peakBytes()).isGreaterThan(2 * 72 * 72);
    }

    /** More tiles than one launch takes, each of one block. */
    private static int[][] searchManyTimes(Analyzer analyzer) {
        Random random = new Random(1);
        byte[] samples = new byte[8192 * 8];
        List<Pyramid> planes = Stream.generate(() -> {
                    random.nextBytes(samples);
                    return analyzer.load(samples, 8192, 8);
                })
                .limit(12)
                .toList();
        List<Task> tasks = IntStream.range(0, 144)
                .<Task>mapToObj(i -> new Task.Search(
                        planes.get(i % 12), planes.get(i / 12), new SearchRange(2, 0), null, new VectorField(8192, 8)))
                .toList();
        analyzer.run(tasks);
        return tasks.stream().flatMap(task -> task.results().stream()).toArray(int[][]::new);
    }

    @Test
    void usesItsCacheAndMendsADamagedOne(@TempDir Path folder) throws IOException {
        DeviceOptions options = DeviceOptions.defaults().withCache(folder);
        new OpenClAnalyzer(device, options).close();
        Path file;
        try (Stream<Path> files = Files.list(folder)) {
            file = assertThat(files).singleElement().actual();
        }
        Object written = Files.getLastModifiedTime(file);
        try (Analyzer cached = new OpenClAnalyzer(device, options)) {
            assertThat(search(cached, 72, 72, 1)).isDeepEqualTo(search(Analyzers.scalar(), 72, 72, 1));
        }
        assertThat(Files.getLastModifiedTime(file)).isEqualTo(written);

        Files.write(file, new byte[100]);
        new OpenClAnalyzer(device, options).close();
        assertThat(Files.size(file)).isGreaterThan(100);
        new OpenClAnalyzer(device, options.withCache(file.resolve("not a folder"))).close();
    }

    @Test
    void usersShareAContextUntilItFails() {
        SharedContext first = SharedContext.enter(device, DeviceOptions.defaults());
        first.leave();
        SharedContext second = SharedContext.enter(device, DeviceOptions.defaults());
        assertThat(second).isSameAs(first);
        try (Analyzer failing =
                new OpenClAnalyzer(device, DeviceOptions.defaults().with(Simulation.failingAt(1)))) {
            assertThatThrownBy(() -> search(failing, 72, 72, 1)).isInstanceOf(DeviceException.class);
        }
        SharedContext third = SharedContext.enter(device, DeviceOptions.defaults());
        assertThat(third).isNotSameAs(second);
        second.leave();
        third.leave();
    }

    @Test
    void aBuildThatFailsSaysWhy() {
        DeviceOptions broken = DeviceOptions.defaults().withSourceEdit(source -> "#error no such luck");
        assertThatThrownBy(() -> new OpenClAnalyzer(device, broken))
                .isInstanceOf(DeviceException.class)
                .hasMessageContainingAll("cannot build", "no such luck");
    }

    @Test
    void aBuildThatWarnsIsUsed() {
        DeviceOptions warning = DeviceOptions.defaults().withSourceEdit(source -> "#warning mind\n");
        assertThatNoException().isThrownBy(() -> new OpenClAnalyzer(device, warning).close());
    }
}

package org.mvd265.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Supplier;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** devices, validate and bench, and a device that fails during an encode. */
class WorkstationCommandsTest {
    private static final List<String> TINY = List.of("--size", "72x40", "--frames", "3");

    @TempDir
    private Path folder;

    @BeforeEach
    void needsADevice() {
        String devices = Run.of("devices").succeeded().out();
        assumeTrue("true".equals(System.getenv("CI")) || devices.contains(" yes"), "skipped: " + devices);
        assertThat(devices).contains(" MiB", " yes", "--backend auto takes");
    }

    private static Run failingAt(int operation, Supplier<Run> run) {
        System.setProperty("mvd265.failDeviceAt", Integer.toString(operation));
        try {
            return run.get();
        } finally {
            System.clearProperty("mvd265.failDeviceAt");
        }
    }

    @Test
    void validatePassesAndWritesItsResults() {
        Path json = folder.resolve("results.json");
        Path xml = folder.resolve("results.xml");
        Run run = Run.of("validate", TINY, "--json", json, "--junit", xml).succeeded();
        assertThat(run.out()).contains("edge cases", "pictures", "whole encodes", "golden hashes");
        assertThat(json).content().contains("\"passed\": true");
        assertThat(xml).content().contains("failures=\"0\"");
    }

    @Test
    void validateFailsWithoutAWorkingDevice() throws IOException {
        failingAt(9, () -> Run.of("validate", "--small")).failed(1, "FAILED");
        Run.of("validate", "--device", 99).failed(1, "no OpenCL device 99");
        Run.of("validate", "--replay", Files.writeString(folder.resolve("case.json"), "{"))
                .failed(3, "case.json");
        Run.of("validate", "--small", "--frames", 2).failed(2, "exclude");
        Run.of("validate", "--cameras", "cameras.cfg").failed(2, "--cameras needs --view");
    }

    @ParameterizedTest
    @CsvSource({"medium, 1", "medium, 30", "medium, 50", "gpu, 110", "gpu, 200"})
    void anEncodeEndsOnTheCpuWithTheSameBytes(String preset, int operation) {
        Path expected = folder.resolve("cpu.bit");
        Run.of("demo", TINY, "--preset", preset, "--backend", "cpu", "-o", expected)
                .succeeded();
        Path stream = folder.resolve("opencl.bit");
        Run run = failingAt(
                operation, () -> Run.of("demo", TINY, "--preset", preset, "--backend", "opencl", "-o", stream));
        assertThat(run.succeeded().err()).containsOnlyOnce("going on with the CPU");
        assertThat(stream).hasSameBinaryContentAs(expected);
    }

    @Test
    void verifyComparesDuringAnEncodeAndDoesNotFallBack() {
        Run run = Run.of("demo", TINY, "--backend", "opencl", "--verify", "--roi-filter", "depth+skin")
                .succeeded();
        assertThat(run.err())
                .containsPattern("[1-9][0-9]* calls of the analysis matched")
                .containsPattern("[1-9][0-9]* calls of the ROI filter matched");
        Path stream = folder.resolve("out.bit");
        failingAt(30, () -> Run.of("demo", TINY, "--backend", "opencl", "--verify", "-o", stream))
                .failed(1, "CL_OUT_OF_RESOURCES");
        assertThat(stream).doesNotExist();
        Run.of("demo", TINY, "--backend", "scalar", "--verify").failed(2, "needs another");
    }

    @Test
    void benchWritesAReportThatCanBeCompared() {
        Path first = folder.resolve("first");
        Run run = Run.of(
                "bench", TINY, "--rd", "--rounds", 1, "--presets", "fast", "--try", "--intra-period 2", "-o", first);
        assertThat(run.succeeded().out())
                .containsPattern("mvd265 --intra-period 2 +[0-9.]+")
                .containsPattern("fast +opencl +[0-9.]+")
                .containsPattern("motion-search( +[0-9.]+){6}");
        assertThat(first.resolve("bench.html"))
                .content()
                .contains("Synthesised views", "fast, frame 2, depth of view 0");
        Path json = first.resolve("bench.json");
        assertThat(Run.of("bench", "--compare", json, json, "-o", folder.resolve("both"))
                        .succeeded()
                        .out())
                .containsPattern("encode fast +cpu .* 1.00");
        Run.of("bench", TINY, "-o", first).failed(4, "exists already");
    }

    @Test
    void benchProjectsTheSpeedOnMoreCores() {
        Path report = folder.resolve("cores");
        Run run = Run.of(
                "bench", TINY, "--no-speed", "--cores", "1,16", "--rounds", 1, "--presets", "fast,gpu", "-o", report);
        assertThat(run.succeeded().out())
                .containsPattern("fast +none +1 +[0-9.]+ +1.00")
                .containsPattern("gpu +instant +16( +[0-9.]+){4}");
        assertThat(report.resolve("bench.json")).content().contains("oneCoreSeconds");
        Run.of("bench", "--cores", 0).failed(2, "from 1 to");
    }

    @Test
    void benchRefusesWhatItWouldIgnore() {
        Run.of("bench", "--x265", "medium").failed(2, "need --rd");
        Run.of("bench", "--rd", "--try", "--qp 20").failed(2, "sets the rate itself");
        Run.of("bench", "--try", "--nonsense 1").failed(2, "--nonsense");
        Run.of("bench", "--compare", "a.json", "b.json", "--rd").failed(2, "no other option");
    }
}

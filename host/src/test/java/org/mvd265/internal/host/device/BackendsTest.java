package org.mvd265.internal.host.device;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.abort;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.mvd265.api.encode.Backend;
import org.mvd265.api.encode.Preset;
import org.mvd265.internal.core.analysis.Analyzer;
import org.mvd265.internal.core.analysis.Analyzers;
import org.mvd265.internal.core.analysis.DepthStatistics;
import org.mvd265.internal.core.analysis.DisparitySeed;
import org.mvd265.internal.core.analysis.Homogeneity;
import org.mvd265.internal.core.analysis.LookaheadCosts;
import org.mvd265.internal.core.analysis.MotionNeighbourhood;
import org.mvd265.internal.core.analysis.MotionNeighbourhood.Field;
import org.mvd265.internal.core.analysis.Pyramid;
import org.mvd265.internal.core.analysis.SearchRange;
import org.mvd265.internal.core.analysis.Task;
import org.mvd265.internal.core.field.VectorField;
import org.mvd265.internal.core.proposal.CodedPlane;
import org.mvd265.internal.core.proposal.PictureSearch;
import org.mvd265.internal.core.proposal.Proposal;
import org.mvd265.internal.core.proposal.Reference;
import org.mvd265.internal.gpu.opencl.Device;
import org.mvd265.internal.gpu.opencl.DeviceException;
import org.mvd265.internal.gpu.opencl.DeviceOptions;
import org.mvd265.internal.gpu.opencl.OpenClAnalyzer;
import org.mvd265.internal.gpu.opencl.Simulation;

class BackendsTest {
    private final List<String> notices = new ArrayList<>();

    private static Device device() {
        try {
            return Backends.device(Backends.ANY_DEVICE);
        } catch (DeviceException e) {
            assertThat(System.getenv("CI")).as(e.getMessage()).isNotEqualTo("true");
            return abort("skipped: " + e.getMessage());
        }
    }

    /** Makes every kind of call. */
    private static int[][] analyse(Analyzer analyzer) {
        byte[] samples = new byte[72 * 16];
        Pyramid[] planes = new Pyramid[3];
        for (int plane = 0; plane < planes.length; plane++) {
            samples = new byte[72 * 16];
            for (int i = 0; i < samples.length; i++) {
                samples[i] = (byte) ((i + 3 * plane) * (i / 5));
            }
            planes[plane] = analyzer.load(samples, 72, 16);
        }
        VectorField field = new VectorField(72, 16);
        DisparitySeed seed =
                new DisparitySeed(planes[2], IntStream.range(0, 256).toArray());
        analyzer.run(new Task.Search(planes[0], planes[1], new SearchRange(16, 8), seed, field));
        Homogeneity homogeneity = new Homogeneity(72, 16);
        analyzer.run(new Task.MeasureMotion(new MotionNeighbourhood(new Field(field, 1), null, null), homogeneity));
        DepthStatistics depth = new DepthStatistics(72, 16);
        analyzer.run(new Task.SampleDepth(planes[2], depth));
        LookaheadCosts costs = new LookaheadCosts(72, 16);
        analyzer.run(new Task.Estimate(planes[0], List.of(new Task.Estimate.Link(planes[1], field)), costs));
        int[] proposal = propose(analyzer, samples, field);
        List.of(planes).forEach(Pyramid::release);
        analyzer.close();
        return new int[][] {
            field.vectors, field.sads, homogeneity.values, depth.values, depth.histograms, costs.values, proposal
        };
    }

    private static int[] propose(Analyzer analyzer, byte[] source, VectorField starts) {
        CodedPlane coded = new CodedPlane(72, 16);
        System.arraycopy(source, 2, coded.samples, 0, source.length - 2);
        Reference reference = analyzer.hold(coded);
        PictureSearch search = new PictureSearch(
                source,
                List.of(new PictureSearch.Target(reference, -1, starts, -1)),
                new int[][] {{0}, {}},
                new PictureSearch.Guides(null, null, 3, false),
                new PictureSearch.Prices(new int[] {20_000, 30, 20_000, 30}, null),
                new PictureSearch.Reach(false, false, false, 2));
        Proposal proposal = new Proposal(72, 16);
        analyzer.run(new Task.Propose(search, proposal));
        reference.release();
        return proposal.values;
    }

    @Test
    void aFailureAtAnyOperationGivesTheSameResultsAndOneNotice() {
        Device device = device();
        int[][] expected = analyse(Analyzers.scalar());
        int failAt = 0;
        do {
            notices.clear();
            Analyzer failing =
                    new OpenClAnalyzer(device, DeviceOptions.defaults().with(Simulation.failingAt(++failAt)));
            assertThat(analyse(new FallbackAnalyzer(failing, Analyzers.scalar(), notices::add)))
                    .isDeepEqualTo(expected);
            assertThat(notices).hasSizeLessThan(2).allMatch(line -> line.matches(".* failed: .*with the CPU.*"));
        } while (!notices.isEmpty());
        assertThat(failAt).isGreaterThan(40);
    }

    @Test
    void eachBackEndSaysWhereItRuns() {
        Device device = device();
        assertThat(describe(Backend.SCALAR, -1)).startsWith("scalar");
        assertThat(describe(Backend.CPU, -1)).startsWith("cpu");
        assertThat(describe(Backend.OPENCL, -1)).startsWith("opencl").contains(device.name());
        assertThat(describe(Backend.AUTO, -1)).startsWith(device.isGpu() ? "opencl" : "cpu");
        assertThat(describe(Backend.AUTO, device.index())).startsWith("opencl");
        assertThatThrownBy(() -> describe(Backend.AUTO, 99)).hasMessageContaining("no OpenCL device 99");
        assertThatIllegalArgumentException().isThrownBy(() -> describe(Backend.CPU, 0));
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 14, 45})
    void aCallThatNeverReturnsIsGivenUpForTheCpu(int operation) {
        DeviceOptions options = DeviceOptions.defaults().with(Simulation.hangingAt(operation));
        Analyzer hanging = new OpenClAnalyzer(device(), options.withDeadline(Duration.ofSeconds(1)));
        assertThat(analyse(new FallbackAnalyzer(hanging, Analyzers.scalar(), notices::add)))
                .isDeepEqualTo(analyse(Analyzers.scalar()));
        assertThat(notices).singleElement().asString().contains("no answer in 1 s", "with the CPU");
    }

    @Test
    void onlyAPresetForTheCpuLeavesADeviceThatCannotKeepUp() {
        device();
        DeviceTrial hopeless = new DeviceTrial(256, 256, Integer.MAX_VALUE);
        Placement placement = Backends.open(Backend.OPENCL, -1, notices::add);
        assertThat(Backends.unlessSlower(placement, Preset.GPU, hopeless)).isSameAs(placement);
        assertThat(Backends.unlessSlower(placement, Preset.GPU_SLOW, hopeless)).isSameAs(placement);
        assertThat(Backends.unlessSlower(placement, Preset.MEDIUM, new DeviceTrial(64, 64, 0)))
                .isSameAs(placement);
        Placement left = Backends.unlessSlower(placement, Preset.MEDIUM, hopeless);
        assertThat(left.device()).isNull();
        assertThat(left.description()).contains("would not keep up");
    }

    /** The trial allows 12 searches of this size 75 ms beyond the latency, which is far more than they need. */
    @Test
    void latencyDoesNotCountInTheTrial() {
        DeviceOptions distant = DeviceOptions.defaults().with(Simulation.withLatency(Duration.ofMillis(250)));
        try (Analyzer analyzer = new OpenClAnalyzer(device(), distant)) {
            assertThat(new DeviceTrial(64, 64, 1.0 / 256).isPassedBy(analyzer)).isTrue();
        }
    }

    @Test
    void aPresetThatDoesNotSuitTheHardwareIsPointedOut() {
        assertThat(Backends.advice(Preset.MEDIUM, true).orElseThrow()).contains("gpu and gpu-slow");
        assertThat(Backends.advice(Preset.GPU, false).orElseThrow()).contains("medium");
        assertThat(Backends.advice(Preset.GPU_SLOW, true)).isEmpty();
        assertThat(Backends.advice(Preset.SLOW, false)).isEmpty();
    }

    private String describe(Backend backend, int index) {
        Placement placement = Backends.open(backend, index, notices::add);
        placement.analyzer().close();
        return placement.description();
    }

    @Test
    void withNoPlatformAndNoVectorApiAutoGoesOnQuietly(@TempDir Path noVendors) throws Exception {
        assumeTrue(System.getProperty("os.name").equals("Linux"), "skipped: hiding platforms needs Linux's loader");
        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
        ProcessBuilder builder = new ProcessBuilder(
                java,
                "--enable-native-access=ALL-UNNAMED",
                "-cp",
                System.getProperty("java.class.path"),
                getClass().getName());
        builder.environment().put("OCL_ICD_VENDORS", noVendors.toString());
        builder.environment().remove("JAVA_TOOL_OPTIONS");
        assertThat(output(builder).lines())
                .satisfiesExactly(
                        auto -> assertThat(auto).startsWith("scalar: ").contains("--add-modules"),
                        opencl -> assertThat(opencl).startsWith("no OpenCL ").endsWith(Device.ADVICE));
    }

    private static String output(ProcessBuilder builder) throws IOException {
        Process process = builder.redirectErrorStream(true).start();
        return new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    }

    public static void main(String[] arguments) {
        System.out.println(Backends.open(Backend.AUTO, -1, System.out::println).description());
        try {
            Backends.open(Backend.OPENCL, -1, System.out::println);
        } catch (DeviceException e) {
            System.out.println(e.getMessage());
        }
    }
}

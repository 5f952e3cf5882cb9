package org.mvd265.internal.bench.jmh;

import java.util.concurrent.TimeUnit;
import org.mvd265.internal.bench.common.Footage;
import org.mvd265.internal.bench.speed.Workload;
import org.mvd265.internal.core.analysis.Analyzer;
import org.mvd265.internal.core.analysis.Analyzers;
import org.mvd265.internal.core.roi.CpuRoiKernels;
import org.mvd265.internal.core.roi.RoiKernels;
import org.mvd265.internal.gpu.opencl.Device;
import org.mvd265.internal.gpu.opencl.DeviceOptions;
import org.mvd265.internal.gpu.opencl.OpenClAnalyzer;
import org.mvd265.internal.gpu.opencl.OpenClRoiKernels;
import org.mvd265.internal.host.device.Backends;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Warmup;

/** The whole-picture kernels on the generated scene at 768x576, transfers included. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Fork(1)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 5, time = 1)
public class AnalysisBenchmark {
    private static final int WIDTH = 768;
    private static final int HEIGHT = 576;

    @Param({
        "pyramid",
        "motion-search",
        "disparity-search",
        "homogeneity",
        "depth-statistics",
        "lookahead-costs",
        "temporal-filter",
        "picture-search",
        "roi-filter"
    })
    public String kernel;

    @Param({"scalar", "vector", "opencl"})
    public String kind;

    private Analyzer analyzer;
    private RoiKernels roi;
    private Runnable call;

    @Setup
    public void open() {
        if (kind.equals("opencl")) {
            Device device = Backends.device(Backends.ANY_DEVICE);
            analyzer = new OpenClAnalyzer(device, DeviceOptions.defaults());
            roi = new OpenClRoiKernels(device, DeviceOptions.defaults(), WIDTH, HEIGHT);
        } else {
            analyzer = kind.equals("vector") ? Analyzers.cpu() : Analyzers.scalar();
            roi = new CpuRoiKernels(WIDTH, HEIGHT, kind.equals("vector"));
        }
        call = Workload.of(Footage.generated(WIDTH, HEIGHT, 2, 5), analyzer, roi)
                .get(kernel);
    }

    @TearDown
    public void close() {
        analyzer.close();
        if (roi instanceof OpenClRoiKernels onDevice) {
            onDevice.close();
        }
    }

    @Benchmark
    public void picture() {
        call.run();
    }
}

package org.mvd265.internal.bench.speed;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.mvd265.internal.bench.common.Footage;
import org.mvd265.internal.bench.speed.KernelTime.OnDevice;
import org.mvd265.internal.core.analysis.Analyzer;
import org.mvd265.internal.core.analysis.Analyzers;
import org.mvd265.internal.core.roi.CpuRoiKernels;
import org.mvd265.internal.core.roi.RoiKernels;
import org.mvd265.internal.gpu.opencl.Device;
import org.mvd265.internal.gpu.opencl.DeviceOptions;
import org.mvd265.internal.gpu.opencl.OpenClAnalyzer;
import org.mvd265.internal.gpu.opencl.OpenClRoiKernels;
import org.mvd265.internal.gpu.opencl.Profile;

/**
 * Times each kernel on each back end.
 *
 * @param patience how long each is repeated for
 */
public record KernelTimer(Footage footage, Duration patience) {
    private static final int MIN_CALLS = 6;

    /** With no device, only the CPU's back ends are timed. */
    public List<KernelTime> measure(@Nullable Device device) {
        Map<String, OnDevice> cpu = onCpu(true);
        Map<String, OnDevice> scalar = onCpu(false);
        Map<String, OnDevice> opencl = device == null ? Map.of() : onDevice(device);
        List<KernelTime> times = new ArrayList<>();
        cpu.forEach((kernel, time) -> times.add(new KernelTime(
                kernel, Objects.requireNonNull(scalar.get(kernel)).call(), time.call(), opencl.get(kernel))));
        return times;
    }

    private Map<String, OnDevice> onCpu(boolean vectorised) {
        try (Analyzer analyzer = vectorised ? Analyzers.cpu() : Analyzers.scalar()) {
            return time(analyzer, new CpuRoiKernels(footage.width(), footage.height(), vectorised), new Profile());
        }
    }

    private Map<String, OnDevice> onDevice(Device device) {
        Profile profile = new Profile();
        DeviceOptions options = DeviceOptions.defaults().withProfile(profile);
        try (Analyzer analyzer = new OpenClAnalyzer(device, options);
                OpenClRoiKernels roi = new OpenClRoiKernels(device, options, footage.width(), footage.height())) {
            return time(analyzer, roi, profile);
        }
    }

    private Map<String, OnDevice> time(Analyzer analyzer, RoiKernels roi, Profile profile) {
        Map<String, OnDevice> times = new LinkedHashMap<>();
        Workload.of(footage, analyzer, roi).forEach((kernel, call) -> times.put(kernel, median(call, profile)));
        return times;
    }

    /** The first call may compile, and is left out of the time allowed; the first half of the rest warms up. */
    private OnDevice median(Runnable call, Profile profile) {
        call.run();
        List<OnDevice> samples = new ArrayList<>();
        long end = System.nanoTime() + patience.toNanos();
        while (samples.size() < MIN_CALLS || System.nanoTime() < end) {
            long kernels = profile.launches().nanos();
            long transfers = profile.transfers().nanos();
            long start = System.nanoTime();
            call.run();
            long nanos = System.nanoTime() - start;
            samples.add(new OnDevice(
                    nanos / 1e6,
                    (profile.launches().nanos() - kernels) / 1e6,
                    (profile.transfers().nanos() - transfers) / 1e6));
        }
        List<OnDevice> warm = samples.subList(samples.size() / 2, samples.size());
        warm.sort(Comparator.comparingDouble(OnDevice::call));
        return warm.get(warm.size() / 2);
    }
}

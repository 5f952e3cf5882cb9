package org.mvd265.internal.bench.report;

import static org.mvd265.internal.bench.report.Sheet.figure;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.mvd265.internal.bench.projection.Projection;
import org.mvd265.internal.bench.rd.RdCurve;
import org.mvd265.internal.bench.rd.RdCurve.Measure;
import org.mvd265.internal.bench.speed.EncodeTime;
import org.mvd265.internal.bench.speed.KernelTime;
import org.mvd265.internal.bench.speed.KernelTime.OnDevice;

/** The tables of one result. */
final class Sheets {
    private static final OnDevice NO_DEVICE = new OnDevice(Double.NaN, Double.NaN, Double.NaN);

    /** For each preset of the device, the one that compresses alike. */
    private static final Map<String, String> CPU_PRESETS = Map.of("gpu", "medium", "gpu-slow", "slow");

    private Sheets() {}

    static Sheet kernels(BenchResult result) {
        List<List<String>> rows = new ArrayList<>();
        for (KernelTime time : result.kernels()) {
            OnDevice opencl = onDevice(time);
            rows.add(List.of(
                    time.kernel(),
                    figure(time.scalar(), 3),
                    figure(time.cpu(), 3),
                    figure(opencl.call(), 3),
                    figure(opencl.device(), 3),
                    figure(opencl.transfer(), 3),
                    figure(time.cpu() / opencl.call(), 2)));
        }
        return new Sheet(
                "Kernels",
                "Milliseconds a call. Device and transfer are the parts of opencl, by profiling events.",
                1,
                List.of("kernel", "scalar", "cpu", "opencl", "device", "transfer", "speed over cpu"),
                rows);
    }

    static OnDevice onDevice(KernelTime time) {
        return time.opencl() == null ? NO_DEVICE : time.opencl();
    }

    static Sheet encodes(BenchResult result) {
        List<List<String>> rows = new ArrayList<>();
        for (EncodeTime time : result.encodes()) {
            double cpu = secondsOnCpu(result, time.settings());
            rows.add(List.of(
                    time.settings(),
                    time.backend(),
                    figure(result.input().frames() / time.seconds(), 2),
                    figure(cpu / time.seconds(), 2),
                    figure(100 * time.waitSeconds() / time.seconds(), 1),
                    figure(secondsOnCpu(result, CPU_PRESETS.getOrDefault(time.settings(), "")) / time.seconds(), 2)));
        }
        return new Sheet(
                "Whole encodes",
                "In a warm JVM. Replay takes the device's results from memory: a projection of the most that a GPU"
                        + " can give. The CPU preset of gpu is medium, and that of gpu-slow is slow.",
                2,
                List.of(
                        "settings",
                        "back end",
                        "frames/s",
                        "speed over cpu",
                        "waiting for analysis %",
                        "over its CPU preset"),
                rows);
    }

    private static double secondsOnCpu(BenchResult result, String settings) {
        return result.encodes().stream()
                .filter(time ->
                        time.settings().equals(settings) && time.backend().equals("cpu"))
                .mapToDouble(EncodeTime::seconds)
                .findFirst()
                .orElse(Double.NaN);
    }

    static Sheet scaling(BenchResult result) {
        return new Sheet(
                "Projection for more cores",
                "This machine's job times, replayed by the scheduler's rules."
                        + " Shared caches and memory are taken to keep up.",
                2,
                List.of("settings", "device", "cores", "frames/s", "over one core", "caller's share %", "pauses %"),
                result.scaling().stream()
                        .map(row -> List.of(
                                row.settings(),
                                row.device(),
                                figure(row.cores(), 0),
                                figure(result.input().frames() / row.seconds(), 2),
                                figure(row.speedUp(), 2),
                                figure(100 * row.callerShare(), 1),
                                figure(100 * row.pauseSeconds() / row.seconds(), 1)))
                        .toList());
    }

    static Sheet projections(BenchResult result) {
        return new Sheet(
                "Projection for a GPU",
                "Counted, not timed: three 1920x1088 views with depth, on a GPU of " + Projection.GPU + ".",
                1,
                List.of(
                        "settings",
                        "operations/sample",
                        "bytes/sample",
                        "launches/picture",
                        "waits/picture",
                        "frames/s"),
                result.projections().stream()
                        .map(row -> List.of(
                                row.settings(),
                                figure(row.allOperations(), 0),
                                figure(row.bytes(), 1),
                                figure(row.launches(), 1),
                                figure(row.waits(), 1),
                                figure(row.framesPerSecond(), 1)))
                        .toList());
    }

    static Sheet operations(BenchResult result) {
        List<List<String>> rows = new ArrayList<>();
        result.projections().forEach(row -> row.operations()
                .forEach((kernel, count) -> rows.add(List.of(row.settings(), kernel, figure(count, 1)))));
        return new Sheet(
                "Operations by kernel",
                "By Oclgrind, on cuts of the encode's tasks.",
                2,
                List.of("settings", "kernel", "operations/sample"),
                rows);
    }

    /** The first curve is the anchor. */
    static Sheet bdRates(List<RdCurve> curves) {
        List<List<String>> rows = new ArrayList<>();
        for (RdCurve curve : curves) {
            List<String> row = new ArrayList<>(List.of(curve.name()));
            for (Measure measure : Measure.values()) {
                row.add(figure(curve.bdRate(curves.get(0), measure).orElse(Double.NaN), 2));
            }
            row.add(figure(curves.get(0).seconds() / curve.seconds(), 2));
            rows.add(row);
        }
        return new Sheet(
                "BD-rate",
                "Percent more bits than the first row for the same luma PSNR. Blank where the curves do not overlap."
                        + " Speed sets our warm JVM against the others' whole processes.",
                1,
                List.of("encoder", "base texture", "all textures", "synthesised views", "relative speed"),
                rows);
    }

    static Sheet machine(BenchResult result) {
        List<List<String>> rows = new ArrayList<>();
        rows.add(List.of("input", result.input().description()));
        result.machine().forEach((name, value) -> rows.add(List.of(name, String.valueOf(value))));
        return new Sheet("Hardware and versions", "", 2, List.of("", ""), rows);
    }
}

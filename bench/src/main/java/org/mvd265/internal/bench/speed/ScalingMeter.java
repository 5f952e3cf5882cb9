package org.mvd265.internal.bench.speed;

import java.io.IOException;
import java.lang.management.GarbageCollectorMXBean;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.mvd265.api.encode.Backend;
import org.mvd265.api.encode.EncoderSettings;
import org.mvd265.internal.bench.common.Encode;
import org.mvd265.internal.bench.common.Footage;
import org.mvd265.internal.bench.common.Placements;
import org.mvd265.internal.bench.common.Tuning;
import org.mvd265.internal.bench.projection.Projection;
import org.mvd265.internal.host.device.Backends;
import org.mvd265.internal.host.device.Placement;
import org.mvd265.internal.host.engine.PipelineEncoder;

/**
 * Projects the speed on any number of cores. The encoder plans for that many threads and runs on this machine's, and
 * the recorded jobs are replayed.
 *
 * @param rounds how often each is recorded; the quickest counts
 */
public record ScalingMeter(Footage footage, List<Integer> cores, int rounds, Consumer<String> progress) {
    /** The pictures and their samples in a frame of the {@link Projection}. */
    private static final double PROJECTED_SAMPLES = 6.0 * 1920 * 1088;

    private record Device(String name, int threads, Function<JobTrace, Placement> placement) {}

    /** A preset that searches on a device gets an instant one, and also the projected GPU if that is given. */
    public List<Scaling> measure(Tuning tuning, @Nullable Projection gpu) throws IOException {
        EncoderSettings widest =
                tuning.settingsFor(footage).threads(Collections.max(cores)).build();
        progress.accept(tuning.name() + ", warming up");
        if (!Backends.isForGpu(widest.preset())) {
            Encode.traced(footage, widest, Placements.of(Backend.CPU), newTrace(tuning));
            return measure(tuning, new Device(Scaling.NO_DEVICE, 0, trace -> Placements.of(Backend.CPU)));
        }
        Placement cpu = Placements.of(Backend.CPU);
        ReplayAnalyzer recorder = new ReplayAnalyzer(cpu.analyzer());
        Encode.traced(footage, widest, Placements.wrap(cpu, inner -> recorder), newTrace(tuning));
        List<Scaling> rows = new ArrayList<>(measure(tuning, replayed(Scaling.INSTANT, cpu, recorder, 0)));
        if (gpu != null) {
            double nanos = 1e9 / gpu.framesPerSecond() * footage.width() * footage.height() / PROJECTED_SAMPLES;
            rows.addAll(measure(tuning, replayed(Scaling.PROJECTED, cpu, recorder, (long) Math.ceil(nanos))));
        }
        return rows;
    }

    private static Device replayed(String name, Placement cpu, ReplayAnalyzer recorder, long pictureNanos) {
        return new Device(
                name,
                PipelineEncoder.DEVICE_THREADS,
                trace -> Placements.wrap(cpu, inner -> new RoundTrips(recorder.replay(), trace, pictureNanos)));
    }

    private List<Scaling> measure(Tuning tuning, Device device) throws IOException {
        List<Scaling> rows = new ArrayList<>();
        for (int count : cores) {
            List<Scaling> tries = new ArrayList<>();
            for (int round = 0; round < rounds; round++) {
                progress.accept(tuning.name() + " as on " + count + (count == 1 ? " core" : " cores"));
                tries.add(project(tuning, device, count));
            }
            rows.add(Collections.min(tries, Comparator.comparingDouble(Scaling::seconds)));
        }
        return rows;
    }

    private Scaling project(Tuning tuning, Device device, int count) throws IOException {
        EncoderSettings settings = tuning.settingsFor(footage).threads(count).build();
        double pausedBefore = pausedSeconds();
        JobTrace trace = newTrace(tuning);
        Encode.traced(footage, settings, device.placement.apply(trace), trace);
        trace.end();
        double paused = pausedSeconds() - pausedBefore;
        return new Scaling(
                tuning.name(),
                device.name,
                count,
                Replay.nanos(trace, count, device.threads) / 1e9 + paused,
                Replay.nanos(trace, 1, device.threads) / 1e9 + paused,
                paused,
                (double) trace.callerNanos() / trace.workNanos());
    }

    private JobTrace newTrace(Tuning tuning) {
        return new JobTrace(
                ManagementFactory.getThreadMXBean()::getCurrentThreadCpuTime,
                tuning.settingsFor(footage).build().threads());
    }

    /**
     * Full collections are left out. An encoder pools its pictures, so they come only while a process's heap first
     * grows, and here to clear away earlier encodes.
     */
    private static double pausedSeconds() {
        return ManagementFactory.getGarbageCollectorMXBeans().stream()
                        .filter(collector -> !collector.getName().matches(".*(MarkSweep|Old|Cycles|Concurrent).*"))
                        .mapToLong(GarbageCollectorMXBean::getCollectionTime)
                        .sum()
                / 1e3;
    }
}

package org.mvd265.internal.bench.speed;

import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.mvd265.api.encode.Backend;
import org.mvd265.api.encode.EncoderSettings;
import org.mvd265.internal.bench.common.Encode;
import org.mvd265.internal.bench.common.Footage;
import org.mvd265.internal.bench.common.Placements;
import org.mvd265.internal.bench.common.Tuning;
import org.mvd265.internal.gpu.opencl.DeviceOptions;
import org.mvd265.internal.gpu.opencl.Profile;
import org.mvd265.internal.host.device.Backends;
import org.mvd265.internal.host.device.Placement;

/**
 * Times whole encodes.
 *
 * @param rounds how often each is run; the quickest counts
 */
public record EncodeTimer(Footage footage, int rounds, Consumer<String> progress) {
    /** Each tuning on each back end, and with the analysis replayed. */
    public List<EncodeTime> measure(List<Tuning> tunings, List<Backend> backends) throws IOException {
        List<EncodeTime> times = new ArrayList<>();
        for (Tuning tuning : tunings) {
            times.addAll(measure(
                    tuning,
                    backends.stream()
                            .filter(backend -> backend != Backend.SCALAR)
                            .toList()));
        }
        // Last, since the JIT compiles worse code for the others once it has seen both kinds of kernel.
        for (Tuning tuning : backends.contains(Backend.SCALAR) ? tunings : List.<Tuning>of()) {
            Map<String, EncodeTime> best = new LinkedHashMap<>();
            for (int round = 0; round < rounds; round++) {
                keep(run(tuning, "scalar", Placements.of(Backend.SCALAR), null), best);
            }
            times.addAll(best.values());
        }
        return times;
    }

    /** The back ends take turns, so that a change in the machine's load falls on all alike. */
    private List<EncodeTime> measure(Tuning tuning, List<Backend> backends) throws IOException {
        EncoderSettings settings = tuning.settingsFor(footage).build();
        Placement cpu = Placements.of(Backend.CPU);
        ReplayAnalyzer recorder = new ReplayAnalyzer(cpu.analyzer());
        progress.accept(tuning.name() + ", warming up");
        Encode.of(footage, settings, Placements.wrap(cpu, inner -> recorder));
        Map<String, EncodeTime> best = new LinkedHashMap<>();
        for (int round = 0; round < rounds; round++) {
            for (Backend backend : backends) {
                keep(run(tuning, backend, settings.device()), best);
            }
            keep(run(tuning, EncodeTime.REPLAY, Placements.wrap(cpu, inner -> recorder.replay()), null), best);
        }
        return List.copyOf(best.values());
    }

    private EncodeTime run(Tuning tuning, Backend backend, int device) throws IOException {
        Profile profile = new Profile();
        Placement placement = Placements.of(
                backend,
                backend == Backend.CPU ? Backends.ANY_DEVICE : device,
                DeviceOptions.defaults().withProfile(profile));
        String name = backend.name().toLowerCase(Locale.ROOT);
        return run(tuning, name, placement, placement.device() == null ? null : profile);
    }

    private EncodeTime run(Tuning tuning, String backend, Placement placement, @Nullable Profile profile)
            throws IOException {
        progress.accept(tuning.name() + " on " + backend);
        Encode encode = Encode.of(footage, tuning.settingsFor(footage).build(), placement);
        Map<String, Double> stages = new LinkedHashMap<>();
        encode.statistics().stageTimes().forEach((stage, time) -> stages.put(stage, time.toNanos() / 1e9));
        double wait = encode.statistics().analysisWait().toNanos() / 1e9;
        DeviceLoad load = profile == null ? null : DeviceLoad.of(encode, profile);
        return new EncodeTime(tuning.name(), backend, encode.seconds(), wait, stages, load);
    }

    private static void keep(EncodeTime time, Map<String, EncodeTime> best) {
        best.merge(time.backend(), time, (old, fresh) -> old.seconds() <= fresh.seconds() ? old : fresh);
    }
}

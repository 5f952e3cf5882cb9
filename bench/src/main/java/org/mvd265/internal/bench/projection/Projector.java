package org.mvd265.internal.bench.projection;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.Supplier;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import org.mvd265.api.encode.Backend;
import org.mvd265.internal.bench.common.Encode;
import org.mvd265.internal.bench.common.Footage;
import org.mvd265.internal.bench.common.Placements;
import org.mvd265.internal.bench.common.Tuning;
import org.mvd265.internal.bench.validate.KernelCase;
import org.mvd265.internal.bench.validate.KernelKind;
import org.mvd265.internal.bench.validate.KernelRunner;
import org.mvd265.internal.bench.validate.WatchedAnalyzer;
import org.mvd265.internal.core.analysis.Analyzer;
import org.mvd265.internal.core.analysis.Task;
import org.mvd265.internal.core.field.Tile;
import org.mvd265.internal.gpu.opencl.Device;
import org.mvd265.internal.gpu.opencl.DeviceOptions;
import org.mvd265.internal.gpu.opencl.OpenClAnalyzer;
import org.mvd265.internal.gpu.opencl.Profile;
import org.mvd265.internal.host.device.Placement;

/**
 * Makes a {@link Projection} from one encode. Bytes, launches and waits are counted in full, on any device. The
 * simulator is too slow for that, so operations are counted on cuts of some of the tasks. A cut lacks what moves into
 * it, which makes its search longer: the count errs high.
 */
public final class Projector implements WatchedAnalyzer.Watcher {
    private static final int PROPOSAL_CUTS = 24;
    private static final int OTHER_CUTS = 3;

    /** These run once for each picture that is given to the device, rather than for each task. */
    private static final Set<String> LOADING = Set.of("halve", "interpolate");

    private final Map<KernelKind, List<KernelCase>> cuts = new EnumMap<>(KernelKind.class);
    private final Random random = new Random(1);
    private final LongAdder loaded = new LongAdder();
    private final LongAdder held = new LongAdder();

    private Projector() {}

    /** Refuses a machine on which the operations cannot be counted. */
    public static void check() {
        if (Oclgrind.driver().isEmpty()) {
            throw new IllegalArgumentException(
                    "--project counts operations with Oclgrind: install it (Debian: oclgrind)");
        }
    }

    public static Projection project(Footage footage, Tuning tuning, Device device) throws IOException {
        Projector projector = new Projector();
        Profile profile = new Profile();
        Placement placement = Placements.on(device, DeviceOptions.defaults().withProfile(profile));
        Encode.of(
                footage,
                tuning.settingsFor(footage).build(),
                Placements.wrap(placement, inner -> new WatchedAnalyzer(inner, projector)));
        double pictures = (double) footage.frames() * footage.format().layers();
        double bytes = profile.transfers().bytes() / (pictures * footage.width() * footage.height());
        return new Projection(
                tuning.name(),
                projector.operations(pictures),
                bytes,
                profile.launches().count() / pictures,
                profile.waits() / pictures);
    }

    @Override
    public void loaded() {
        loaded.increment();
    }

    @Override
    public void held() {
        held.increment();
    }

    /** The analysis needs a larger cut, or its coarsest scale would fill little of a tile. */
    @Override
    public synchronized void finished(Task task, Supplier<KernelCase> input) {
        int rows = task instanceof Task.Propose ? Tile.SIZE : 4 * Tile.SIZE;
        KernelCase cut = input.get().cropped(start(task.width(), 2 * rows), start(task.height(), rows), 2 * rows, rows);
        cuts.computeIfAbsent(cut.kernel(), kind -> new ArrayList<>()).add(cut);
    }

    private int start(int size, int length) {
        return Tile.SIZE * random.nextInt(Math.max(0, size - length) / Tile.SIZE + 1);
    }

    /** Per sample, by kernel. */
    private Map<String, Double> operations(double pictures) throws IOException {
        Map<String, Double> operations = new TreeMap<>();
        for (Map.Entry<KernelKind, List<KernelCase>> kind : cuts.entrySet()) {
            boolean proposal = kind.getKey() == KernelKind.PROPOSAL;
            List<KernelCase> chosen = choose(kind.getValue(), proposal ? PROPOSAL_CUTS : OTHER_CUTS);
            double tasks = kind.getValue().size() / pictures / samples(chosen, input -> 1);
            double planes = (proposal ? held : loaded).sum()
                    / pictures
                    / samples(chosen, input -> input.planes().size() - (proposal ? 1 : 0));
            Oclgrind.count(chosen)
                    .forEach((kernel, count) ->
                            operations.putIfAbsent(kernel, count * (LOADING.contains(kernel) ? planes : tasks)));
            if (proposal) {
                // A reference has a border, which is far more of a cut than of a picture.
                double borders = heldShare(1920, 1088)
                        / heldShare(chosen.get(0).width(), chosen.get(0).height());
                operations.computeIfPresent("interpolate", (kernel, count) -> count * borders);
            }
        }
        return operations;
    }

    private static double heldShare(int width, int height) {
        return (double) OpenClAnalyzer.heldSamples(width, height) / (width * height);
    }

    private static double samples(List<KernelCase> cases, ToIntFunction<KernelCase> planes) {
        return cases.stream()
                .mapToDouble(input -> (double) input.width() * input.height() * planes.applyAsInt(input))
                .sum();
    }

    /** Evenly from the quietest to the busiest, so that a few stand for all. */
    private static List<KernelCase> choose(List<KernelCase> all, int most) {
        Map<KernelCase, Long> busyness = new IdentityHashMap<>();
        try (Analyzer cpu = Placements.of(Backend.CPU).analyzer()) {
            all.forEach(input -> busyness.put(
                    input,
                    KernelRunner.run(cpu, input).results().stream()
                            .flatMapToInt(IntStream::of)
                            .distinct()
                            .count()));
        }
        List<KernelCase> sorted = all.stream()
                .sorted(Comparator.comparingLong(input -> busyness.getOrDefault(input, 0L)))
                .toList();
        int count = Math.min(most, all.size());
        return IntStream.range(0, count)
                .mapToObj(i -> sorted.get((2 * i + 1) * all.size() / (2 * count)))
                .toList();
    }
}

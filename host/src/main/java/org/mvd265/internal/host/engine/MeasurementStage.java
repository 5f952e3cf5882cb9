package org.mvd265.internal.host.engine;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.mvd265.api.encode.DepthTolerance;
import org.mvd265.api.encode.View;
import org.mvd265.api.media.Camera;
import org.mvd265.api.media.DepthRepresentation;
import org.mvd265.api.media.Frame;
import org.mvd265.api.media.Measurements;
import org.mvd265.internal.core.measured.Bound;
import org.mvd265.internal.core.measured.MeasurementEncoder;
import org.mvd265.internal.core.measured.MeasurementSei;
import org.mvd265.internal.core.render.HoleFilling;
import org.mvd265.internal.host.coding.Worker;
import org.mvd265.internal.host.lookahead.PlannedAu;
import org.mvd265.internal.host.plan.PicturePlan;
import org.mvd265.internal.host.schedule.Job;
import org.mvd265.internal.host.schedule.JobGraph;
import org.mvd265.internal.host.schedule.Stage;

/**
 * Codes the measurements of depth beside its pictures. Each frame builds on the one that is shown before it, so a
 * view's jobs run in output order, while its pictures are coded in another.
 */
final class MeasurementStage {
    /** Decoders take a NAL unit of 64 MiB. */
    private static final int MAX_BYTES = 63 << 20;

    private final Sequence sequence;
    private final JobGraph<Worker> graph;

    /** By view; those that have measurements. */
    private final Map<Integer, Chain> chains = new TreeMap<>();

    private int frames;

    private static final class Chain {
        final MeasurementEncoder encoder;
        final Map<Integer, Measurements> sources = new HashMap<>();
        final Map<Integer, Job<Worker>> jobs = new HashMap<>();
        final Map<Integer, Result> results = new ConcurrentHashMap<>();
        List<Job<Worker>> latest = List.of();

        Chain(Bound bound) {
            encoder = new MeasurementEncoder(bound);
        }
    }

    /** The NAL unit, and the values as they decode if the listener wants them. */
    @SuppressWarnings("ArrayRecordComponent")
    private record Result(byte[] unit, @Nullable Measurements decoded) {}

    MeasurementStage(Sequence sequence, JobGraph<Worker> graph) {
        this.sequence = sequence;
        this.graph = graph;
    }

    boolean covers(int layer) {
        return sequence.format.isDepth(layer) && chains.containsKey(sequence.format.viewOf(layer));
    }

    /** Keeps the next access unit's measurements, and returns the views whose pictures are to be coded. */
    List<View> take(List<View> views, List<Camera> cameras) {
        DepthTolerance tolerance = sequence.settings.depthTolerance().orElse(null);
        if (tolerance == null) {
            return views;
        }
        DepthRepresentation depth = Tolerances.checked(tolerance, sequence.settings);
        List<Frame> maps =
                views.stream().map(view -> requireNonNull(view.depth())).toList();
        // A view without any beside one that has them shows borrowed depth, which nobody measured.
        boolean levelsAlone = maps.stream().allMatch(map -> map.measurements().isEmpty());
        List<View> coded = new ArrayList<>();
        for (int view = 0; view < views.size(); view++) {
            Frame map = maps.get(view);
            if (map.measurements().isPresent() || chains.containsKey(view) || (levelsAlone && frames == 0)) {
                Measurements source = copyOf(map, DepthAnnouncer.ofView(sequence, depth, cameras.get(view)));
                chain(view, Tolerances.bound(tolerance, depth, (double) map.width() / source.width()))
                        .sources
                        .put(frames, source);
            }
            // A hole's rim would cost bits, and every renderer would have to fill it.
            Frame filled = depth.holes() ? HoleFilling.withoutHoles(map) : map;
            coded.add(
                    new View(views.get(view).texture(), filled, views.get(view).camera()));
        }
        frames++;
        return coded;
    }

    private Chain chain(int view, Bound bound) {
        if (frames > 0 && !chains.containsKey(view)) {
            throw new IllegalArgumentException("view " + view + "'s depth has measurements, but its first had none");
        }
        return chains.computeIfAbsent(view, key -> new Chain(bound));
    }

    private static Measurements copyOf(Frame map, DepthRepresentation depth) {
        Measurements own = map.measurements().orElse(null);
        if (own == null) {
            return new Measurements(map.width(), map.height(), depth.values(map));
        }
        if (Math.max(own.width(), own.height()) > MeasurementSei.MAX_SIDE) {
            throw new IllegalArgumentException("measurements of " + own.width() + "x" + own.height()
                    + " are beyond the limit of " + MeasurementSei.MAX_SIDE + " a side");
        }
        return new Measurements(own.width(), own.height(), own.values().clone());
    }

    /** Starts on a group of pictures, now that its random access points are known. */
    void submit(List<PlannedAu> group) {
        group.stream()
                .map(PlannedAu::plan)
                .sorted(Comparator.comparingInt(PicturePlan::frame))
                .forEach(plan -> chains.forEach((view, chain) -> submit(chain, plan, 2 * view + 1)));
    }

    private void submit(Chain chain, PicturePlan plan, int layer) {
        Measurements source = requireNonNull(chain.sources.remove(plan.frame()));
        Job<Worker> job = graph.submit(Stage.MEASUREMENTS, chain.latest, worker -> {
            MeasurementEncoder.Coded coded = chain.encoder.encode(source, plan.isRandomAccessPoint());
            if (coded.message().payload.length > MAX_BYTES) {
                throw new IllegalArgumentException("the depth of frame " + plan.frame()
                        + " takes more than the limit of 63 MiB; allow a larger maximum depth error");
            }
            chain.results.put(
                    plan.frame(),
                    new Result(
                            DepthAnnouncer.prefixSei(layer, List.of(coded.message())),
                            sequence.settings.reconstruction() ? coded.decoded() : null));
        });
        chain.jobs.put(plan.frame(), job);
        chain.latest = List.of(job);
    }

    /** Waits for a finished unit's measurements, and adds them to its depth pictures. */
    void addTo(UnitInFlight unit) {
        int frame = unit.au.plan().frame();
        chains.forEach((view, chain) -> {
            graph.await(requireNonNull(chain.jobs.remove(frame)));
            Result result = requireNonNull(chain.results.remove(frame));
            int layer = 2 * view + 1;
            unit.results[layer] = unit.results[layer].after(result.unit);
            if (result.decoded != null) {
                unit.cropped[layer].setMeasurements(result.decoded);
            }
        });
    }
}

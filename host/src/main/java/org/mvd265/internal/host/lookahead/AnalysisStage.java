package org.mvd265.internal.host.lookahead;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.DoubleSupplier;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mvd265.internal.core.analysis.Analyzer;
import org.mvd265.internal.core.analysis.Task;
import org.mvd265.internal.core.dsp.Dsp;
import org.mvd265.internal.core.field.VectorField;
import org.mvd265.internal.host.plan.PicturePlan;
import org.mvd265.internal.host.schedule.Job;
import org.mvd265.internal.host.schedule.JobGraph;
import org.mvd265.internal.host.schedule.Stage;

/**
 * Runs the analysis of source pictures as jobs. Depth is not searched: it moves with its texture.
 *
 * @param <W> the scratch of the graph's threads, which these jobs do not use
 */
public final class AnalysisStage<W> {
    private final Analyzer analyzer;
    private final JobGraph<W> graph;
    private final Wanted wanted;
    private final AnalysisPlan plan;

    /** The access units whose pyramids are held, by frame. */
    private final Map<Integer, Loaded<W>> loaded = new HashMap<>();

    /** By frame: the job that releases an access unit's pyramids, until its pictures are recycled. */
    private final Map<Integer, Job<W>> releasing = new HashMap<>();

    /** The jobs that {@link #afterAll} has not gathered yet. */
    private final List<Job<W>> running = new ArrayList<>();

    /** For the depth that is coded. */
    final Dsp dsp;

    final History history = new History();
    private final ChangeMeter changes;
    private final TemporalFilterPlanner filterPlanner;
    private final ArrayDeque<Comparison> comparisons = new ArrayDeque<>();
    private @Nullable Comparison latest;
    private long waitedNanos;

    /** The size of the pictures, and what is needed of them besides their motion and disparity. */
    public record Wanted(
            int width,
            int height,
            boolean motionPerView,
            int disparityLayers,
            int filterReach,
            boolean changes,
            boolean depthStatistics,
            boolean homogeneity,
            boolean costs) {}

    private record Loaded<W>(AuPyramids pyramids, Job<W> built, List<Job<W>> users) {}

    /** A base view against the one before it. Each field is set by the job above it. */
    @SuppressWarnings("NullAway.Init")
    private final class Comparison {
        int frame;
        Job<W> built;
        ChangeMeter.Kept picture;
        Job<W> compared;
        Change change;
    }

    public AnalysisStage(Analyzer analyzer, Dsp dsp, JobGraph<W> graph, Wanted wanted) {
        this.analyzer = analyzer;
        this.graph = graph;
        this.dsp = dsp;
        this.wanted = wanted;
        plan = new AnalysisPlan(wanted, frame -> loaded(frame).pyramids);
        changes = new ChangeMeter(analyzer, wanted.width, wanted.height);
        filterPlanner = new TemporalFilterPlanner(analyzer, dsp, history, wanted);
    }

    /** Starts comparing an access unit with the one before. Access units come in output order. */
    void compare(SourceAu au) {
        if (!wanted.changes) {
            return;
        }
        Comparison before = latest;
        Comparison own = new Comparison();
        own.frame = au.frame();
        own.built =
                submit(List.of(), () -> own.picture = changes.keep(au.views().get(0).texture));
        own.compared = own.built;
        if (before != null) {
            VectorField field = plan.fieldToPrevious(own.frame);
            own.compared = submit(
                    List.of(own.built, before.built),
                    () -> own.change = changes.measure(own.picture, before.picture, field));
            submit(List.of(own.compared, before.compared), () -> changes.release(before.picture));
            comparisons.add(own);
        }
        latest = own;
    }

    /** Completes the {@link #history} up to a frame. */
    void compareUpTo(int frame) {
        while (!comparisons.isEmpty() && comparisons.getFirst().frame <= frame) {
            Comparison first = comparisons.removeFirst();
            await(first.compared);
            history.add(first.frame, first.change);
        }
    }

    /**
     * Once a group is weighed, filters those of its pictures that gain by it. {@code held} are all access units, by
     * frame.
     */
    void temporalFilter(List<PlannedAu> group, Map<Integer, SourceAu> held, DoubleSupplier qp, Job<W> weighed) {
        compareUpTo(group.get(0).plan().frame() + TemporalFilterPlanner.REACH);
        group.forEach(au -> filterPlanner.plan(au.source(), held, qp).forEach(work -> submit(List.of(weighed), work)));
    }

    /** Starts the analysis of a group: for a device all at once, and else access unit by access unit, to hold less. */
    void analyse(List<PlannedAu> group) {
        compareUpTo(group.get(0).plan().frame());
        plan.startGroup();
        int step = analyzer.prefersBatches() ? group.size() : 1;
        List<Job<W>> searched = List.of();
        for (int first = 0; first < group.size(); first += step) {
            searched = analysePart(group.subList(first, first + step), searched);
        }
    }

    /** Takes the latest searches, whose vectors homogeneity reads too, and returns its own. */
    private List<Job<W>> analysePart(List<PlannedAu> part, List<Job<W>> searchedBefore) {
        part.forEach(this::load);
        List<Loaded<W>> read = part.stream()
                .flatMap(au -> Stream.concat(Stream.of(au.plan().frame()), au.plan().references().stream()))
                .distinct()
                .map(this::loaded)
                .toList();
        List<Job<W>> searches = run(
                part.stream().flatMap(au -> plan.searches(au).stream()).toList(),
                read.stream().map(Loaded::built).toList());
        List<Job<W>> searched =
                Stream.concat(searchedBefore.stream(), searches.stream()).toList();
        List<Job<W>> measures = run(
                part.stream().flatMap(au -> plan.measures(au).stream()).toList(),
                Stream.concat(searched.stream(), read.stream().map(Loaded::built))
                        .toList());
        for (PlannedAu au : part) {
            AuPyramids pyramids = loaded(au.plan().frame()).pyramids;
            if (au.source().views().size() > 1 && plan.searchesDisparity(au)) {
                onHost(searches, () -> pyramids.restoreVectors(au.source()));
            }
        }
        for (Loaded<W> au : read) {
            au.users.addAll(searches);
            au.users.addAll(measures);
        }
        releaseUnless(part.get(part.size() - 1).plan());
        return searches.isEmpty() ? searchedBefore : searches;
    }

    private void load(PlannedAu au) {
        AuPyramids pyramids = new AuPyramids(au.source().views().size());
        Job<W> built = submit(List.of(), () -> pyramids.load(analyzer, au, plan));
        loaded.put(au.plan().frame(), new Loaded<>(pyramids, built, new ArrayList<>(List.of(built))));
    }

    private List<Job<W>> run(List<Supplier<Task>> tasks, List<Job<W>> after) {
        if (analyzer.prefersBatches() && !tasks.isEmpty()) {
            return List.of(submit(
                    after, () -> analyzer.run(tasks.stream().map(Supplier::get).toList())));
        }
        return tasks.stream()
                .map(task -> submit(after, () -> analyzer.run(task.get())))
                .toList();
    }

    /** Pyramids are held only while the pictures after this one may refer to them. */
    private void releaseUnless(PicturePlan last) {
        loaded.entrySet().removeIf(entry -> {
            boolean unused = entry.getKey() != last.frame() && !last.kept().contains(entry.getKey());
            if (unused) {
                releasing.put(entry.getKey(), submit(entry.getValue().users, entry.getValue().pyramids::release));
            }
            return unused;
        });
    }

    /** A job that follows all that was started. */
    Job<W> afterAll(Runnable work) {
        Job<W> job = graph.submit(Stage.LOOKAHEAD, running, scratch -> work.run());
        running.clear();
        running.add(job);
        return job;
    }

    /** Starts work of the lookahead that needs no back end. */
    Job<W> onHost(List<Job<W>> after, Runnable work) {
        Job<W> job = graph.submit(Stage.LOOKAHEAD, after, scratch -> work.run());
        running.add(job);
        return job;
    }

    JobGraph<W> graph() {
        return graph;
    }

    /**
     * Takes back what was found in an access unit that is coded, and returns whether its pictures are free. They are
     * not while its pyramids are held, since the CPU would build those anew if the device failed.
     */
    boolean recycle(SourceAu au) {
        Job<W> released = releasing.get(au.frame());
        if (released == null || !graph.isDone(released)) {
            return false;
        }
        releasing.remove(au.frame());
        plan.recycle(au);
        filterPlanner.recycle(au);
        return true;
    }

    public long waitedNanos() {
        return waitedNanos;
    }

    private Job<W> submit(List<Job<W>> after, Runnable work) {
        Job<W> job = graph.submit(Stage.ANALYSIS, after, scratch -> work.run());
        running.add(job);
        return job;
    }

    void await(Job<W> job) {
        long start = System.nanoTime();
        graph.await(job);
        waitedNanos += System.nanoTime() - start;
    }

    private Loaded<W> loaded(int frame) {
        return Objects.requireNonNull(loaded.get(frame));
    }
}

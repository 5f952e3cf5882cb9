package org.mvd265.internal.host.lookahead;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mvd265.api.media.Frame;
import org.mvd265.internal.core.analysis.Analyzer;
import org.mvd265.internal.core.analysis.DepthStatistics;
import org.mvd265.internal.core.analysis.Homogeneity;
import org.mvd265.internal.core.analysis.MotionNeighbourhood;
import org.mvd265.internal.core.analysis.MotionNeighbourhood.Field;
import org.mvd265.internal.core.analysis.Pyramid;
import org.mvd265.internal.core.analysis.SearchRange;
import org.mvd265.internal.core.analysis.VectorField;
import org.mvd265.internal.core.memory.Pool;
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
    /** For a reference at most two pictures away. */
    private static final SearchRange NEAR = new SearchRange(64, 32);

    private final Analyzer analyzer;
    private final JobGraph<W> graph;
    private final Wanted wanted;
    private final Pool<VectorField> fields;

    /** The instants whose pyramids are held, by frame. */
    private final Map<Integer, Loaded<W>> loaded = new HashMap<>();

    private final List<Job<W>> running = new ArrayList<>();
    private final CutDetector cuts;
    private final ArrayDeque<Job<W>> comparisons = new ArrayDeque<>();
    private long waitedNanos;

    /** The size of the pictures, and what is needed of them besides their motion and disparity. */
    public record Wanted(
            int width,
            int height,
            boolean motionPerView,
            int disparityLevels,
            boolean cuts,
            boolean depthStatistics,
            boolean homogeneity) {}

    private record Loaded<W>(List<Pyramid> views, Job<W> built, List<Job<W>> users) {}

    private record Searched<W>(VectorField field, int distance, Job<W> job) {
        Field motion() {
            return new Field(field, distance);
        }
    }

    public AnalysisStage(Analyzer analyzer, JobGraph<W> graph, Wanted wanted) {
        this.analyzer = analyzer;
        this.graph = graph;
        this.wanted = wanted;
        fields = new Pool<>(() -> new VectorField(wanted.width, wanted.height));
        cuts = new CutDetector(analyzer, NEAR, fields.take());
    }

    /** Starts looking for a cut before an instant. Instants come in output order. */
    void compare(Instant instant) {
        if (wanted.cuts) {
            SourcePicture base = instant.views().get(0);
            List<Job<W>> after = comparisons.isEmpty() ? List.of() : List.of(comparisons.getLast());
            comparisons.add(submit(after, () -> base.afterCut = cuts.isCut(base.texture)));
        }
    }

    /** Asked once of each instant, in output order. */
    boolean followsCut(Instant instant) {
        if (wanted.cuts) {
            await(comparisons.removeFirst());
        }
        return instant.views().get(0).afterCut;
    }

    /** Starts the analysis of a group. A pyramid is held only while the pictures to come may refer to it. */
    void analyse(List<PlannedInstant> group) {
        Map<Integer, Searched<W>> latestMotion = new HashMap<>();
        for (PlannedInstant instant : group) {
            releaseAllBut(instant.plan().kept());
            List<SourcePicture> views = instant.source().views();
            List<Pyramid> pyramids = new ArrayList<>();
            Job<W> built = submit(List.of(), () -> views.forEach(view -> pyramids.add(load(view))));
            loaded.put(instant.plan().frame(), new Loaded<>(pyramids, built, new ArrayList<>(List.of(built))));
            for (int view = 0; view < views.size(); view++) {
                if (view == 0 || wanted.motionPerView) {
                    searchMotion(instant, view, latestMotion);
                } else {
                    views.get(view).fields.putAll(views.get(0).fields);
                }
                if (view > 0 && instant.plan().level() <= wanted.disparityLevels) {
                    search(instant.source(), view, instant.plan().frame());
                }
            }
        }
    }

    private void releaseAllBut(List<Integer> frames) {
        loaded.entrySet().removeIf(entry -> {
            boolean unused = !frames.contains(entry.getKey());
            if (unused) {
                Loaded<W> instant = entry.getValue();
                submit(instant.users, () -> instant.views.forEach(Pyramid::release));
            }
            return unused;
        });
    }

    private Pyramid load(SourcePicture view) {
        Frame depth = view.depth;
        if (wanted.depthStatistics && depth != null) {
            Pyramid samples = analyzer.load(depth.plane(0), wanted.width, wanted.height);
            view.depthStatistics = new DepthStatistics(wanted.width, wanted.height);
            analyzer.depthStatistics(samples, view.depthStatistics);
            samples.release();
        }
        return analyzer.load(view.texture.plane(0), wanted.width, wanted.height);
    }

    /** Searches the nearest reference on either side. {@code latest} has each view's last search of the past. */
    private void searchMotion(PlannedInstant instant, int view, Map<Integer, Searched<W>> latest) {
        PicturePlan plan = instant.plan();
        if (!plan.past().isEmpty()) {
            Searched<W> motion = search(instant.source(), view, plan.past().get(0));
            measure(instant.source().views().get(view), motion, latest.get(view), view == 0 ? null : latest.get(0));
            latest.put(view, motion);
        }
        if (!plan.future().isEmpty()) {
            search(instant.source(), view, plan.future().get(0));
        }
    }

    private Searched<W> search(Instant instant, int view, int referenceFrame) {
        Loaded<W> current = loaded(instant.frame());
        Loaded<W> reference = loaded(referenceFrame);
        int distance = referenceFrame - instant.frame();
        SearchRange temporal = Math.abs(distance) <= 2 ? NEAR : SearchRange.MOTION;
        SearchRange range = distance == 0 ? SearchRange.DISPARITY : temporal;
        VectorField field = fields.take();
        instant.views().get(view).fields.put(distance, field);
        Job<W> job = submit(
                List.of(current.built, reference.built),
                () -> analyzer.search(
                        current.views.get(view), reference.views.get(distance == 0 ? 0 : view), range, null, field));
        current.users.add(job);
        reference.users.add(job);
        return new Searched<>(field, -distance, job);
    }

    private void measure(
            SourcePicture picture, Searched<W> own, @Nullable Searched<W> temporal, @Nullable Searched<W> interView) {
        if (wanted.homogeneity) {
            Homogeneity result = new Homogeneity(wanted.width, wanted.height);
            picture.homogeneity = result;
            MotionNeighbourhood motion = new MotionNeighbourhood(
                    own.motion(),
                    temporal == null ? null : temporal.motion(),
                    interView == null ? null : interView.motion());
            List<Job<W>> after = Stream.of(own, temporal, interView)
                    .filter(Objects::nonNull)
                    .map(Searched::job)
                    .toList();
            submit(after, () -> analyzer.homogeneity(motion, result));
        }
    }

    /** Waits for all that was started. */
    void settle() {
        running.forEach(this::await);
        running.clear();
    }

    void recycle(Instant instant) {
        instant.views().stream()
                .flatMap(view -> view.fields.values().stream())
                .distinct()
                .forEach(fields::give);
        for (SourcePicture picture : instant.views()) {
            picture.fields.clear();
            picture.homogeneity = null;
            picture.afterCut = false;
        }
    }

    public long waitedNanos() {
        return waitedNanos;
    }

    private Job<W> submit(List<Job<W>> after, Runnable work) {
        Job<W> job = graph.submit(Stage.ANALYSIS, after, scratch -> work.run());
        running.add(job);
        return job;
    }

    private void await(Job<W> job) {
        long start = System.nanoTime();
        graph.await(job);
        waitedNanos += System.nanoTime() - start;
    }

    private Loaded<W> loaded(int frame) {
        return Objects.requireNonNull(loaded.get(frame));
    }
}

package org.mvd265.internal.host.lookahead;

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
import org.mvd265.internal.host.jobs.Job;
import org.mvd265.internal.host.jobs.JobGraph;
import org.mvd265.internal.host.jobs.Recycler;
import org.mvd265.internal.host.jobs.Stage;
import org.mvd265.internal.host.plan.PicturePlan;

/**
 * Runs the analysis of source pictures as jobs. Depth is not searched: it moves with its texture.
 *
 * @param <W> the scratch of the graph's threads, which these jobs do not use
 */
public final class AnalysisStage<W> {
    private static final SearchRange NEXT_FRAME = new SearchRange(64, 32);

    private final Analyzer analyzer;
    private final JobGraph<W> graph;
    private final Wanted wanted;
    private final Recycler<VectorField> fields;

    /** The instants whose pyramids are held, by frame. */
    private final Map<Integer, Loaded<W>> loaded = new HashMap<>();

    private final List<Job<W>> running = new ArrayList<>();
    private long waitedNanos;

    /** The size of the pictures, and what is needed of them besides their motion and disparity. */
    public record Wanted(
            int width, int height, boolean motionPerView, boolean cuts, boolean depthStatistics, boolean homogeneity) {}

    private record Loaded<W>(List<Pyramid> views, Job<W> built, Job<W> compared) {}

    private record Searched<W>(VectorField field, int distance, Job<W> job) {
        Field motion() {
            return new Field(field, distance);
        }
    }

    public AnalysisStage(Analyzer analyzer, JobGraph<W> graph, Wanted wanted) {
        this.analyzer = analyzer;
        this.graph = graph;
        this.wanted = wanted;
        fields = new Recycler<>(() -> new VectorField(wanted.width, wanted.height));
    }

    /** Starts the work that does not depend on the picture structure. */
    void load(Instant instant) {
        List<Pyramid> pyramids = new ArrayList<>();
        Job<W> built = submit(List.of(), () -> instant.views().forEach(view -> pyramids.add(load(view))));
        Loaded<W> before = loaded.get(instant.frame() - 1);
        SourcePicture base = instant.views().get(0);
        base.change = 0;
        Job<W> compared = before == null || !wanted.cuts
                ? built
                : submit(
                        List.of(built, before.built), () -> base.change = change(pyramids.get(0), before.views.get(0)));
        loaded.put(instant.frame(), new Loaded<>(pyramids, built, compared));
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

    private double change(Pyramid current, Pyramid before) {
        VectorField field = fields.take();
        analyzer.search(current, before, NEXT_FRAME, null, field);
        long sum = 0;
        for (int y = 0; y < wanted.height; y += 32) {
            for (int x = 0; x < wanted.width; x += 32) {
                sum += field.sad(5, x, y);
            }
        }
        fields.give(field);
        return (double) sum / (wanted.width * wanted.height);
    }

    void awaitLoaded(Instant instant) {
        if (wanted.cuts) {
            await(loaded(instant.frame()).compared);
        }
    }

    /** Starts the searches of a group: each picture's nearest reference on either side, and the base view. */
    void search(List<PlannedInstant> group) {
        Map<Integer, Searched<W>> latest = new HashMap<>();
        for (PlannedInstant instant : group) {
            PicturePlan plan = instant.plan();
            for (int view = 0; view < instant.source().views().size(); view++) {
                boolean lent = view > 0 && !wanted.motionPerView;
                if (lent) {
                    instant.source()
                            .views()
                            .get(view)
                            .fields
                            .putAll(instant.source().views().get(0).fields);
                }
                if (!lent && !plan.past().isEmpty()) {
                    Searched<W> motion =
                            search(instant.source(), view, plan.past().get(0));
                    measure(
                            instant.source().views().get(view),
                            motion,
                            latest.get(view),
                            view == 0 ? null : latest.get(0));
                    latest.put(view, motion);
                }
                if (!lent && !plan.future().isEmpty()) {
                    search(instant.source(), view, plan.future().get(0));
                }
                if (view > 0) {
                    search(instant.source(), view, plan.frame());
                }
            }
        }
    }

    private Searched<W> search(Instant instant, int view, int referenceFrame) {
        Loaded<W> current = loaded(instant.frame());
        Loaded<W> reference = loaded(referenceFrame);
        int distance = referenceFrame - instant.frame();
        SearchRange range = distance == 0 ? SearchRange.DISPARITY : SearchRange.MOTION;
        VectorField field = fields.take();
        instant.views().get(view).fields.put(distance, field);
        Job<W> job = submit(
                List.of(current.built, reference.built),
                () -> analyzer.search(
                        current.views.get(view), reference.views.get(distance == 0 ? 0 : view), range, null, field));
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

    /** Waits for all that was started, then frees the pyramids of the frames before {@code keepFrom}. */
    void settle(int keepFrom) {
        running.forEach(this::await);
        running.clear();
        for (int frame : List.copyOf(loaded.keySet())) {
            if (frame < keepFrom) {
                loaded(frame).views.forEach(Pyramid::release);
                loaded.remove(frame);
            }
        }
    }

    void recycle(Instant instant) {
        instant.views().stream()
                .flatMap(view -> view.fields.values().stream())
                .distinct()
                .forEach(fields::give);
        for (SourcePicture picture : instant.views()) {
            picture.fields.clear();
            picture.homogeneity = null;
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

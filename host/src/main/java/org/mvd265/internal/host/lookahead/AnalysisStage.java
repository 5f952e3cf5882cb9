package org.mvd265.internal.host.lookahead;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.mvd265.api.media.Frame;
import org.mvd265.internal.core.analysis.Analyzer;
import org.mvd265.internal.core.analysis.Pyramid;
import org.mvd265.internal.core.analysis.SearchRange;
import org.mvd265.internal.core.analysis.VectorField;
import org.mvd265.internal.host.jobs.Job;
import org.mvd265.internal.host.jobs.JobGraph;
import org.mvd265.internal.host.jobs.Recycler;
import org.mvd265.internal.host.jobs.Stage;
import org.mvd265.internal.host.plan.PicturePlan;

/**
 * Runs the analysis of each group of pictures as jobs. Depth is not searched: it moves with its texture.
 *
 * @param <W> the scratch of the graph's threads, which these jobs do not use
 */
public final class AnalysisStage<W> {
    private final Analyzer analyzer;
    private final JobGraph<W> graph;
    private final Recycler<VectorField> fields;

    /** The instants whose pyramids are held, by frame. */
    private final Map<Integer, Loaded<W>> loaded = new HashMap<>();

    private final List<Job<W>> running = new ArrayList<>();
    private long waitedNanos;

    private record Loaded<W>(List<Pyramid> views, Job<W> job) {}

    public AnalysisStage(Analyzer analyzer, JobGraph<W> graph, int width, int height) {
        this.analyzer = analyzer;
        this.graph = graph;
        fields = new Recycler<>(() -> new VectorField(width, height));
    }

    /** Starts building an instant's pyramids. */
    void load(Instant instant) {
        List<Pyramid> pyramids = new ArrayList<>();
        Job<W> job = graph.submit(Stage.ANALYSIS, List.of(), scratch -> {
            for (SourcePicture view : instant.views()) {
                Frame texture = view.texture;
                pyramids.add(analyzer.load(texture.plane(0), texture.width(), texture.height()));
            }
        });
        loaded.put(instant.frame(), new Loaded<>(pyramids, job));
        running.add(job);
    }

    /** Starts the searches of a planned instant: its nearest reference on each side, and the base view. */
    void search(PlannedInstant instant) {
        PicturePlan plan = instant.plan();
        for (int view = 0; view < instant.source().views().size(); view++) {
            if (!plan.past().isEmpty()) {
                search(instant.source(), view, plan.past().get(0));
            }
            if (!plan.future().isEmpty()) {
                search(instant.source(), view, plan.future().get(0));
            }
            if (view > 0) {
                search(instant.source(), view, plan.frame());
            }
        }
    }

    private void search(Instant instant, int view, int referenceFrame) {
        Loaded<W> current = Objects.requireNonNull(loaded.get(instant.frame()));
        Loaded<W> reference = Objects.requireNonNull(loaded.get(referenceFrame));
        boolean interView = referenceFrame == instant.frame();
        SearchRange range = interView ? SearchRange.DISPARITY : SearchRange.MOTION;
        VectorField field = fields.take();
        instant.views().get(view).fields.put(referenceFrame - instant.frame(), field);
        running.add(graph.submit(
                Stage.ANALYSIS,
                List.of(current.job, reference.job),
                scratch -> analyzer.search(
                        current.views.get(view), reference.views.get(interView ? 0 : view), range, null, field)));
    }

    /** Waits for all that was started, then frees the pyramids of the frames before {@code keepFrom}. */
    void settle(int keepFrom) {
        long start = System.nanoTime();
        running.forEach(graph::await);
        running.clear();
        waitedNanos += System.nanoTime() - start;
        for (int frame : List.copyOf(loaded.keySet())) {
            if (frame < keepFrom) {
                Objects.requireNonNull(loaded.remove(frame)).views.forEach(Pyramid::release);
            }
        }
    }

    void recycle(SourcePicture picture) {
        picture.fields.values().forEach(fields::give);
        picture.fields.clear();
    }

    public long waitedNanos() {
        return waitedNanos;
    }
}

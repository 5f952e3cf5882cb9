package org.mvd265.internal.host.lookahead;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.mvd265.internal.core.analysis.DepthStatistics;
import org.mvd265.internal.core.analysis.DisparitySeed;
import org.mvd265.internal.core.analysis.Homogeneity;
import org.mvd265.internal.core.analysis.LookaheadCosts;
import org.mvd265.internal.core.analysis.MotionNeighbourhood;
import org.mvd265.internal.core.analysis.SearchRange;
import org.mvd265.internal.core.analysis.Task;
import org.mvd265.internal.core.field.VectorField;
import org.mvd265.internal.core.memory.Pool;
import org.mvd265.internal.host.plan.PicturePlan;

/**
 * Says what is analysed in each access unit, and gives its pictures the objects that will hold the results. A task is
 * made only when it runs, since its pyramids are not loaded before.
 */
final class AnalysisPlan {
    /** For a reference at most two pictures away. */
    static final SearchRange NEAR = new SearchRange(64, 32);

    private final AnalysisStage.Wanted wanted;
    private final IntFunction<AuPyramids> pyramids;
    private final Pool<VectorField> fields;
    private final Pool<LookaheadCosts> costs;
    private final Pool<DepthStatistics> statistics;

    /** By view: the group's last search of the past. */
    private final Map<Integer, MotionNeighbourhood.Field> latest = new HashMap<>();

    /** By frame: the access units that are planned and not yet recycled. */
    private final Map<Integer, Held> held = new HashMap<>();

    /** By frame: the base view's motion to the picture before, until the access unit is planned. */
    private final Map<Integer, VectorField> toPrevious = new HashMap<>();

    /** How many pictures have each field. */
    private final Map<VectorField, Integer> holders = new IdentityHashMap<>();

    /** An access unit, and the frame in which its disparity was searched. */
    private record Held(SourceAu au, int disparityFrame) {
        VectorField disparity(int view) {
            return Objects.requireNonNull(au.views().get(view).fields.get(0));
        }
    }

    AnalysisPlan(AnalysisStage.Wanted wanted, IntFunction<AuPyramids> pyramids) {
        this.wanted = wanted;
        this.pyramids = pyramids;
        fields = new Pool<>(() -> new VectorField(wanted.width(), wanted.height()));
        costs = new Pool<>(() -> new LookaheadCosts(wanted.width(), wanted.height()));
        statistics = new Pool<>(() -> new DepthStatistics(wanted.width(), wanted.height()));
    }

    /** A field for the caller to fill before the frame is planned, as a {@link #NEAR} search would. It spares that. */
    VectorField fieldToPrevious(int frame) {
        VectorField field = fields.take();
        toPrevious.put(frame, field);
        return field;
    }

    void startGroup() {
        latest.clear();
    }

    boolean readsTexture(PlannedAu au, int view) {
        return hasOwnMotion(view) || searchesDisparity(au);
    }

    boolean readsDepth(PlannedAu au, int view) {
        return au.source().views().get(view).depth != null
                && (wanted.depthStatistics() || (view > 0 && searchesDisparity(au)));
    }

    boolean searchesDisparity(PlannedAu au) {
        return au.plan().temporalLayer() <= wanted.disparityLayers();
    }

    private boolean hasOwnMotion(int view) {
        return view == 0 || wanted.motionPerView();
    }

    /** The nearest reference on either side, the past first. */
    private static List<Integer> nearest(PicturePlan plan) {
        return Stream.concat(
                        plan.past().stream().limit(1), plan.future().stream().limit(1))
                .toList();
    }

    /** The tasks that read pyramids alone. */
    List<Supplier<Task>> searches(PlannedAu au) {
        List<Supplier<Task>> tasks = new ArrayList<>();
        List<SourcePicture> views = au.source().views();
        AuPyramids own = pyramids.apply(au.plan().frame());
        adoptMotion(au);
        Held lender = searchesDisparity(au) ? null : lender(au.plan());
        for (int view = 0; view < views.size(); view++) {
            for (int frame : hasOwnMotion(view) ? nearest(au.plan()) : List.<Integer>of()) {
                if (!views.get(view).fields.containsKey(frame - au.plan().frame())) {
                    tasks.add(searchMotion(au.source(), view, frame));
                }
            }
            if (!hasOwnMotion(view)) {
                views.get(view).fields.putAll(views.get(0).fields);
            }
            if (view > 0 && lender == null) {
                tasks.add(searchDisparity(au.source(), view, own));
            } else if (view > 0 && lender != null) {
                views.get(view).fields.put(0, lender.disparity(view));
            }
            if (wanted.depthStatistics() && views.get(view).depth != null) {
                tasks.add(sampleDepth(views.get(view), view, own));
            }
        }
        hold(au.source(), lender == null ? au.plan().frame() : lender.disparityFrame);
        return tasks;
    }

    private void adoptMotion(PlannedAu au) {
        int frame = au.plan().frame();
        VectorField field = toPrevious.remove(frame);
        if (field != null && au.plan().past().contains(frame - 1)) {
            au.source().views().get(0).fields.put(-1, field);
        } else if (field != null) {
            fields.give(field);
        }
    }

    private void hold(SourceAu au, int disparityFrame) {
        held.put(au.frame(), new Held(au, disparityFrame));
        fieldsOf(au).forEach(field -> holders.merge(field, 1, Integer::sum));
    }

    private Supplier<Task> searchMotion(SourceAu au, int view, int frame) {
        AuPyramids own = pyramids.apply(au.frame());
        AuPyramids reference = pyramids.apply(frame);
        SearchRange range = Math.abs(frame - au.frame()) <= 2 ? NEAR : SearchRange.MOTION;
        VectorField field = fields.take();
        au.views().get(view).fields.put(frame - au.frame(), field);
        return () -> new Task.Search(own.texture(view), reference.texture(view), range, null, field);
    }

    /** Depth, where there is any, tells where to look. */
    private Supplier<Task> searchDisparity(SourceAu au, int view, AuPyramids own) {
        VectorField field = fields.take();
        SourcePicture picture = au.views().get(view);
        picture.fields.put(0, field);
        return () -> new Task.Search(
                own.texture(view),
                own.baseFor(view),
                SearchRange.DISPARITY,
                picture.depth == null
                        ? null
                        : DisparitySeed.of(
                                own.depth(view),
                                au.cameras().get(view),
                                au.cameras().get(0)),
                field);
    }

    /** Disparity changes slowly, so the nearest search tells how much the view takes from the base view. */
    private Held lender(PicturePlan plan) {
        return nearest(plan).stream()
                .map(frame -> Objects.requireNonNull(held.get(frame)))
                .min(Comparator.comparingInt(reference -> Math.abs(reference.disparityFrame - plan.frame())))
                .orElseThrow();
    }

    private Supplier<Task> sampleDepth(SourcePicture picture, int view, AuPyramids own) {
        DepthStatistics result = statistics.take();
        picture.depthStatistics = result;
        return () -> new Task.SampleDepth(own.depth(view), result);
    }

    /** The tasks that read the searches' vectors. Access units come in coding order. */
    List<Supplier<Task>> measures(PlannedAu au) {
        List<Supplier<Task>> tasks = new ArrayList<>();
        List<SourcePicture> views = au.source().views();
        for (int view = 0; view < views.size(); view++) {
            if (!hasOwnMotion(view)) {
                views.get(view).costs = views.get(0).costs;
                views.get(view).homogeneity = views.get(0).homogeneity;
                continue;
            }
            if (wanted.costs()) {
                tasks.add(estimate(au, view));
            }
            if (wanted.homogeneity() && !au.plan().past().isEmpty()) {
                tasks.add(measureMotion(au, view));
            }
        }
        return tasks;
    }

    private Supplier<Task> estimate(PlannedAu au, int view) {
        SourcePicture picture = au.source().views().get(view);
        LookaheadCosts result = costs.take();
        picture.costs = result;
        AuPyramids own = pyramids.apply(au.plan().frame());
        List<Supplier<Task.Estimate.Link>> links = new ArrayList<>();
        for (int frame : nearest(au.plan())) {
            AuPyramids reference = pyramids.apply(frame);
            VectorField field =
                    Objects.requireNonNull(picture.fields.get(frame - au.plan().frame()));
            links.add(() -> new Task.Estimate.Link(reference.texture(view), field));
        }
        return () -> new Task.Estimate(
                own.texture(view), links.stream().map(Supplier::get).toList(), result);
    }

    private Supplier<Task> measureMotion(PlannedAu au, int view) {
        SourcePicture picture = au.source().views().get(view);
        int distance = au.plan().frame() - au.plan().past().get(0);
        MotionNeighbourhood.Field own =
                new MotionNeighbourhood.Field(Objects.requireNonNull(picture.fields.get(-distance)), distance);
        picture.homogeneity = new Homogeneity(wanted.width(), wanted.height());
        Task task = new Task.MeasureMotion(
                new MotionNeighbourhood(own, latest.put(view, own), view == 0 ? null : latest.get(0)),
                picture.homogeneity);
        return () -> task;
    }

    void recycle(SourceAu au) {
        List<SourcePicture> views = au.views();
        held.remove(au.frame());
        fieldsOf(au).forEach(this::release);
        views.stream()
                .map(view -> view.costs)
                .filter(Objects::nonNull)
                .distinct()
                .forEach(costs::give);
        views.stream()
                .map(view -> view.depthStatistics)
                .filter(Objects::nonNull)
                .forEach(statistics::give);
        views.forEach(SourcePicture::forgetAnalysis);
    }

    private static Stream<VectorField> fieldsOf(SourceAu au) {
        return au.views().stream().flatMap(view -> view.fields.values().stream());
    }

    private void release(VectorField field) {
        if (holders.merge(field, -1, Integer::sum) == 0) {
            holders.remove(field);
            fields.give(field);
        }
    }
}

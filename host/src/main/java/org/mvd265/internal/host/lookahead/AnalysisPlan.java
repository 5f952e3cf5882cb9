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
 * Says what is analysed in each instant, and gives its pictures the objects that will hold the results. A task is made
 * only when it runs, since its pyramids are not loaded before.
 */
final class AnalysisPlan {
    /** For a reference at most two pictures away. */
    static final SearchRange NEAR = new SearchRange(64, 32);

    private final AnalysisStage.Wanted wanted;
    private final IntFunction<InstantPyramids> pyramids;
    private final Pool<VectorField> fields;
    private final Pool<LookaheadCosts> costs;
    private final Pool<DepthStatistics> statistics;

    /** By view: the group's last search of the past. */
    private final Map<Integer, MotionNeighbourhood.Field> latest = new HashMap<>();

    /** By frame: the instants that are planned and not yet recycled. */
    private final Map<Integer, Held> held = new HashMap<>();

    /** By frame: the base view's motion to the picture before, until the instant is planned. */
    private final Map<Integer, VectorField> toPrevious = new HashMap<>();

    /** How many pictures have each field. */
    private final Map<VectorField, Integer> holders = new IdentityHashMap<>();

    /** An instant, and the frame in which its disparity was searched. */
    private record Held(Instant instant, int disparityFrame) {
        VectorField disparity(int view) {
            return Objects.requireNonNull(instant.views().get(view).fields.get(0));
        }
    }

    AnalysisPlan(AnalysisStage.Wanted wanted, IntFunction<InstantPyramids> pyramids) {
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

    boolean readsTexture(PlannedInstant instant, int view) {
        return hasOwnMotion(view) || searchesDisparity(instant);
    }

    boolean readsDepth(PlannedInstant instant, int view) {
        return instant.source().views().get(view).depth != null
                && (wanted.depthStatistics() || (view > 0 && searchesDisparity(instant)));
    }

    boolean searchesDisparity(PlannedInstant instant) {
        return instant.plan().level() <= wanted.disparityLevels();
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
    List<Supplier<Task>> searches(PlannedInstant instant) {
        List<Supplier<Task>> tasks = new ArrayList<>();
        List<SourcePicture> views = instant.source().views();
        InstantPyramids own = pyramids.apply(instant.plan().frame());
        adoptMotion(instant);
        Held lender = searchesDisparity(instant) ? null : lender(instant.plan());
        for (int view = 0; view < views.size(); view++) {
            for (int frame : hasOwnMotion(view) ? nearest(instant.plan()) : List.<Integer>of()) {
                if (!views.get(view).fields.containsKey(frame - instant.plan().frame())) {
                    tasks.add(searchMotion(instant.source(), view, frame));
                }
            }
            if (!hasOwnMotion(view)) {
                views.get(view).fields.putAll(views.get(0).fields);
            }
            if (view > 0 && lender == null) {
                tasks.add(searchDisparity(instant.source(), view, own));
            } else if (view > 0 && lender != null) {
                views.get(view).fields.put(0, lender.disparity(view));
            }
            if (wanted.depthStatistics() && views.get(view).depth != null) {
                tasks.add(sampleDepth(views.get(view), view, own));
            }
        }
        hold(instant.source(), lender == null ? instant.plan().frame() : lender.disparityFrame);
        return tasks;
    }

    private void adoptMotion(PlannedInstant instant) {
        int frame = instant.plan().frame();
        VectorField field = toPrevious.remove(frame);
        if (field != null && instant.plan().past().contains(frame - 1)) {
            instant.source().views().get(0).fields.put(-1, field);
        } else if (field != null) {
            fields.give(field);
        }
    }

    private void hold(Instant instant, int disparityFrame) {
        held.put(instant.frame(), new Held(instant, disparityFrame));
        fieldsOf(instant).forEach(field -> holders.merge(field, 1, Integer::sum));
    }

    private Supplier<Task> searchMotion(Instant instant, int view, int frame) {
        InstantPyramids own = pyramids.apply(instant.frame());
        InstantPyramids reference = pyramids.apply(frame);
        SearchRange range = Math.abs(frame - instant.frame()) <= 2 ? NEAR : SearchRange.MOTION;
        VectorField field = fields.take();
        instant.views().get(view).fields.put(frame - instant.frame(), field);
        return () -> new Task.Search(own.texture(view), reference.texture(view), range, null, field);
    }

    /** Depth, where there is any, tells where to look. */
    private Supplier<Task> searchDisparity(Instant instant, int view, InstantPyramids own) {
        VectorField field = fields.take();
        SourcePicture picture = instant.views().get(view);
        picture.fields.put(0, field);
        return () -> new Task.Search(
                own.texture(view),
                own.baseFor(view),
                SearchRange.DISPARITY,
                picture.depth == null
                        ? null
                        : DisparitySeed.of(
                                own.depth(view),
                                instant.cameras().get(view),
                                instant.cameras().get(0)),
                field);
    }

    /** Disparity changes slowly, so the nearest search tells how much the view takes from the base view. */
    private Held lender(PicturePlan plan) {
        return nearest(plan).stream()
                .map(frame -> Objects.requireNonNull(held.get(frame)))
                .min(Comparator.comparingInt(reference -> Math.abs(reference.disparityFrame - plan.frame())))
                .orElseThrow();
    }

    private Supplier<Task> sampleDepth(SourcePicture picture, int view, InstantPyramids own) {
        DepthStatistics result = statistics.take();
        picture.depthStatistics = result;
        return () -> new Task.SampleDepth(own.depth(view), result);
    }

    /** The tasks that read the searches' vectors. Instants come in coding order. */
    List<Supplier<Task>> measures(PlannedInstant instant) {
        List<Supplier<Task>> tasks = new ArrayList<>();
        List<SourcePicture> views = instant.source().views();
        for (int view = 0; view < views.size(); view++) {
            if (!hasOwnMotion(view)) {
                views.get(view).costs = views.get(0).costs;
                views.get(view).homogeneity = views.get(0).homogeneity;
                continue;
            }
            if (wanted.costs()) {
                tasks.add(estimate(instant, view));
            }
            if (wanted.homogeneity() && !instant.plan().past().isEmpty()) {
                tasks.add(measureMotion(instant, view));
            }
        }
        return tasks;
    }

    private Supplier<Task> estimate(PlannedInstant instant, int view) {
        SourcePicture picture = instant.source().views().get(view);
        LookaheadCosts result = costs.take();
        picture.costs = result;
        InstantPyramids own = pyramids.apply(instant.plan().frame());
        List<Supplier<Task.Estimate.Link>> links = new ArrayList<>();
        for (int frame : nearest(instant.plan())) {
            InstantPyramids reference = pyramids.apply(frame);
            VectorField field = Objects.requireNonNull(
                    picture.fields.get(frame - instant.plan().frame()));
            links.add(() -> new Task.Estimate.Link(reference.texture(view), field));
        }
        return () -> new Task.Estimate(
                own.texture(view), links.stream().map(Supplier::get).toList(), result);
    }

    private Supplier<Task> measureMotion(PlannedInstant instant, int view) {
        SourcePicture picture = instant.source().views().get(view);
        int distance = instant.plan().frame() - instant.plan().past().get(0);
        MotionNeighbourhood.Field own =
                new MotionNeighbourhood.Field(Objects.requireNonNull(picture.fields.get(-distance)), distance);
        picture.homogeneity = new Homogeneity(wanted.width(), wanted.height());
        Task task = new Task.MeasureMotion(
                new MotionNeighbourhood(own, latest.put(view, own), view == 0 ? null : latest.get(0)),
                picture.homogeneity);
        return () -> task;
    }

    void recycle(Instant instant) {
        List<SourcePicture> views = instant.views();
        held.remove(instant.frame());
        fieldsOf(instant).forEach(this::release);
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

    private static Stream<VectorField> fieldsOf(Instant instant) {
        return instant.views().stream().flatMap(view -> view.fields.values().stream());
    }

    private void release(VectorField field) {
        if (holders.merge(field, -1, Integer::sum) == 0) {
            holders.remove(field);
            fields.give(field);
        }
    }
}

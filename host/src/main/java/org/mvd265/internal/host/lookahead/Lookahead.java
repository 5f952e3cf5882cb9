package org.mvd265.internal.host.lookahead;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mvd265.api.encode.EncoderTool;
import org.mvd265.api.encode.View;
import org.mvd265.api.media.Camera;
import org.mvd265.internal.core.memory.Pool;
import org.mvd265.internal.host.headers.SequenceFormat;
import org.mvd265.internal.host.plan.GopPlanner;
import org.mvd265.internal.host.plan.PicturePlan;
import org.mvd265.internal.host.schedule.Job;
import org.mvd265.internal.host.schedule.Stage;
import org.mvd265.internal.host.tuning.PresetParams;

/** Holds source pictures until they are planned and analysed, and enough of their future is known. */
public final class Lookahead {
    /** The length of a group that ends early. */
    private static final int SHORT_GROUP = 8;

    /**
     * It does if its pictures' errors beyond the noise add up to so many sample values: a far reference would be of
     * little use.
     */
    private static final double RENEWED = 8;

    private final PresetParams params;
    private final SceneShift scene;
    private final GopPlanner planner;
    private final AnalysisStage<?> analysis;
    private final Pool<SourcePicture> pictures;

    private final int depth;

    /** In output order. */
    private final List<SourceAu> unplanned = new ArrayList<>();

    private final ArrayDeque<List<PlannedAu>> groups = new ArrayDeque<>();

    /** The coded access units whose pictures the analysis still holds. */
    private final List<SourceAu> coded = new ArrayList<>();

    private int frames;
    private int lastPlanned = -1;
    private boolean ended;

    /**
     * A group in coding order.
     *
     * @param settle waits until it is analysed, its blocks have their importance, and the forecast is complete
     */
    public record Group(List<PlannedAu> aus, Runnable settle, Forecast forecast) {}

    /**
     * How far it looks, and for what.
     *
     * @param depth a group is handed out once so many frames, from its last one on, are planned
     * @param shiftForScene from log2 of the key pictures' importance to a shift of the QP, if that is to follow the
     *     scene
     */
    public record Policy(
            PresetParams params, int depth, @Nullable DoubleUnaryOperator shiftForScene) {}

    public Lookahead(SequenceFormat format, GopPlanner planner, AnalysisStage<?> analysis, Policy policy) {
        params = policy.params;
        scene = new SceneShift(policy.shiftForScene);
        this.planner = planner;
        this.analysis = analysis;
        depth = policy.depth;
        pictures = new Pool<>(() ->
                new SourcePicture(format.codedWidth(), format.codedHeight(), analysis.dsp.bitDepth, format.depth()));
    }

    public void add(List<View> views, List<Camera> cameras, ErrorWeights weights) {
        List<SourcePicture> copies = copy(views, weights);
        SourceAu au = new SourceAu(frames++, copies, cameras);
        analysis.compare(au);
        unplanned.add(au);
        while (unplanned.size() >= planner.nextLength()) {
            planGroup(planner.nextLength());
        }
    }

    /** Returns when the views are free for reuse. */
    private List<SourcePicture> copy(List<View> views, ErrorWeights weights) {
        SourcePicture[] copies = new SourcePicture[views.size()];
        List<Runnable> work = new ArrayList<>();
        for (int i = 0; i < copies.length; i++) {
            int view = i;
            work.add(() -> copies[view] = copy(views.get(view), view, weights));
        }
        analysis.graph().runAll(Stage.INPUT, work);
        return List.of(copies);
    }

    private SourcePicture copy(View view, int viewIdx, ErrorWeights weights) {
        SourcePicture copy = pictures.take();
        SourcePicture.pad(view.texture(), copy.original.exact());
        copy.original.round(analysis.dsp);
        if (copy.depth != null) {
            SourcePicture.pad(Objects.requireNonNull(view.depth()), copy.depth);
        }
        for (int i = 0; i < copy.weights.length; i++) {
            copy.weights[i] = weights.of(
                    viewIdx,
                    (i % copy.columns) << SourcePicture.LOG2_BLOCK,
                    (i / copy.columns) << SourcePicture.LOG2_BLOCK);
        }
        return copy;
    }

    /** No more pictures will come. */
    public void end() {
        ended = true;
        while (!unplanned.isEmpty()) {
            planGroup(Math.min(unplanned.size(), planner.nextLength()));
        }
    }

    public boolean hasEnded() {
        return ended;
    }

    /** Plans up to so many pictures. A cut ends the group before it, and starts with an intra picture of its own. */
    private void planGroup(int most) {
        for (int i = 0; i < most; i++) {
            analysis.compareUpTo(lastPlanned + 1 + i);
            if (params.uses(EncoderTool.SCENE_CUT) && analysis.history.followsCut(lastPlanned + 1 + i)) {
                if (i > 0) {
                    plan(i, false);
                }
                plan(1, true);
                return;
            }
            if (i == SHORT_GROUP && most - i >= SHORT_GROUP / 2 && isRenewed(i)) {
                plan(i, false);
                return;
            }
        }
        plan(most, false);
    }

    private boolean isRenewed(int length) {
        return params.uses(EncoderTool.ADAPTIVE_GROUPS)
                && analysis.history.renewal(lastPlanned, lastPlanned + length) >= RENEWED;
    }

    private void plan(int length, boolean cut) {
        List<PlannedAu> group = new ArrayList<>();
        for (PicturePlan plan : planner.next(length, cut)) {
            group.add(new PlannedAu(unplanned.get(plan.frame() - lastPlanned - 1), plan));
        }
        analysis.analyse(group);
        if (params.uses(EncoderTool.WEIGHTED_PREDICTION)) {
            group.forEach(this::findFades);
        }
        lastPlanned += length;
        unplanned.subList(0, length).clear();
        groups.add(group);
    }

    private void findFades(PlannedAu au) {
        for (int reference : au.plan().references()) {
            int frame = au.plan().frame();
            Fade fade = analysis.history.fade(reference, frame);

            if (fade.strength() >= Fade.VISIBLE && !analysis.history.hasCutBetween(reference, frame)) {
                au.source().views().forEach(view -> view.fades.put(reference - frame, fade));
            }
        }
    }

    public boolean hasGroup() {
        if (groups.isEmpty()) {
            return false;
        }
        // A lone key picture has no past to judge its future by.
        int needed = depth > 0 && groups.getFirst().size() == 1 ? Math.max(2, depth) : depth;
        int key = groups.getFirst().get(0).plan().frame();
        boolean filterable = !params.uses(EncoderTool.TEMPORAL_FILTER) || frames > key + TemporalFilterPlanner.REACH;
        return ended || (lastPlanned - key + 1 >= needed && filterable);
    }

    /** All that is planned and not handed out, in coding order. */
    public List<PlannedAu> planned() {
        return groups.stream().flatMap(List::stream).toList();
    }

    /** The next group, whose blocks will get the importance that they have at about this QP and the scene's shift. */
    public Group takeGroup(double qp) {
        return takeGroup(analysis, qp);
    }

    private <W> Group takeGroup(AnalysisStage<W> jobs, double qp) {
        Forecast forecast = new Forecast();
        Job<W> weighed = scene.weigh(jobs, new LookaheadWindow(planned(), ended ? -1 : lastPlanned), qp, forecast);
        for (PlannedAu au : groups.getFirst()) {
            jobs.onHost(
                    List.of(weighed), () -> conclude(au.source(), qp + forecast.sceneShift, forecast.bitsPerSample));
        }
        if (params.uses(EncoderTool.TEMPORAL_FILTER)) {
            Map<Integer, SourceAu> held = Stream.concat(planned().stream().map(PlannedAu::source), unplanned.stream())
                    .collect(Collectors.toMap(SourceAu::frame, au -> au));
            jobs.temporalFilter(groups.getFirst(), held, () -> qp + forecast.sceneShift, weighed);
        }
        Job<W> last = jobs.afterAll(() -> {});
        return new Group(groups.removeFirst(), () -> jobs.await(last), forecast);
    }

    /** Works out what the slices of a weighed access unit need, so that the caller's thread need not. */
    private void conclude(SourceAu au, double qp, double bitsPerSample) {
        for (int view = 0; view < au.views().size(); view++) {
            SourcePicture picture = au.views().get(view);
            picture.cuTree.gather(picture);
            picture.bitsPerSample = bitsPerSample;
            if (view > 0 && params.uses(EncoderTool.WEIGHTED_PREDICTION)) {
                Exposure.match(picture, au.views().get(0), qp);
            }
            // Only 3D-HEVC has illumination compensation, and not in a slice with weights.
            picture.litOtherwise = view > 0
                    && picture.depth != null
                    && picture.fades.isEmpty()
                    && params.uses(EncoderTool.ILLUMINATION)
                    && Illumination.differs(au, view);
        }
    }

    /** Takes back the pictures of an access unit that is coded. */
    public void recycle(SourceAu au) {
        coded.add(au);
        for (Iterator<SourceAu> waiting = coded.iterator(); waiting.hasNext(); ) {
            SourceAu next = waiting.next();
            if (analysis.recycle(next)) {
                next.views().forEach(pictures::give);
                waiting.remove();
            }
        }
    }
}

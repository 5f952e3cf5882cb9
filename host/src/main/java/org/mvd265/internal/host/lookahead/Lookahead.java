package org.mvd265.internal.host.lookahead;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.mvd265.api.encode.View;
import org.mvd265.api.media.Camera;
import org.mvd265.internal.host.headers.StreamFormat;
import org.mvd265.internal.host.jobs.Recycler;
import org.mvd265.internal.host.plan.GopPlanner;
import org.mvd265.internal.host.plan.PicturePlan;

/** Holds source pictures until they are planned and analysed, and enough of their future is known. */
public final class Lookahead {
    private final GopPlanner planner;
    private final AnalysisStage<?> analysis;
    private final Recycler<SourcePicture> pictures;
    private final Propagation propagation = new Propagation();
    private final int depth;

    /** In output order. */
    private final List<Instant> unplanned = new ArrayList<>();

    private final ArrayDeque<List<PlannedInstant>> groups = new ArrayDeque<>();
    private int frames;
    private int lastPlanned = -1;
    private boolean ended;

    /** A group is handed out once {@code depth} frames after it are planned. */
    public Lookahead(StreamFormat format, GopPlanner planner, AnalysisStage<?> analysis, int depth) {
        this.planner = planner;
        this.analysis = analysis;
        this.depth = depth;
        pictures = new Recycler<>(() -> new SourcePicture(format.codedWidth(), format.codedHeight(), format.depth()));
    }

    public void add(List<View> views, List<Camera> cameras) {
        List<SourcePicture> copies = new ArrayList<>();
        for (View view : views) {
            SourcePicture copy = pictures.take();
            SourcePicture.pad(view.texture(), copy.texture);
            if (copy.depth != null) {
                SourcePicture.pad(Objects.requireNonNull(view.depth()), copy.depth);
            }
            copies.add(copy);
        }
        Instant instant = new Instant(frames++, copies, cameras);
        analysis.load(instant);
        unplanned.add(instant);
        if (unplanned.size() == planner.nextLength()) {
            planGroup();
        }
    }

    /** No more pictures will come. */
    public void end() {
        ended = true;
        if (!unplanned.isEmpty()) {
            planGroup();
        }
    }

    private void planGroup() {
        List<PlannedInstant> group = new ArrayList<>();
        for (PicturePlan plan : planner.next(unplanned.size(), false)) {
            PlannedInstant planned = new PlannedInstant(unplanned.get(plan.frame() - lastPlanned - 1), plan);
            analysis.search(planned);
            group.add(planned);
        }
        lastPlanned += unplanned.size();
        unplanned.clear();
        groups.add(group);
    }

    public boolean hasGroup() {
        return !groups.isEmpty()
                && (ended || lastPlanned - groups.getFirst().get(0).plan().frame() >= depth);
    }

    /** The next group in coding order, analysed, with the importance that its blocks have at about this QP. */
    public List<PlannedInstant> takeGroup(int qp) {
        analysis.settle(lastPlanned);
        propagation.run(groups.stream().flatMap(List::stream).toList(), qp);
        return groups.removeFirst();
    }

    /** Takes back the pictures of an instant that is coded. */
    public void recycle(Instant instant) {
        for (SourcePicture picture : instant.views()) {
            analysis.recycle(picture);
            pictures.give(picture);
        }
    }
}

package org.mvd265.internal.host.engine;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.mvd265.api.encode.EncoderListener;
import org.mvd265.api.encode.EncoderSettings;
import org.mvd265.api.encode.EncoderTool;
import org.mvd265.api.encode.View;
import org.mvd265.api.media.Camera;
import org.mvd265.internal.core.analysis.Analyzer;
import org.mvd265.internal.core.dsp.Dsp;
import org.mvd265.internal.host.coding.Worker;
import org.mvd265.internal.host.lookahead.AnalysisStage;
import org.mvd265.internal.host.lookahead.ErrorWeights;
import org.mvd265.internal.host.lookahead.Lookahead;
import org.mvd265.internal.host.lookahead.PlannedAu;
import org.mvd265.internal.host.plan.PicturePlan;
import org.mvd265.internal.host.prefilter.RoiStage;
import org.mvd265.internal.host.rate.QualityPlanner;
import org.mvd265.internal.host.rate.RateControl;
import org.mvd265.internal.host.schedule.JobGraph;

/** Moves pictures through the ROI filter, the lookahead and coding to the listener, on the caller's thread. */
final class Pipeline {
    private final EncoderSettings settings;
    private final @Nullable RoiStage roi;
    private final AnalysisStage<?> analysis;
    private final Lookahead lookahead;
    private final CodingStage coding;
    private final MeasurementStage measurements;
    private final Delivery delivery;
    private final RateControl rate;
    private final FrameWindow window;
    private final Deque<Waiting> waiting = new ArrayDeque<>();

    /** In coding order. */
    private final Deque<Waiting> running = new ArrayDeque<>();

    private int frames;

    /** The units that the lookahead has handed out. */
    private int taken;

    /**
     * An access unit that is to be coded, with what rate control could see from it on when its group was taken.
     *
     * @param due how many frames must have been read before it starts
     */
    private record Waiting(PlannedAu au, Runnable settle, RateControl.Outlook outlook, int due) {}

    Pipeline(
            Sequence sequence,
            JobGraph<Worker> graph,
            Analyzer analyzer,
            Dsp dsp,
            @Nullable RoiStage roi,
            EncoderListener listener,
            @Nullable DecisionObserver maps) {
        this.roi = roi;
        analysis = new AnalysisStage<>(analyzer, dsp, graph, sequence.analysisWanted(maps != null));
        coding = new CodingStage(sequence, graph, new ProposalStage(sequence, graph, analyzer));
        measurements = new MeasurementStage(sequence, graph);
        delivery = new Delivery(sequence, measurements, roi, listener, maps);
        settings = sequence.settings;
        boolean followsScene = settings.bitrate() == 0 && sequence.params.uses(EncoderTool.LOOKAHEAD_QP);
        lookahead = new Lookahead(
                sequence.format,
                sequence.newPlanner(),
                analysis,
                new Lookahead.Policy(
                        sequence.params,
                        sequence.lookaheadDepth(),
                        followsScene ? QualityPlanner::shiftForScene : null));
        rate = new RateControl(settings, sequence.format, sequence.cycle());
        window = FrameWindow.of(sequence, settings.maxBitrate() > 0);
    }

    /** Waits for one unit at most, unless a group is complete, so that the caller reads while the last is coded. */
    void push(List<View> views, List<Camera> cameras) throws IOException {
        delivery.captures.take(views);
        RoiStage.Filtered source = roi == null ? new RoiStage.Filtered(views, ErrorWeights.EVEN) : roi.filter(views);
        lookahead.add(measurements.take(source.views(), cameras), cameras, source.weights());
        if (window.lead() > 0) {
            coding.reserve(window.running());
        }
        frames++;
        takeGroups();
        for (int i = 0; isDue() && (i == 0 || coding.runningCount() <= mayBeRunning()); i++) {
            startNext();
        }
    }

    /** Returns each frame's complexity. */
    List<Double> finish() throws IOException {
        lookahead.end();
        takeGroups();
        do {
            startAll();
            retireDownTo(0);
        } while (!waiting.isEmpty());
        return rate.finish();
    }

    Duration analysisWait() {
        return Duration.ofNanos(analysis.waitedNanos());
    }

    List<String> notes() {
        List<String> notes = new ArrayList<>(delivery.notes());
        if (rate.overflows() > 0) {
            notes.add(rate.overflows() + " frames exceed the buffer even at the lowest quality");
        }
        if (roi != null) {
            notes.addAll(roi.notes());
        }
        return notes;
    }

    private void takeGroups() throws IOException {
        while (lookahead.hasGroup()) {
            int unsettled = unsettled();
            while (waiting.size() > Math.min(window.lead(), unsettled)) {
                startNext();
            }
            List<PicturePlan> planned =
                    lookahead.planned().stream().map(PlannedAu::plan).toList();
            Lookahead.Group group = lookahead.takeGroup(
                    settings.qp() + (settings.bitrate() > 0 ? rate.shiftBefore(unsettled - waiting.size()) : 0));
            taken += group.aus().size();
            measurements.submit(group.aus());
            for (int i = 0; i < group.aus().size(); i++) {
                waiting.add(new Waiting(
                        group.aus().get(i),
                        group.settle(),
                        new RateControl.Outlook(
                                planned.subList(i, planned.size()), lookahead.hasEnded(), group.forecast()),
                        frames + window.lead()));
            }
        }
    }

    /**
     * How many of the latest units have no say in the QP that the next group is weighed at. Only so many may still be
     * waiting, so the number must not depend on the threads.
     */
    private int unsettled() {
        if (settings.bitrate() == 0) {
            return Integer.MAX_VALUE;
        }
        return settings.maxBitrate() > 0 ? 0 : Math.min(FrameWindow.MOST_LEAD, taken / 2);
    }

    private boolean isDue() {
        return !waiting.isEmpty() && frames >= waiting.element().due;
    }

    private void startAll() throws IOException {
        while (!waiting.isEmpty()) {
            startNext();
        }
    }

    private void startNext() throws IOException {
        retireDownTo(mayBeRunning());
        Waiting next = waiting.remove();
        running.add(next);
        next.settle.run();
        coding.submit(next.au, rate.start(next.outlook));
    }

    /**
     * When another unit starts. Under a buffer limit it may not depend on the threads, since units may be coded again.
     */
    private int mayBeRunning() {
        return settings.maxBitrate() > 0 ? rate.mayBeRunning() : Math.min(window.running() - 1, rate.mayBeRunning());
    }

    private void retireDownTo(int count) throws IOException {
        while (coding.runningCount() > count) {
            UnitInFlight unit = coding.takeFinished();
            byte[] bytes = delivery.join(unit, rate.timing());
            if (rate.accept(8L * bytes.length)) {
                running.remove();
                delivery.deliver(unit, bytes);
                lookahead.recycle(unit.au.source());
            } else {
                codeAgain(unit);
            }
        }
    }

    /** The units that were started after it may refer to it, so they wait for another turn. */
    private void codeAgain(UnitInFlight unit) {
        coding.abandon();
        while (running.size() > 1) {
            waiting.addFirst(running.removeLast());
        }
        coding.discard(unit);
        coding.submit(unit.au, rate.shift());
    }
}

package org.mvd265.internal.host.engine;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import org.mvd265.api.encode.EncoderSettings;
import org.mvd265.api.encode.View;
import org.mvd265.api.media.Camera;
import org.mvd265.internal.host.lookahead.AnalysisStage;
import org.mvd265.internal.host.lookahead.ErrorWeights;
import org.mvd265.internal.host.lookahead.Lookahead;
import org.mvd265.internal.host.lookahead.PlannedInstant;
import org.mvd265.internal.host.plan.PicturePlan;
import org.mvd265.internal.host.rate.RateControl;

/** Moves pictures from the lookahead to coding, and from there to the listener, on the caller's thread. */
final class Pipeline {
    private final EncoderSettings settings;
    private final AnalysisStage<?> analysis;
    private final Lookahead lookahead;
    private final CodingStage coding;
    private final Delivery delivery;
    private final RateControl rate;
    private final FrameWindow window;
    private final Queue<Waiting> waiting = new ArrayDeque<>();
    private int frames;

    /**
     * An instant that is to be coded, with what rate control could see from it on when its group was taken.
     *
     * @param due how many frames must have been read before it starts
     */
    private record Waiting(
            PlannedInstant instant, Runnable settle, List<PicturePlan> planned, boolean nearEnd, int due) {}

    Pipeline(Sequence sequence, CodingStage coding, AnalysisStage<?> analysis, Delivery delivery) {
        this.analysis = analysis;
        settings = sequence.settings;
        lookahead = new Lookahead(sequence.format, sequence.newPlanner(), analysis, sequence.lookaheadDepth());
        this.coding = coding;
        this.delivery = delivery;
        rate = new RateControl(settings, sequence.cycle());
        window = FrameWindow.of(sequence, !rate.isIdle());
    }

    /** Waits for one unit at most, unless a group is complete, so that the caller reads while the last is coded. */
    void push(List<View> views, List<Camera> cameras, ErrorWeights weights) throws IOException {
        lookahead.add(views, cameras, weights);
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
        startAll();
        retireDownTo(0);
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
        return notes;
    }

    private void takeGroups() throws IOException {
        while (lookahead.hasGroup()) {
            while (waiting.size() > window.lead()) {
                startNext();
            }
            List<PicturePlan> planned =
                    lookahead.planned().stream().map(PlannedInstant::plan).toList();
            Lookahead.Group group = lookahead.takeGroup(settings.qp() + rate.shift());
            for (int i = 0; i < group.instants().size(); i++) {
                waiting.add(new Waiting(
                        group.instants().get(i),
                        group.settle(),
                        planned.subList(i, planned.size()),
                        lookahead.hasEnded(),
                        frames + window.lead()));
            }
        }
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
        Waiting next = waiting.remove();
        retireDownTo(mayBeRunning());
        next.settle.run();
        coding.submit(next.instant, rate.start(next.planned, next.nearEnd));
    }

    /** When another unit starts. */
    private int mayBeRunning() {
        return Math.min(window.running() - 1, rate.mayBeRunning());
    }

    private void retireDownTo(int count) throws IOException {
        while (coding.runningCount() > count) {
            UnitInFlight unit = coding.takeFinished();
            byte[] bytes = delivery.join(unit);
            if (rate.accept(8L * bytes.length)) {
                delivery.deliver(unit, bytes);
                lookahead.recycle(unit.instant.source());
            } else {
                coding.discard(unit);
                coding.submit(unit.instant, rate.shift());
            }
        }
    }
}

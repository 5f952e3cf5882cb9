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
    private static final int MAX_UNITS_RUNNING = 16;

    private final EncoderSettings settings;
    private final AnalysisStage<?> analysis;
    private final Lookahead lookahead;
    private final CodingStage coding;
    private final Delivery delivery;
    private final RateControl rate;
    private final int unitsRunning;
    private final Queue<Waiting> waiting = new ArrayDeque<>();

    /** An instant that is ready to be coded, with what rate control could see from it on when its group was taken. */
    private record Waiting(PlannedInstant instant, List<PicturePlan> planned, boolean nearEnd) {}

    Pipeline(Sequence sequence, CodingStage coding, AnalysisStage<?> analysis, Delivery delivery) {
        this.analysis = analysis;
        settings = sequence.settings;
        lookahead = new Lookahead(sequence.format, sequence.newPlanner(), analysis, sequence.lookaheadDepth());
        this.coding = coding;
        this.delivery = delivery;
        rate = new RateControl(settings, sequence.cycle());
        // While the device searches some pictures, the host needs others to code.
        unitsRunning = Math.min(MAX_UNITS_RUNNING, (sequence.effort.deviceSearch ? 6 : 2) + settings.threads() / 2);
    }

    /** Waits for one unit at most, unless a group is complete, so that the caller reads while the last is coded. */
    void push(List<View> views, List<Camera> cameras, ErrorWeights weights) throws IOException {
        lookahead.add(views, cameras, weights);
        takeGroups();
        for (int i = 0; !waiting.isEmpty() && (i == 0 || coding.runningCount() <= mayBeRunning()); i++) {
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
            startAll();
            List<PicturePlan> planned =
                    lookahead.planned().stream().map(PlannedInstant::plan).toList();
            List<PlannedInstant> group = lookahead.takeGroup(settings.qp() + rate.shift());
            for (int i = 0; i < group.size(); i++) {
                waiting.add(new Waiting(group.get(i), planned.subList(i, planned.size()), lookahead.hasEnded()));
            }
        }
    }

    private void startAll() throws IOException {
        while (!waiting.isEmpty()) {
            startNext();
        }
    }

    private void startNext() throws IOException {
        Waiting next = waiting.remove();
        retireDownTo(mayBeRunning());
        coding.submit(next.instant, rate.start(next.planned, next.nearEnd));
    }

    /** When another unit starts. */
    private int mayBeRunning() {
        return Math.min(unitsRunning - 1, rate.mayBeRunning());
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

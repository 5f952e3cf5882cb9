package org.mvd265.internal.host.engine;

import java.io.IOException;
import java.time.Duration;
import java.util.List;
import org.mvd265.api.encode.EncoderListener;
import org.mvd265.api.encode.EncoderSettings;
import org.mvd265.api.encode.Preset;
import org.mvd265.api.encode.Structure;
import org.mvd265.api.encode.View;
import org.mvd265.api.media.Camera;
import org.mvd265.internal.host.coding.Worker;
import org.mvd265.internal.host.jobs.JobGraph;
import org.mvd265.internal.host.lookahead.AnalysisStage;
import org.mvd265.internal.host.lookahead.Lookahead;
import org.mvd265.internal.host.lookahead.PlannedInstant;
import org.mvd265.internal.host.rate.QualityPlanner;

/** Moves pictures from the lookahead to coding, and from there to the listener, on the caller's thread. */
final class Pipeline {
    private static final int MAX_UNITS_RUNNING = 16;
    private static final int LOOKAHEAD = 24;

    private final EncoderSettings settings;
    private final AnalysisStage<?> analysis;
    private final Lookahead lookahead;
    private final CodingStage coding;
    private final Delivery delivery;
    private final int unitsRunning;

    Pipeline(Sequence sequence, JobGraph<Worker> graph, AnalysisStage<?> analysis, EncoderListener listener) {
        this.analysis = analysis;
        settings = sequence.settings;
        boolean adaptive = settings.preset() != Preset.REFERENCE && settings.structure() == Structure.RANDOM_ACCESS;
        lookahead = new Lookahead(sequence.format, sequence.newPlanner(), analysis, adaptive ? LOOKAHEAD : 0);
        coding = new CodingStage(sequence, graph, new QualityPlanner(adaptive));
        delivery = new Delivery(sequence, listener);
        unitsRunning = Math.min(MAX_UNITS_RUNNING, 2 + settings.threads() / 2);
    }

    void push(List<View> views, List<Camera> cameras) throws IOException {
        lookahead.add(views, cameras);
        advance();
    }

    void finish() throws IOException {
        lookahead.end();
        advance();
        while (coding.runningCount() > 0) {
            retire();
        }
    }

    Duration analysisWait() {
        return Duration.ofNanos(analysis.waitedNanos());
    }

    List<String> notes() {
        return List.of();
    }

    private void advance() throws IOException {
        while (lookahead.hasGroup()) {
            for (PlannedInstant instant : lookahead.takeGroup(settings.qp())) {
                if (coding.runningCount() == unitsRunning) {
                    retire();
                }
                coding.submit(instant, settings.qp(), settings.depthQp());
            }
        }
    }

    private void retire() throws IOException {
        UnitInFlight unit = coding.takeFinished();
        delivery.deliver(unit);
        lookahead.recycle(unit.instant.source());
    }
}

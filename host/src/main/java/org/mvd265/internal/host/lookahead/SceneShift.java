package org.mvd265.internal.host.lookahead;

import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;
import org.mvd265.internal.host.schedule.Job;

/** Weighs each window, and lets the QP follow how much the scene inherits. Its jobs run one after the other. */
final class SceneShift {
    /** How far each group moves the shift towards its own. */
    private static final double PACE = 0.3;

    private final @Nullable DoubleUnaryOperator byImportance;
    private final BitDensity density = new BitDensity();
    private double shift;

    /** With no function the shift stays 0. */
    SceneShift(@Nullable DoubleUnaryOperator byImportance) {
        this.byImportance = byImportance;
    }

    /** Returns the job after which the window has its importance, and the forecast is complete. */
    <W> Job<W> weigh(AnalysisStage<W> jobs, LookaheadWindow window, double qp, Forecast forecast) {
        // Importance depends on the QP and the QP on importance, so a new scene takes a first look.
        if (byImportance != null && window.startsScene()) {
            Propagation.start(jobs, window, () -> qp);
            jobs.afterAll(() -> follow(window, 1));
        }
        Propagation.start(jobs, window, () -> qp + shift);
        return jobs.afterAll(() -> {
            for (PlannedAu au : window.aus()) {
                forecast.curves.put(au.plan().frame(), new RateCurve(au.source().views(), qp + shift));
            }
            // Little inherits from the last key pictures, but that says nothing of the scene.
            follow(window, window.startsScene() ? 1 : window.openFrame() < 0 ? 0 : PACE);
            forecast.sceneShift = shift;
            forecast.bitsPerSample = density.follow(window, forecast, qp + shift);
        });
    }

    private void follow(LookaheadWindow window, double pace) {
        if (byImportance != null) {
            shift += pace * (byImportance.applyAsDouble(window.keyImportance()) - shift);
        }
    }
}

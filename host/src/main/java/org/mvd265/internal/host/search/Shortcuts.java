package org.mvd265.internal.host.search;

import org.jspecify.annotations.Nullable;
import org.mvd265.internal.core.header.SliceType;
import org.mvd265.internal.host.shortcut.GainModel;
import org.mvd265.internal.host.shortcut.Step;

/** Leaves out the steps that are expected to save too few bits for their time. The presets differ in how few. */
final class Shortcuts {
    /**
     * By step, in doublings: what it is worth beyond its own coding unit. Better motion, for one, also serves the
     * units that merge with it.
     */
    private static final double[] SIDE_EFFECTS = {-0.5, 0, 0, 0, 0.5, 0.5, 1, 1, 0, 0, 0};

    final @Nullable StepLog log;

    private final Ctu ctu;

    Shortcuts(Ctu ctu) {
        this.ctu = ctu;
        log = ctu.effort.observer == null || ctu.effort.exhaustive ? null : new StepLog(ctu.effort.observer);
    }

    /** Whether to take a step. If so, {@link #end} must follow it. */
    boolean begin(Step step, Contest contest) {
        if (ctu.effort.exhaustive) {
            return true;
        }
        int row = GainModel.row(step, ctu.planeCount == 1, ctu.slice.header.sliceType == SliceType.I);
        float[] clues = contest.clues.values;
        boolean worthwhile = ctu.effort.gains.predict(row, clues) + SIDE_EFFECTS[step.ordinal()] >= ctu.effort.haste;
        if (log == null || !(worthwhile || log.explores())) {
            return worthwhile;
        }
        log.begin(contest.log2Size, row, clues, !worthwhile);
        return true;
    }

    /** As {@link #begin}, judged by the best that the contest holds. With none, the step is taken. */
    boolean beginAfterBest(Step step, Contest contest) {
        if (!contest.isDecided()) {
            return true;
        }
        Candidate best = contest.best;
        contest.clues.describe(best.cost, best.predictionError, best.cu);
        if (step == Step.SPLIT && !ctu.effort.exhaustive) {
            contest.clues.measureUnevenness(best);
        }
        return begin(step, contest);
    }

    /** Takes the least cost before the step and after it. */
    void end(Contest contest, double before, double after) {
        if (log != null && before < Contest.NONE) {
            log.end(contest.log2Size, before, after);
        }
    }
}

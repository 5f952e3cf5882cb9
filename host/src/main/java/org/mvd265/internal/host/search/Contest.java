package org.mvd265.internal.host.search;

import org.mvd265.internal.core.picture.Block;
import org.mvd265.internal.core.syntax.CodingUnit;
import org.mvd265.internal.host.rules.Allowance;

/** The best way found to code the current coding unit of one size, and room to try another. */
final class Contest {
    static final double NONE = Double.MAX_VALUE / 16;

    final int log2Size;
    final Block area = new Block();
    final Allowance allowance = new Allowance();
    final Clues clues;
    Candidate best;
    Candidate trial;

    /** The cost of the unit in four, if that was tried to the end. */
    double divided;

    /** The least cost of an inter trial without its residual. */
    double leastBare;

    /** What rules are told that skipping costs; NaN if they are not. */
    double skipCost;

    Contest(Ctu ctu, int log2Size) {
        this.log2Size = log2Size;
        clues = new Clues(ctu);
        best = new Candidate(log2Size);
        trial = new Candidate(log2Size);
    }

    void open(int x, int y) {
        area.set(x, y, 1 << log2Size, 1 << log2Size);
        best.cost = NONE;
        divided = NONE;
        leastBare = NONE;
        skipCost = Double.NaN;
    }

    boolean isDecided() {
        return best.cost < NONE;
    }

    /** The cost to beat. */
    double least() {
        return Math.min(best.cost, divided);
    }

    /** The trial's coding unit, cleared. */
    CodingUnit startTrial() {
        return trial.cu.reset(area.x, area.y);
    }

    /** Keeps the trial if it is the cheapest undivided unit so far. */
    boolean offer(double cost) {
        if (cost >= best.cost) {
            return false;
        }
        Candidate beaten = best;
        best = trial;
        best.cost = cost;
        trial = beaten;
        return true;
    }
}

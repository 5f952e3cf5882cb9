package org.mvd265.internal.host.search.samplewise;

import java.util.Arrays;
import org.mvd265.internal.core.intra.IntraModes;
import org.mvd265.internal.core.picture.Block;
import org.mvd265.internal.core.syntax.CodingUnit;

/** The trials of one coding unit, and the cheapest so far. */
final class UnitTrials {
    final Block area = new Block();
    final int log2Size;

    /** By intra mode: its estimates, summed over the 4x4 blocks that have been ranked within this unit. */
    final int[] modeScores = new int[IntraModes.COUNT];

    /** By list: the vector that suits the whole unit, which its parts start from. */
    final int[] vectors = new int[2];

    CodingUnit trial;
    CodingUnit best;
    long least;

    private final SampleJudge judge;

    UnitTrials(SampleJudge judge, int log2Size) {
        this.judge = judge;
        this.log2Size = log2Size;
        trial = new CodingUnit(log2Size);
        best = new CodingUnit(log2Size);
    }

    void open(int x, int y) {
        area.set(x, y, 1 << log2Size, 1 << log2Size);
        least = SampleJudge.NEVER;
        Arrays.fill(modeScores, 0);
    }

    CodingUnit start() {
        trial.reset(area.x, area.y).transquantBypass = judge.lossless;
        return trial;
    }

    /** Offers the trial, given the cost of its errors and its transform tree. The next trial must be started anew. */
    void offer(long residualCost) {
        long cost = residualCost < least ? residualCost + judge.predictionBits(trial) : residualCost;
        if (cost < least) {
            least = cost;
            CodingUnit beaten = best;
            best = trial;
            trial = beaten;
        }
    }
}

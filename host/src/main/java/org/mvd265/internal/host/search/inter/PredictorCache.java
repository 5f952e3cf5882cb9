package org.mvd265.internal.host.search.inter;

import org.mvd265.internal.core.inter.MvPredictors;
import org.mvd265.internal.core.inter.PredictionBlock;
import org.mvd265.internal.core.picture.PartMode;
import org.mvd265.internal.host.search.ctu.Ctu;

/** Derives vector predictors. Those of a whole coding unit are kept, since several of its trials ask for them. */
final class PredictorCache {
    private static final int SLOTS_PER_LIST = 16;

    private final Ctu ctu;
    private final MvPredictors predictors;

    /** By log2CbSize: a bit for each slot that is filled, and the slots. */
    private final int[] known = new int[Ctu.LOG2_SIZE + 1];

    private final long[][] pairs = new long[known.length][2 * SLOTS_PER_LIST];

    PredictorCache(Ctu ctu) {
        this.ctu = ctu;
        predictors = new MvPredictors(ctu.availability);
    }

    /** Precedes all other work on a coding unit. */
    void enter(int log2CbSize) {
        known[log2CbSize] = 0;
    }

    /** One of the two that {@link #derive} gives. */
    static int predictor(long pair, int mvpFlag) {
        return (int) (pair >> (mvpFlag << 5));
    }

    long derive(PredictionBlock block, int list, int refIdx) {
        if (block.partMode != PartMode.PART_2NX2N) {
            return deriveAnew(block, list, refIdx);
        }
        int log2CbSize = Integer.numberOfTrailingZeros(block.area.width);
        int slot = SLOTS_PER_LIST * list + refIdx;
        if ((known[log2CbSize] >>> slot & 1) == 0) {
            known[log2CbSize] |= 1 << slot;
            pairs[log2CbSize][slot] = deriveAnew(block, list, refIdx);
        }
        return pairs[log2CbSize][slot];
    }

    private long deriveAnew(PredictionBlock block, int list, int refIdx) {
        predictors.derive(ctu.slice, block, list, refIdx);
        return (long) predictors.get(1) << 32 | predictors.get(0) & 0xffffffffL;
    }
}

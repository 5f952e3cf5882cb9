package org.mvd265.internal.host.search;

import org.mvd265.internal.core.picture.PartMode;

/** The presets' own early decisions. Thresholds are in bits: a cost divided by lambda. */
final class Shortcuts {
    /** By log2CbSize. */
    private static final double[] SEARCH_ABOVE = {0, 0, 0, 20, 30, 50, 100};

    private static final double[] SPLIT_ABOVE = {0, 0, 0, 0, 40, 70, 140};
    private static final double[] INTRA_SPLIT_ABOVE = {0, 0, 0, 25, 30, 45, 0};
    private static final double INTRA_WITHIN = 1.1;

    private final Ctu ctu;

    Shortcuts(Ctu ctu) {
        this.ctu = ctu;
    }

    private boolean exceeds(Contest contest, double[] thresholds) {
        return contest.best.cost > ctu.lambda * thresholds[contest.log2Size] * ctu.effort.haste;
    }

    boolean searchesMotion(Contest contest) {
        return !contest.best.cu.skip || exceeds(contest, SEARCH_ABOVE);
    }

    boolean splits(Contest contest) {
        return exceeds(contest, contest.best.cu.intra ? INTRA_SPLIT_ABOVE : SPLIT_ABOVE);
    }

    boolean triesQuarters(Contest contest) {
        return ctu.effort.haste == 0 || (contest.best.cu.intra && exceeds(contest, INTRA_SPLIT_ABOVE));
    }

    boolean triesLargestIntra() {
        return ctu.effort.haste == 0;
    }

    /** In an inter slice, after the split was tried or ruled out. */
    boolean triesIntra(Contest contest, Node node) {
        if (ctu.effort.haste == 0) {
            return true;
        }
        if (!node.split) {
            return contest.best.cu.rqtRootCbf;
        }
        int intraChildren = 0;
        for (Node child : node.children) {
            intraChildren += !child.split && child.cu.intra ? 1 : 0;
        }
        return intraChildren > 1;
    }

    /** The rough cost above which intra prediction is given up. */
    double intraLimit(Contest contest) {
        if (ctu.effort.haste == 0 || contest.best.cost >= Contest.NONE) {
            return Contest.NONE;
        }
        return INTRA_WITHIN * ctu.lumaSatd(contest.best.prediction, contest.area) + 8 * ctu.sqrtLambda;
    }

    boolean triesPartition(Contest contest, Node node, PartMode partMode, double splitCost) {
        if (ctu.effort.haste == 0) {
            return true;
        }
        if (contest.log2Size == Node.MIN_LOG2_SIZE) {
            return ctu.effort.haste < 1 && contest.best.cu.rqtRootCbf;
        }
        int whole = 0;
        for (int i = 0; i < 4 && splitCost < Contest.NONE; i++) {
            whole += node.children[i].split ? 0 : 1;
        }
        return whole >= 3 && splitCost < contest.best.cost + ctu.lambda * 6;
    }
}

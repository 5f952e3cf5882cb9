package org.mvd265.internal.core.proposal;

import java.util.Arrays;
import org.mvd265.internal.core.picture.Block;
import org.mvd265.internal.core.picture.Motion;

/**
 * Stands in for merging: each CU tries the motion that its neighbours had after the pass before, at a merge's
 * price, and prices its own vectors against theirs. So the field grows coherent, though no CU waits for another.
 */
final class MergePass {
    /** The neighbours A1, B1, B0, A0 and B2, as multiples of the CU's side and an offset in samples. */
    private static final int[][] NEIGHBOURS = {
        {0, -1, 1, -1}, {1, -1, 0, -1}, {1, 0, 0, -1}, {0, -1, 1, 0}, {0, -1, 0, -1}
    };

    private static final int MOST = NEIGHBOURS.length + 2;

    private final Matcher matcher;
    private final Inheritance inheritance;
    private final Motion[] candidates = new Motion[MOST];
    private final Motion trial = new Motion();
    private final int columns;

    /** Per 8x8 block: the motion after the pass before, and after this one. */
    private long[] mvs;

    private byte[] refs;
    private long[] nextMvs;
    private byte[] nextRefs;
    private int count;

    MergePass(Matcher matcher, Inheritance inheritance, int width, int height) {
        this.matcher = matcher;
        this.inheritance = inheritance;
        Arrays.setAll(candidates, i -> new Motion());
        columns = width >> 3;
        mvs = new long[columns * (height >> 3)];
        nextMvs = new long[mvs.length];
        refs = new byte[mvs.length];
        nextRefs = new byte[mvs.length];
    }

    /** Makes what {@link #publish} was given the neighbours of the next pass. */
    void turn() {
        long[] oldMvs = mvs;
        mvs = nextMvs;
        nextMvs = oldMvs;
        byte[] oldRefs = refs;
        refs = nextRefs;
        nextRefs = oldRefs;
    }

    void search(CuState cu) {
        if (cu.searched) {
            listCandidates(cu);
            tryCandidates(cu);
        }
        for (CuState quarter : cu.quarters) {
            search(quarter);
        }
    }

    private void listCandidates(CuState cu) {
        count = 0;
        Block area = cu.area;
        for (int[] neighbour : NEIGHBOURS) {
            int x = area.x + neighbour[0] * area.width + neighbour[1];
            int y = area.y + neighbour[2] * area.width + neighbour[3];
            if (CodingOrder.precedes(x, y, area.x, area.y, matcher.width, matcher.height)) {
                candidates[count].mvs = mvs[(y >> 3) * columns + (x >> 3)];
                candidates[count].refs = refs[(y >> 3) * columns + (x >> 3)] & Motion.REF_BITS;
                keepIfNew();
            }
        }
        if (inheritance.temporal(cu, candidates[count])) {
            keepIfNew();
        }
        candidates[count].mvs = 0;
        candidates[count].refs = matcher.search.lists()[1].length > 0 ? 0x11 : 1;
        keepIfNew();
    }

    private void keepIfNew() {
        for (int i = 0; i < count; i++) {
            if (candidates[i].sameAs(candidates[count])) {
                return;
            }
        }
        count++;
    }

    private void tryCandidates(CuState cu) {
        cu.uni.rate = rate(cu.uni.motion);
        cu.bi.rate = rate(cu.bi.motion);
        cu.merge.clear();
        cu.merge.error = cu.inheritedError;
        cu.merge.rate = Costs.MERGE;
        int first = cu.inheritedError == Proposal.NONE ? 0 : 1;
        for (int i = 0; i < count; i++) {
            Motion motion = candidates[i];
            int error = matcher.cost(cu.area, motion);
            cu.merge.offer(motion, error, Costs.MERGE + Costs.MERGE_PLACE * (first + i), cu.log2Size);
            (motion.isBi() ? cu.bi : cu.uni).offer(motion, error, rate(motion), cu.log2Size);
        }
    }

    /** The first two neighbours that use a reference stand in for its vector's predictors; with none, zero does. */
    private int rate(Motion motion) {
        int rate = Costs.MOTION;
        for (int list = 0; list < 2; list++) {
            int least = Proposal.NONE;
            for (int i = 0, found = 0; i < count && found < 2 && motion.uses(list); i++) {
                if (candidates[i].refIdx(list) == motion.refIdx(list)) {
                    found++;
                    least = Math.min(least, Costs.ofVector(motion.mv(list), candidates[i].mv(list), matcher.mvShift));
                }
            }
            if (motion.uses(list)) {
                rate += Costs.REFERENCE * motion.refIdx(list)
                        + Math.min(least, Costs.ofVector(motion.mv(list), 0, matcher.mvShift));
            }
        }
        return rate;
    }

    /** Chooses the quadtree by prediction alone, and shows its motion to the next pass. */
    void publish(CuState root) {
        choose(root);
        store(root);
    }

    private int choose(CuState cu) {
        if (cu.area.x >= matcher.width || cu.area.y >= matcher.height) {
            return 0;
        }
        int whole = cu.searched ? cu.best().cost(cu.log2Size) : Proposal.NONE;
        int divided = cu.quarters.length > 0 && (cu.quarters[0].searched || !cu.inside) ? Costs.SPLIT : Proposal.NONE;
        for (int i = 0; i < 4 && divided < Proposal.NONE; i++) {
            divided += choose(cu.quarters[i]);
        }
        cu.split = divided < whole;
        return Math.min(whole, divided);
    }

    private void store(CuState cu) {
        Block area = cu.area;
        if (area.x >= matcher.width || area.y >= matcher.height) {
            return;
        }
        if (cu.split) {
            for (CuState quarter : cu.quarters) {
                store(quarter);
            }
            return;
        }
        Motion best = cu.best().motion;
        trial.set(best);
        for (int y = area.y; y < area.y + area.height; y += 8) {
            for (int x = area.x; x < area.x + area.width; x += 8) {
                if (best.refs == 0) {
                    inheritance.at(cu, x, y, trial);
                }
                nextMvs[(y >> 3) * columns + (x >> 3)] = trial.mvs;
                nextRefs[(y >> 3) * columns + (x >> 3)] = (byte) trial.refs;
            }
        }
    }
}

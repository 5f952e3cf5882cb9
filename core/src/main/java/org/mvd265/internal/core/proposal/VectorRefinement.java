package org.mvd265.internal.core.proposal;

import org.jspecify.annotations.Nullable;
import org.mvd265.internal.core.field.VectorField;
import org.mvd265.internal.core.picture.Block;
import org.mvd265.internal.core.picture.Motion;
import org.mvd265.internal.core.picture.Mv;

/** The first pass: finds each CU's own vectors, from the largest CU down, starting from its parent's. */
final class VectorRefinement {
    private static final int[] STEP_X = {-1, 1, 0, 0, -1, 1, -1, 1};
    private static final int[] STEP_Y = {0, 0, -1, 1, -1, -1, 1, 1};

    private final Matcher matcher;
    private final Inheritance inheritance;
    private final Motion trial = new Motion();
    private final Match single = new Match();
    private final Match[] bestOfList = {new Match(), new Match()};

    /** By target: what vectors are priced against. */
    private final int[] predictors = new int[PictureSearch.MAX_TARGETS];

    VectorRefinement(Matcher matcher, Inheritance inheritance) {
        this.matcher = matcher;
        this.inheritance = inheritance;
    }

    void search(CuState cu) {
        CuState parent = cu.parent != null && cu.parent.inside ? cu.parent : null;
        Block area = cu.area;
        cu.inside = area.x + area.width <= matcher.width && area.y + area.height <= matcher.height;
        cu.searched = cu.inside && (parent == null || isWorthDividing(parent));
        cu.uni.clear();
        cu.bi.clear();
        cu.merge.clear();
        cu.inheritedError = Proposal.NONE;
        if (cu.searched && !matcher.search.targets().isEmpty()) {
            searchTargets(cu, parent);
            searchBoth(cu, parent);
            cu.inheritedError = inheritance.cost(cu);
        }
        for (CuState quarter : cu.quarters) {
            search(quarter);
        }
    }

    private boolean isWorthDividing(CuState cu) {
        int least = Math.min(cu.inheritedError, Math.min(cu.uni.error, cu.bi.error));
        return cu.searched
                && least >= (matcher.search.reach().thorough() ? Costs.QUIET_IF_THOROUGH : Costs.QUIET)
                && inheritance.allowsSplit(cu);
    }

    private void searchTargets(CuState cu, @Nullable CuState parent) {
        bestOfList[0].clear();
        bestOfList[1].clear();
        for (int target = 0; target < matcher.search.targets().size(); target++) {
            searchTarget(cu, parent, target);
            offerToLists(cu, target);
        }
    }

    private void searchTarget(CuState cu, @Nullable CuState parent, int target) {
        int list = matcher.search.refIdx(0, target) < 0 ? 1 : 0;
        int refIdx = matcher.search.refIdx(list, target);
        int start = start(cu, target);
        predictors[target] = parent == null ? start : parent.vectors[target];
        single.clear();
        single.motion.set(list, refIdx, 0);
        tryVector(cu, single, single.motion, list, predictors[target]);
        tryVector(cu, single, single.motion, list, start);
        tryVector(cu, single, single.motion, list, 0);
        tryVector(cu, single, single.motion, list, inheritance.vector(cu, list, refIdx));
        for (int distance = firstStep(parent != null && single.motion.mv(list) == predictors[target]);
                distance >= 1 << matcher.mvShift;
                distance >>= 1) {
            descend(cu, single, list, distance);
        }
        cu.vectors[target] = single.motion.mv(list);
        cu.uni.offer(single.motion, single.error, single.rate, cu.log2Size);
    }

    /** The parent's vector has been refined already, so it needs the finest steps alone. */
    private int firstStep(boolean fromParent) {
        if (matcher.search.reach().thorough()) {
            return matcher.mvShift > 0 ? 8 : 4;
        }
        return matcher.mvShift > 0 ? 4 : fromParent ? 1 : 2;
    }

    private void offerToLists(CuState cu, int target) {
        for (int list = 0; list < 2; list++) {
            int refIdx = matcher.search.refIdx(list, target);
            if (refIdx >= 0) {
                trial.clear();
                trial.set(list, refIdx, cu.vectors[target]);
                bestOfList[list].offer(trial, single.error, rate(trial), cu.log2Size);
            }
        }
    }

    private int start(CuState cu, int target) {
        PictureSearch.Target reference = matcher.search.targets().get(target);
        VectorField field = reference.starts();
        int whole = field == null ? 0 : field.mv(cu.log2Size, cu.area.x, cu.area.y);
        int mv = Mv.of(4 * Mv.x(whole), 4 * Mv.y(whole));
        return matcher.allowed(Mv.scale(mv, reference.distance(), reference.startDistance()));
    }

    /** Pairs the best of each list, or takes the parent's pair, then refines each vector against the other. */
    private void searchBoth(CuState cu, @Nullable CuState parent) {
        if (matcher.search.lists()[1].length == 0) {
            return;
        }
        trial.set(bestOfList[0].motion);
        trial.set(1, bestOfList[1].motion.refIdx(1), bestOfList[1].motion.mv(1));
        offer(cu, cu.bi, trial);
        if (parent != null) {
            offer(cu, cu.bi, parent.bi.motion);
        }
        boolean promising = cu.bi.cost(cu.log2Size) <= cu.uni.cost(cu.log2Size) + Costs.PAIR_MARGIN;
        int rounds = matcher.search.reach().thorough() ? 2 : promising ? 1 : 0;
        for (int round = 0; round < rounds; round++) {
            for (int list = 1; list >= 0; list--) {

                descend(cu, cu.bi, list, 1 << matcher.mvShift);
            }
        }
    }

    /** Tries the vectors at a distance around the best, and once more if one of them was better. */
    private void descend(CuState cu, Match best, int list, int distance) {
        boolean thorough = matcher.search.reach().thorough();
        int directions = thorough ? 8 : 4;
        int start = best.motion.mv(list);
        for (int round = 0; round < 2 && (thorough || best.error >= Costs.MATCHED); round++) {
            int centre = best.motion.mv(list);
            for (int i = 0; i < directions; i++) {
                int mv = matcher.allowed(Mv.x(centre) + STEP_X[i] * distance, Mv.y(centre) + STEP_Y[i] * distance);
                if (mv != start) {
                    tryVector(cu, best, best.motion, list, mv);
                }
            }
            if (best.motion.mv(list) == centre) {
                return;
            }
        }
    }

    private void tryVector(CuState cu, Match best, Motion from, int list, int mv) {
        trial.set(from);
        trial.set(list, from.refIdx(list), mv);
        offer(cu, best, trial);
    }

    private void offer(CuState cu, Match best, Motion motion) {
        int rate = rate(motion);
        if (best.error == Proposal.NONE || (!motion.sameAs(best.motion) && rate < best.cost(cu.log2Size))) {
            best.offer(motion, matcher.cost(cu.area, motion), rate, cu.log2Size);
        }
    }

    private int rate(Motion motion) {
        int rate = Costs.MOTION;
        for (int list = 0; list < 2; list++) {
            if (motion.uses(list)) {
                int predictor = predictors[matcher.search.lists()[list][motion.refIdx(list)]];
                rate += Costs.REFERENCE * motion.refIdx(list)
                        + Costs.ofVector(motion.mv(list), predictor, matcher.mvShift);
            }
        }
        return rate;
    }
}

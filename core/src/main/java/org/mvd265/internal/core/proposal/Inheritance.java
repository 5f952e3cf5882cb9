package org.mvd265.internal.core.proposal;

import java.util.List;
import org.mvd265.internal.core.picture.Block;
import org.mvd265.internal.core.picture.Disparity;
import org.mvd265.internal.core.picture.Motion;
import org.mvd265.internal.core.picture.Mv;

/** Stands in for the merge candidates that come from coded pictures: temporal, inter-view and from the texture. */
final class Inheritance {
    private final Matcher matcher;
    private final Block part = new Block();
    private final Motion motion = new Motion();

    Inheritance(Matcher matcher) {
        this.matcher = matcher;
    }

    /** Whether the quadtree limitation lets a CU be divided. */
    boolean allowsSplit(CuState cu) {
        PictureSearch.Guides guides = matcher.search.guides();
        return !(guides.limited() && guides.inherited() instanceof HeldPlane texture)
                || texture.log2CbSize(texture.block(cu.area.x, cu.area.y)) < cu.log2Size;
    }

    /** Sets the temporal candidate, and returns whether there is one. */
    boolean temporal(CuState cu, Motion into) {
        into.clear();
        if (matcher.search.guides().collocated() instanceof HeldPlane collocated) {
            Block area = cu.area;
            int block = collocated.block((area.x + area.width / 2) & ~15, (area.y + area.height / 2) & ~15);
            for (int list = 0; list < 2 && matcher.search.lists()[list].length > 0; list++) {
                int theirs = collocated.distance(block, list) == CodedPlane.UNUSED ? 1 - list : list;
                int span = collocated.distance(block, theirs);
                int wanted = matcher.search.distance(list, 0);
                if (span != CodedPlane.UNUSED && span != 0 && wanted != 0) {
                    into.set(list, 0, matcher.allowed(Mv.scale(collocated.mv(block, theirs), wanted, span)));
                }
            }
        }
        return into.refs != 0;
    }

    /** A vector to start from: that of depth's texture, or else the temporal candidate's; zero if there is none. */
    int vector(CuState cu, int list, int refIdx) {
        Block area = cu.area;
        if (matcher.search.reach().depth()) {
            inherit(cu, area.x + area.width / 2, area.y + area.height / 2, motion);
        } else {
            temporal(cu, motion);
        }
        return motion.refIdx(list) == refIdx ? motion.mv(list) : 0;
    }

    /** The cost of the error if each sub-block inherits its motion. */
    int cost(CuState cu) {
        if (matcher.search.guides().inherited() == null) {
            return Proposal.NONE;
        }
        int error = 0;
        int side = side(cu);
        for (int y = cu.area.y; y < cu.area.y + cu.area.height; y += side) {
            for (int x = cu.area.x; x < cu.area.x + cu.area.width; x += side) {
                at(cu, x, y, motion);
                error += matcher.sum(part.set(x, y, side, side), motion);
            }
        }
        return matcher.costOfSum(error);
    }

    void predict(CuState cu) {
        int side = side(cu);
        for (int y = cu.area.y; y < cu.area.y + cu.area.height; y += side) {
            for (int x = cu.area.x; x < cu.area.x + cu.area.width; x += side) {
                at(cu, x, y, motion);
                matcher.predict(part.set(x, y, side, side), motion);
            }
        }
    }

    /** The motion of the sub-block that holds (x, y). One that inherits none stands still. */
    void at(CuState cu, int x, int y, Motion into) {
        int side = side(cu);
        inherit(cu, (x & -side) + side / 2, (y & -side) + side / 2, into);
        if (into.refs == 0) {
            into.set(0, 0, 0);
        }
    }

    private int side(CuState cu) {
        return 1 << Math.min(cu.log2Size, matcher.search.guides().log2SubPbSize());
    }

    private void inherit(CuState cu, int x, int y, Motion into) {
        into.clear();
        if (!(matcher.search.guides().inherited() instanceof HeldPlane guide)) {
            return;
        }
        boolean depth = matcher.search.reach().depth();
        int block = guide.block(depth ? x : x + Disparity.whole(Mv.x(disparity(cu))), y);
        for (int list = 0; list < 2; list++) {
            int distance = guide.distance(block, list);
            for (int refIdx = matcher.search.lists()[list].length - 1; refIdx >= 0; refIdx--) {
                if (matcher.search.distance(list, refIdx) == distance) {
                    into.set(list, refIdx, matcher.allowed(guide.mv(block, list)));
                }
            }
        }
    }

    /** The CU's own vector into the other view stands in for the one that its neighbours will give. */
    private int disparity(CuState cu) {
        List<PictureSearch.Target> targets = matcher.search.targets();
        for (int target = 0; target < targets.size(); target++) {
            if (targets.get(target).distance() == 0) {
                return cu.vectors[target];
            }
        }
        return 0;
    }
}

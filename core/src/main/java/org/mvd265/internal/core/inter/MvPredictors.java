package org.mvd265.internal.core.inter;

import org.mvd265.internal.core.picture.Availability;
import org.mvd265.internal.core.picture.Motion;
import org.mvd265.internal.core.picture.MotionField;
import org.mvd265.internal.core.picture.Mv;
import org.mvd265.internal.core.picture.RefPicList;
import org.mvd265.internal.core.picture.Slice;

/** The two motion vector predictors of a prediction block (AMVP). */
public final class MvPredictors {
    private final SpatialNeighbours neighbours;
    private final TemporalCandidate temporal = new TemporalCandidate();
    private final int[] mvpList = new int[3];
    private int count;
    private int list;
    private int refIdx;

    public MvPredictors(Availability availability) {
        neighbours = new SpatialNeighbours(availability);
    }

    public int get(int mvpFlag) {
        return mvpList[mvpFlag];
    }

    public void derive(Slice slice, PredictionBlock block, int targetList, int targetRefIdx) {
        list = targetList;
        refIdx = targetRefIdx;
        count = 0;
        neighbours.locate(slice.picture.motion, block, 0);
        if (!addLeft(slice, false)) {
            addLeft(slice, true);
        }
        addAbove(slice, false);
        if (neighbours.a0 < 0 && neighbours.a1 < 0) {
            addAbove(slice, true);
        }
        if (count == 2 && mvpList[0] == mvpList[1]) {
            count = 1;
        }
        if (count < 2 && temporal.derive(slice, block.area, list, refIdx)) {
            mvpList[count++] = temporal.mv;
        }
        while (count < 2) {
            mvpList[count++] = 0;
        }
    }

    private boolean addLeft(Slice slice, boolean scaled) {
        return add(slice, neighbours.a0, scaled) || add(slice, neighbours.a1, scaled);
    }

    private boolean addAbove(Slice slice, boolean scaled) {
        return add(slice, neighbours.b0, scaled)
                || add(slice, neighbours.b1, scaled)
                || add(slice, neighbours.b2, scaled);
    }

    private boolean add(Slice slice, int neighbour, boolean scaled) {
        return neighbour >= 0 && (add(slice, neighbour, list, scaled) || add(slice, neighbour, 1 - list, scaled));
    }

    private boolean add(Slice slice, int neighbour, int neighbourList, boolean scaled) {
        MotionField field = slice.picture.motion;
        int neighbourRefIdx = Motion.refIdx(field.refs[neighbour], neighbourList);
        if (neighbourRefIdx < 0) {
            return false;
        }
        RefPicList own = slice.refs[list];
        RefPicList theirs = slice.refs[neighbourList];
        boolean usable = scaled
                ? theirs.longTerm[neighbourRefIdx] == own.longTerm[refIdx]
                : theirs.pocs[neighbourRefIdx] == own.pocs[refIdx];
        if (usable) {
            int mv = Motion.mv(field.mvs[neighbour], neighbourList);
            int poc = slice.picture.poc;
            mvpList[count++] = own.longTerm[refIdx]
                    ? mv
                    : Mv.scale(mv, poc - own.pocs[refIdx], poc - theirs.pocs[neighbourRefIdx]);
        }
        return usable;
    }
}

package org.mvd265.internal.core.syntax;

import org.mvd265.internal.core.picture.Motion;

/** The syntax of one inter prediction block, and the motion that follows from it. */
public final class PredictionUnit {
    public final Motion motion = new Motion();
    public boolean mergeFlag;
    public int mergeIdx;
    public final int[] mvd = new int[2];
    public final int[] mvpFlag = new int[2];

    public void copyFrom(PredictionUnit other) {
        motion.set(other.motion);
        mergeFlag = other.mergeFlag;
        mergeIdx = other.mergeIdx;
        for (int list = 0; list < 2; list++) {
            mvd[list] = other.mvd[list];
            mvpFlag[list] = other.mvpFlag[list];
        }
    }
}

package org.mvd265.internal.core.inter;

import org.mvd265.internal.core.picture.Block;
import org.mvd265.internal.core.picture.Motion;
import org.mvd265.internal.core.picture.Mv;
import org.mvd265.internal.core.picture.Picture;
import org.mvd265.internal.core.picture.RefPicList;
import org.mvd265.internal.core.picture.Slice;

/** Temporal motion vector prediction from the collocated picture. */
final class TemporalCandidate {
    /** The vector that was last found. */
    int mv;

    /** The reference that it is for. */
    int refIdx;

    private boolean merging;

    boolean derive(Slice slice, Block area, int list, int targetRefIdx) {
        merging = false;
        refIdx = targetRefIdx;
        return find(slice, area, list);
    }

    /** In 3D-HEVC the merge candidate moves to another reference if the first is of the wrong kind. */
    boolean deriveForMerge(Slice slice, Block area, int list) {
        merging = true;
        refIdx = 0;
        return find(slice, area, list);
    }

    private boolean find(Slice slice, Block area, int list) {
        if (!slice.header.sliceTemporalMvpEnabledFlag) {
            return false;
        }
        Picture picture = slice.picture;
        int right = area.x + area.width;
        int bottom = area.y + area.height;
        boolean cornerUsable = (area.y ^ bottom) >> picture.format.ctbLog2Size() == 0
                && bottom < picture.format.height()
                && right < picture.format.width();
        return (cornerUsable && collocated(slice, right, bottom, list))
                || collocated(slice, area.x + (area.width >> 1), area.y + (area.height >> 1), list);
    }

    private boolean collocated(Slice slice, int x, int y, int list) {
        int fromL0 = slice.header.collocatedFromL0Flag ? 1 : 0;
        Picture colPic = slice.refs[1 - fromL0].pictures[slice.header.collocatedRefIdx];
        int index = slice.storedMotionIndex(colPic, x, y);
        int refs = colPic.motion.refs[index];
        if (refs == 0) {
            return false;
        }
        int listCol = slice.noBackwardPrediction ? list : fromL0;
        if (Motion.refIdx(refs, listCol) < 0) {
            listCol = 1 - listCol;
        }
        RefPicList colRefs = colPic.slices[colPic.ctbAddr(x, y)].refs[listCol];
        RefPicList ownRefs = slice.refs[list];
        int refIdxCol = Motion.refIdx(refs, listCol);
        if (colRefs.longTerm[refIdxCol] != ownRefs.longTerm[refIdx]) {
            if (!merging || slice.others.alternativeRefIdx[list] < 0) {
                return false;
            }
            refIdx = slice.others.alternativeRefIdx[list];
        }
        mv = Motion.mv(colPic.motion.mvs[index], listCol);
        if (!ownRefs.longTerm[refIdx]) {
            mv = Mv.scale(mv, slice.picture.poc - ownRefs.pocs[refIdx], colPic.poc - colRefs.pocs[refIdxCol]);
        } else if (merging && slice.header.tools.interViewMvScaling) {
            int span = slice.picture.viewId - ownRefs.viewIds[refIdx];
            mv = span == 0 ? mv : Mv.scale(mv, span, colPic.viewId - colRefs.viewIds[refIdxCol]);
        }
        return true;
    }
}

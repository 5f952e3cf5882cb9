package org.mvd265.internal.core.picture;

import java.util.Arrays;
import org.mvd265.internal.core.header.Pps;
import org.mvd265.internal.core.header.SliceHeader;
import org.mvd265.internal.core.header.Sps;

/** A slice with its parameter sets and reference pictures resolved: all that its blocks need to be coded. */
public final class Slice {
    public final Picture picture;
    public final Sps sps;
    public final Pps pps;

    /** The header of the independent slice segment. */
    public final SliceHeader header;

    /** RefPicList0 and RefPicList1; a list that the slice type lacks is empty. */
    public final RefPicList[] refs;

    /** Whether no reference follows the picture in output order. */
    public final boolean noBackwardPrediction;

    public final OtherLayers others;

    /** A slice without 3D tools. */
    public Slice(Picture picture, Sps sps, Pps pps, SliceHeader header, RefPicList[] refs) {
        this(picture, sps, pps, header, refs, OtherLayers.NONE);
    }

    public Slice(Picture picture, Sps sps, Pps pps, SliceHeader header, RefPicList[] refs, OtherLayers others) {
        this.others = others;
        this.picture = picture;
        this.sps = sps;
        this.pps = pps;
        this.header = header;
        this.refs = refs;
        noBackwardPrediction = Arrays.stream(refs)
                .flatMapToInt(list -> Arrays.stream(list.pocs))
                .allMatch(poc -> poc <= picture.poc);
        if (header.firstSliceSegmentInPicFlag) {
            picture.firstSlice = this;
        }
    }

    /** The picture that a motion refers to in a list that it uses. */
    public Picture reference(Motion motion, int list) {
        return refs[list].pictures[motion.refIdx(list)];
    }

    /** Whether a motion uses a list, and refers to another view there. */
    public boolean isInterView(Motion motion, int list) {
        return motion.uses(list) && refs[list].viewIdxs[motion.refIdx(list)] != picture.viewIdx;
    }

    /**
     * Where another picture's motion for a position is read: one block stands for 16x16 samples, or in 3D-HEVC for 8x8
     * within the access unit.
     */
    public int storedMotionIndex(Picture other, int x, int y) {
        int mask = storedMotionMask(other);
        return other.motion.index(x & mask, y & mask);
    }

    /** What {@link #storedMotionIndex} keeps of a coordinate. */
    public int storedMotionMask(Picture other) {
        return header.tools.profile3d && other.poc == picture.poc ? ~7 : ~15;
    }
}

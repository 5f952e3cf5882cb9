package org.mvd265.internal.core.picture;

/** The motion of one prediction block. A list that is not used has reference index -1 and a zero vector. */
public final class Motion {
    /** The bits of {@link #refs} that hold reference indices. */
    public static final int REF_BITS = 0xff;

    /** In {@link #refs}: each sub-block inherits motion of its own, and this is that of the middle one. */
    public static final int SUB_BLOCKS = 1 << 8;

    /** In {@link #refs}: each sub-block takes its vector from the other view's depth. */
    public static final int VIEW_SYNTHESIS = 1 << 9;

    /** In {@link #refs}: the motion was found in another view, through the coding unit's disparity. */
    public static final int FROM_OTHER_VIEW = 1 << 10;

    /** The list 0 vector in the low half, the list 1 vector in the high half. */
    public long mvs;

    /** Four bits per list of refIdx + 1; zero for an intra block. A 3D merge candidate adds the flags above. */
    public int refs;

    public static int mv(long mvs, int list) {
        return (int) (mvs >> (list << 5));
    }

    public int mv(int list) {
        return mv(mvs, list);
    }

    public static int refIdx(int refs, int list) {
        return (refs >> (list << 2) & 15) - 1;
    }

    public int refIdx(int list) {
        return refIdx(refs, list);
    }

    public boolean uses(int list) {
        return refIdx(list) >= 0;
    }

    public boolean isBi() {
        return uses(0) && uses(1);
    }

    public boolean has(int flag) {
        return (refs & flag) != 0;
    }

    public void clear() {
        mvs = 0;
        refs = 0;
    }

    public void set(Motion other) {
        mvs = other.mvs;
        refs = other.refs;
    }

    /** Also clears the flags, since the motion is then no merge candidate's. */
    public void set(int list, int refIdx, int mv) {
        mvs = (mvs & ~(0xffffffffL << (list << 5))) | (mv & 0xffffffffL) << (list << 5);
        refs = (refs & REF_BITS & ~(15 << (list << 2))) | (refIdx + 1) << (list << 2);
    }

    public void drop(int list) {
        set(list, -1, 0);
    }

    /** Takes another's vectors and references, without the flags of the merge candidate that it may be. */
    public void setVectors(Motion other) {
        mvs = other.mvs;
        refs = other.refs & REF_BITS;
    }

    public boolean sameAs(Motion other) {
        return mvs == other.mvs && ((refs ^ other.refs) & REF_BITS) == 0;
    }
}

package org.mvd265.internal.core.filter;

import org.jspecify.annotations.Nullable;
import org.mvd265.internal.core.picture.Motion;
import org.mvd265.internal.core.picture.MotionField;
import org.mvd265.internal.core.picture.Mv;
import org.mvd265.internal.core.picture.Picture;
import org.mvd265.internal.core.picture.Slice;

/** The part of the boundary filtering strength that depends on motion. */
final class BoundaryStrength {
    private static final int WHOLE_SAMPLE = 4;

    private BoundaryStrength() {}

    /** Whether the inter blocks at motion field indices {@code p} and {@code q} differ enough for bS 1. */
    static boolean motionDiffers(Slice sliceP, int p, Slice sliceQ, int q) {
        MotionField field = sliceQ.picture.motion;
        int refsP = field.refs[p] & Motion.REF_BITS;
        int refsQ = field.refs[q] & Motion.REF_BITS;
        long mvsP = field.mvs[p];
        long mvsQ = field.mvs[q];
        if (mvsP == mvsQ && refsP == refsQ && sliceP == sliceQ) {
            return false;
        }
        // Pictures, not POCs: the inter-layer references of an access unit all have the same POC.
        Picture p0 = reference(sliceP, refsP, 0);
        Picture p1 = reference(sliceP, refsP, 1);
        Picture q0 = reference(sliceQ, refsQ, 0);
        Picture q1 = reference(sliceQ, refsQ, 1);
        boolean straight = p0 == q0 && p1 == q1 && close(mvsP, mvsQ, refsP);
        return !straight && !(p0 == q1 && p1 == q0 && close(mvsP, Long.rotateLeft(mvsQ, 32), refsP));
    }

    private static @Nullable Picture reference(Slice slice, int refs, int list) {
        int refIdx = Motion.refIdx(refs, list);
        return refIdx < 0 ? null : slice.refs[list].pictures[refIdx];
    }

    private static boolean close(long mvsP, long mvsQ, int refs) {
        return (Motion.refIdx(refs, 0) < 0 || close(Motion.mv(mvsP, 0), Motion.mv(mvsQ, 0)))
                && (Motion.refIdx(refs, 1) < 0 || close(Motion.mv(mvsP, 1), Motion.mv(mvsQ, 1)));
    }

    private static boolean close(int a, int b) {
        return Math.abs(Mv.x(a) - Mv.x(b)) < WHOLE_SAMPLE && Math.abs(Mv.y(a) - Mv.y(b)) < WHOLE_SAMPLE;
    }
}

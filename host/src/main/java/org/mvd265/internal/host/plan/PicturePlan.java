package org.mvd265.internal.host.plan;

import java.util.List;
import java.util.stream.Stream;

/**
 * The place of one access unit in the picture structure. Pictures are named by frame number, which is their POC.
 *
 * @param temporalLayer 0 for key pictures, and one more for each halving between them
 * @param past the temporal references before it, nearest first
 * @param future the temporal references after it, nearest first
 * @param kept all pictures that it or a later one refers to, in rising order: its reference picture set
 * @param referenced whether a later picture may refer to it
 */
public record PicturePlan(
        int frame,
        Kind kind,
        int temporalLayer,
        List<Integer> past,
        List<Integer> future,
        List<Integer> kept,
        boolean referenced) {
    /** What a decoder that starts at the latest random access point makes of the picture. */
    public enum Kind {
        IDR,
        CRA,
        /** Precedes a CRA picture in output order, and refers to pictures before it. */
        LEADING,
        TRAILING
    }

    public boolean isRandomAccessPoint() {
        return kind == Kind.IDR || kind == Kind.CRA;
    }

    public List<Integer> references() {
        return Stream.concat(past.stream(), future.stream()).toList();
    }

    /** The same, which neither refers to an earlier picture nor keeps it. */
    PicturePlan without(int earlier) {
        List<Integer> otherPast =
                past.stream().filter(other -> other != earlier).toList();
        List<Integer> otherKept =
                kept.stream().filter(other -> other != earlier).toList();
        return new PicturePlan(frame, kind, temporalLayer, otherPast, future, otherKept, referenced);
    }

    PicturePlan keeping(List<Integer> pictures, boolean isReferenced) {
        return new PicturePlan(frame, kind, temporalLayer, past, future, pictures, isReferenced);
    }
}

package org.mvd265.internal.core.picture;

/** Where a coding unit's content lies in another view. Vectors are in quarter samples. */
public final class Disparity {
    /** The index in {@link OtherLayers#views}, or -1 if the slice predicts from no other view. */
    public int view = -1;

    /** MvDisp: from the neighbours' vectors. */
    public int vector;

    /** MvRefinedDisp: from the other view's depth where the slice allows that, else {@link #vector}. */
    public int refined;

    public void set(Disparity other) {
        view = other.view;
        vector = other.vector;
        refined = other.refined;
    }

    /** A vector component, rounded to whole samples. */
    public static int whole(int quarters) {
        return (quarters + 2) >> 2;
    }
}

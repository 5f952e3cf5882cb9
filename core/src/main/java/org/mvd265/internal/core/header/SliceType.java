package org.mvd265.internal.core.header;

/** The values of slice_type, in order. */
public enum SliceType {
    B,
    P,
    I;

    /** The number of reference picture lists. */
    public int listCount() {
        return 2 - ordinal();
    }
}

package org.mvd265.internal.core.picture;

import java.util.Arrays;

/**
 * The active entries of a reference picture list.
 *
 * <p>Their identities are copied, since motion prediction reads them after the pictures have been reused.
 */
public final class RefPicList {
    public static final RefPicList EMPTY = new RefPicList(new Picture[0], new boolean[0]);

    public final Picture[] pictures;

    /** Inter-layer references count as long-term. */
    public final boolean[] longTerm;

    public final int[] pocs;
    public final int[] viewIdxs;
    public final int[] viewIds;

    public RefPicList(Picture[] pictures, boolean[] longTerm) {
        this.pictures = pictures;
        this.longTerm = longTerm;
        pocs = new int[pictures.length];
        viewIdxs = new int[pictures.length];
        for (int i = 0; i < pictures.length; i++) {
            pocs[i] = pictures[i].poc;
            viewIdxs[i] = pictures[i].viewIdx;
        }
        viewIds = Arrays.stream(pictures).mapToInt(p -> p.viewId).toArray();
    }

    public int size() {
        return pictures.length;
    }

    /** The first entry with a picture order count, or -1. */
    public int indexOfPoc(int poc) {
        return indexOf(pocs, poc);
    }

    /** The first entry of a view, or -1. */
    public int indexOfView(int viewIdx) {
        return indexOf(viewIdxs, viewIdx);
    }

    private static int indexOf(int[] values, int wanted) {
        for (int i = 0; i < values.length; i++) {
            if (values[i] == wanted) {
                return i;
            }
        }
        return -1;
    }
}

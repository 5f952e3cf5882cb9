package org.mvd265.internal.workflow.video;

/** How one source picture holds two. */
public enum Packing {
    NONE(1, 1),
    /** The left view beside the right one. */
    SIDE_BY_SIDE(2, 1),
    /** The left view above the right one. */
    TOP_BOTTOM(1, 2),
    /** A texture on the left, and its depth map on the right. */
    TEXTURE_DEPTH(2, 1),
    /** As {@link #SIDE_BY_SIDE}, with each view squeezed to half its width. */
    HALF_SIDE_BY_SIDE(2, 1),
    /** As {@link #TOP_BOTTOM}, with each view squeezed to half its height. */
    HALF_TOP_BOTTOM(1, 2);

    private final int viewColumns;
    private final int viewRows;

    Packing(int viewColumns, int viewRows) {
        this.viewColumns = viewColumns;
        this.viewRows = viewRows;
    }

    public int viewColumns() {
        return viewColumns;
    }

    public int viewRows() {
        return viewRows;
    }

    boolean isSqueezed() {
        return this == HALF_SIDE_BY_SIDE || this == HALF_TOP_BOTTOM;
    }

    /** How many views a picture holds. */
    public int views() {
        return this == TEXTURE_DEPTH ? 1 : viewColumns * viewRows;
    }
}

package org.mvd265.internal.core.roi;

import org.mvd265.api.media.Frame;

/** A filtered texture, with what was found in each of its cells, in raster order. */
public final class RoiPicture {
    /** In {@link #classes}: some sample of the cell is at or above the depth threshold. */
    public static final int NEAR = 1;

    public static final int SKIN = 2;

    public final Frame texture;
    public final int columns;
    public final int rows;
    public final byte[] classes;

    /** From 0, untouched, to {@link RoiKernels#MAX_STRENGTH}. */
    public final byte[] strengths;

    public RoiPicture(int width, int height) {
        texture = Frame.texture(width, height);
        columns = (width + RoiKernels.CELL - 1) / RoiKernels.CELL;
        rows = (height + RoiKernels.CELL - 1) / RoiKernels.CELL;
        classes = new byte[columns * rows];
        strengths = new byte[classes.length];
    }

    /** The index of the cell nearest to a column and row that may lie outside. */
    int nearestCell(int column, int row) {
        return Math.max(0, Math.min(rows - 1, row)) * columns + Math.max(0, Math.min(columns - 1, column));
    }
}

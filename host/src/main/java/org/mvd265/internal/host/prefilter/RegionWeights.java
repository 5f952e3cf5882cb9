package org.mvd265.internal.host.prefilter;

import java.util.Arrays;
import java.util.List;
import org.mvd265.internal.core.roi.RoiKernels;
import org.mvd265.internal.core.roi.RoiPicture;
import org.mvd265.internal.host.lookahead.ErrorWeights;
import org.mvd265.internal.host.rate.QualityPlanner;

/**
 * Turns the quality maps of an access unit into weights. A CTU has one QP and one lambda, so all its blocks get the
 * mean weight of its cells, in which a small part of the region still counts for much.
 */
final class RegionWeights implements ErrorWeights {
    private static final int CTU_CELLS = 64 / RoiKernels.CELL;

    private final List<RoiPicture> views;
    private final double[] byStrength = new double[RoiKernels.MAX_STRENGTH + 1];

    RegionWeights(List<RoiPicture> views, double qpOffset) {
        this.views = views;
        Arrays.setAll(byStrength, strength -> QualityPlanner.weightFor(qpOffset * strength / RoiKernels.MAX_STRENGTH));
    }

    @Override
    public float of(int view, int x, int y) {
        RoiPicture picture = views.get(view);
        int left = Math.min(x / RoiKernels.CELL, picture.columns - 1) / CTU_CELLS * CTU_CELLS;
        int top = Math.min(y / RoiKernels.CELL, picture.rows - 1) / CTU_CELLS * CTU_CELLS;
        int right = Math.min(left + CTU_CELLS, picture.columns);
        int bottom = Math.min(top + CTU_CELLS, picture.rows);
        double sum = 0;
        for (int row = top; row < bottom; row++) {
            for (int column = left; column < right; column++) {
                sum += byStrength[picture.strengths[row * picture.columns + column]];
            }
        }
        return (float) (sum / ((right - left) * (bottom - top)));
    }
}

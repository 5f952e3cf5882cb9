package org.mvd265.internal.workflow.depth;

import java.util.Arrays;
import org.mvd265.api.media.Camera;
import org.mvd265.api.media.Frame;
import org.mvd265.internal.core.picture.DepthGeometry;
import org.mvd265.internal.core.render.HoleFilling;

/** Makes depth where there is none, for a view that came without. */
public final class DepthWarp {

    private DepthWarp() {}

    /**
     * Moves each sample of one view's depth to where another camera sees it. What only that camera sees becomes a hole
     * if level 0 marks {@code holes}, and else continues the background.
     */
    public static void warp(Frame from, Camera source, Frame to, Camera target, boolean holes) {
        double[] shifts = new double[256];
        int[] levels = new int[shifts.length];
        for (int level = 0; level < shifts.length; level++) {
            shifts[level] = DepthGeometry.disparity(source, target, level);
            double there = DepthGeometry.value(target, DepthGeometry.inverseZ(source, level));
            levels[level] = (int) Math.max(holes ? 1 : 0, Math.min(255, Math.round(there)));
        }
        int[] row = new int[from.width()];
        for (int start = 0; start < from.plane(0).length; start += row.length) {
            Arrays.fill(row, HoleFilling.EMPTY);
            for (int x = 0; x < row.length; x++) {
                int level = from.plane(0)[start + x] & 255;
                long there = Math.round(x + shifts[level]);
                if (there >= 0 && there < row.length && (level > 0 || !holes)) {
                    row[(int) there] = Math.max(row[(int) there], levels[level]);
                }
            }
            // A slanted surface leaves cracks of one sample, which are no holes.
            HoleFilling.fill(row, holes ? 1 : row.length);
            HoleFilling.store(row, to, start);
        }
    }
}

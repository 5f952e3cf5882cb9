package org.mvd265.internal.host.lookahead;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.mvd265.api.media.Camera;
import org.mvd265.api.media.Frame;
import org.mvd265.internal.core.field.VectorField;
import org.mvd265.internal.core.picture.DepthGeometry;
import org.mvd265.internal.core.picture.Mv;

/**
 * Compares the shift between views that depth and cameras state with the one that the analysis found. Where they
 * disagree, rendered views show everything twice.
 */
public final class ShiftCheck {
    private static final int LOG2_BLOCK = 4;
    private static final int BLOCK = 1 << LOG2_BLOCK;

    /** Shifts agree if they are this many samples apart at most. */
    private static final double TOLERANCE = 2;

    /** Fewer blocks with a clear match say too little. */
    private static final int LEAST_BLOCKS = 12;

    private final SourcePicture base;
    private final SourcePicture other;
    private final Camera baseCamera;
    private final Camera camera;
    private final List<Double> stated = new ArrayList<>();
    private final List<Double> found = new ArrayList<>();
    private int agreeing;

    private ShiftCheck(SourceAu au, int view) {
        base = au.views().get(0);
        other = au.views().get(view);
        baseCamera = au.cameras().get(0);
        camera = au.cameras().get(view);
    }

    /** A warning for each view whose depth does not fit. {@code holes} says whether level 0 stands for no depth. */
    public static List<String> warnings(SourceAu au, boolean holes) {
        List<String> warnings = new ArrayList<>();
        for (int view = 1; view < au.views().size(); view++) {
            ShiftCheck check = new ShiftCheck(au, view);
            check.compare(holes);
            if (check.found.size() >= LEAST_BLOCKS && check.found.size() > 2 * check.agreeing) {
                warnings.add(String.format(
                        Locale.ROOT,
                        "warning: depth and cameras shift view %d by about %.1f samples against view 0, but its"
                                + " picture is shifted by about %.1f. Rendered views will show double: check the order"
                                + " of the views, the depth's range or scale, and the cameras",
                        view,
                        median(check.stated),
                        median(check.found)));
            }
        }
        return warnings;
    }

    private void compare(boolean holes) {
        VectorField field = other.fields.get(0);
        Frame depth = other.depth;
        if (field == null || depth == null) {
            return;
        }
        for (int y = 0; y + BLOCK <= depth.height(); y += BLOCK) {
            for (int x = 0; x + BLOCK <= depth.width(); x += BLOCK) {
                int level = depth.plane(0)[(y + BLOCK / 2) * depth.width() + x + BLOCK / 2] & 255;
                if (level > 0 || !holes) {
                    judge(field, x, y, DepthGeometry.disparity(camera, baseCamera, level));
                }
            }
        }
    }

    /** Counts only blocks that match clearly, since a flat or an occluded one matches anywhere. */
    private void judge(VectorField field, int x, int y, double shift) {
        int mv = field.mv(LOG2_BLOCK, x, y);
        int clear = 2 * field.sad(LOG2_BLOCK, x, y) + BLOCK * BLOCK;
        int row = y + Mv.y(mv);
        int aside = (int) (2 * TOLERANCE);

        if (Math.min(sad(x, y, x + Mv.x(mv) - aside, row), sad(x, y, x + Mv.x(mv) + aside, row)) < clear) {
            return;
        }
        if (Math.abs(shift - Mv.x(mv)) <= TOLERANCE) {
            agreeing++;
        } else if (sad(x, y, x + (int) Math.round(shift), row) >= clear) {
            stated.add(shift);
            found.add((double) Mv.x(mv));
        }
    }

    private int sad(int x, int y, int baseX, int baseY) {
        int width = base.texture.width();
        int sum = 0;
        for (int j = 0; j < BLOCK; j++) {
            int row = Math.max(0, Math.min(base.texture.height() - 1, baseY + j)) * width;
            for (int i = 0; i < BLOCK; i++) {
                int there = base.texture.plane(0)[row + Math.max(0, Math.min(width - 1, baseX + i))] & 255;
                sum += Math.abs((other.texture.plane(0)[(y + j) * width + x + i] & 255) - there);
            }
        }
        return sum;
    }

    private static double median(List<Double> values) {
        return values.stream().sorted().toList().get(values.size() / 2);
    }
}

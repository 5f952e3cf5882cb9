package org.mvd265.internal.core.render;

import java.util.List;
import org.mvd265.api.media.Camera;
import org.mvd265.api.media.Frame;
import org.mvd265.internal.core.picture.Samples;

/** Renders what a camera anywhere along the rig would see, line by line. One worker's scratch, for one width. */
public final class ViewSynthesiser {
    /** The cameras' colours are compared on one line in this many. */
    private static final int MISMATCH_STEP = 32;

    private final int width;
    private final WarpedLine left;
    private final WarpedLine right;
    private final LineBlender blender;
    private final int[] leftSamples;
    private final int[] rightSamples;

    public ViewSynthesiser(int width) {
        this.width = width;
        left = new WarpedLine(width);
        right = new WarpedLine(width);
        blender = new LineBlender(width);
        leftSamples = new int[width];
        rightSamples = new int[width];
    }

    /**
     * Renders one picture.
     *
     * @param views one or more, in any order
     * @param place 0 at the leftmost camera, 1 at the next, and so on; beyond the ends is extrapolated
     * @param into of the textures' bit depth
     */
    public void render(List<SourceView> views, double place, Frame into) {
        if (views.stream().anyMatch(view -> view.texture().bitDepth() != into.bitDepth())) {
            throw new IllegalArgumentException("the views and the rendered picture must have one bit depth");
        }
        Viewpoint viewpoint = Viewpoint.at(views, place);
        boolean pair = viewpoint.rightShare() > 0;
        if (!pair && viewpoint.shift(viewpoint.left(), 0) == 0 && viewpoint.shift(viewpoint.left(), 255) == 0) {
            for (int c = 0; c < into.planeCount(); c++) {
                Samples.copy(viewpoint.left().texture(), c, 0, into, 0, Samples.count(into, c));
            }
            return;
        }
        left.aim(viewpoint, viewpoint.left());
        right.aim(viewpoint, viewpoint.right());
        blender.aim(viewpoint.rightShare());
        int[] mismatch = pair ? measureMismatch(viewpoint, into.height()) : new int[3];
        for (int y = 0; y < into.height(); y++) {
            warp(viewpoint, y);
            blender.weigh(left, pair ? right : left);
            for (int c = 0; c < (y % 2 == 0 ? 3 : 1); c++) {
                int line = c == 0 ? y : y >> 1;
                sample(viewpoint, c, line);
                blender.blend(leftSamples, rightSamples, mismatch[c], c, into, line);
            }
        }
    }

    private void warp(Viewpoint viewpoint, int y) {
        left.warp(viewpoint.left().depth(), y);
        if (viewpoint.rightShare() > 0) {
            right.warp(viewpoint.right().depth(), y);
        }
    }

    private void sample(Viewpoint viewpoint, int cIdx, int line) {
        left.sample(viewpoint.left().texture(), cIdx, line, leftSamples);
        if (viewpoint.rightShare() > 0) {
            right.sample(viewpoint.right().texture(), cIdx, line, rightSamples);
        }
    }

    /** Per plane: the mean of right minus left, where both show the same surface. */
    private int[] measureMismatch(Viewpoint viewpoint, int height) {
        long[] sums = new long[3];
        int count = 0;
        for (int y = 0; y < height; y += MISMATCH_STEP) {
            warp(viewpoint, y);
            for (int c = 0; c < sums.length; c++) {
                int shift = c == 0 ? 0 : 1;
                sample(viewpoint, c, y >> shift);
                for (int x = 0; x < width; x += 2) {
                    if (LineBlender.showSameSurface(left, right, x)) {
                        sums[c] += rightSamples[x >> shift] - leftSamples[x >> shift];
                        count += 1 - shift;
                    }
                }
            }
        }
        int[] means = new int[sums.length];
        for (int c = 0; c < sums.length; c++) {
            means[c] = (int) Math.round((double) sums[c] / Math.max(1, count));
        }
        return means;
    }

    /** The camera whose view {@link #render} makes. Its depth range is that of the view to its left. */
    public static Camera cameraAt(List<SourceView> views, double place) {
        Viewpoint viewpoint = Viewpoint.at(views, place);
        Camera left = viewpoint.left().camera();
        return new Camera(
                left.focalLength(), viewpoint.position(), viewpoint.principalPoint(), left.zNear(), left.zFar());
    }
}

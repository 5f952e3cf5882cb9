package org.mvd265.internal.host.lookahead;

import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.mvd265.api.media.Frame;
import org.mvd265.internal.core.analysis.DepthStatistics;
import org.mvd265.internal.core.analysis.Homogeneity;
import org.mvd265.internal.core.analysis.LookaheadCosts;
import org.mvd265.internal.core.field.VectorField;
import org.mvd265.internal.core.picture.Samples;

/** One view of one access unit, padded to the coded size, with what the analysis found in it. Pooled. */
public final class SourcePicture {
    /** The side of the blocks that {@link #importance} is kept for, as a shift. */
    public static final int LOG2_BLOCK = 4;

    public final Texture original;

    /** The original at 8 bits. */
    public final Frame texture;

    public final @Nullable Frame depth;

    /** The texture's vectors by their reference's distance in pictures; 0 is the base view. */
    public final Map<Integer, VectorField> fields = new TreeMap<>();

    /** Per block in raster order: how much its error counts in all, with what other pictures inherit from it. */
    public final float[] importance;

    /** Likewise: how much its own error counts, up to 1. */
    public final float[] weights;

    /** By field and block: how much of its importance it passes on to that reference. */
    final float[][] inherited;

    /** Importance and weights by CTU, once the picture's group has settled. */
    public final CuTreeOffsets cuTree;

    public final int columns;
    public final int rows;

    public @Nullable DepthStatistics depthStatistics;
    public @Nullable Homogeneity homogeneity;

    /** A view with no motion of its own has the base view's. */
    @Nullable
    LookaheadCosts costs;

    /** The texture after the temporal filter, if that ran. */
    @Nullable
    Texture filtered;

    /** The base view's luma under a {@link ViewAlignment}, if one was ever needed. */
    byte @Nullable [] alignedBase;

    /** By the distance of a reference, as {@link #fields}: the fade from it to this picture, if there is one. */
    public final Map<Integer, Fade> fades = new TreeMap<>();

    /** Whether it is lit so unlike the base view that illumination compensation is wanted. */
    public boolean litOtherwise;

    /** About what the pictures around it take, on average. */
    public double bitsPerSample;

    /** The share of its blocks' errors that they do not inherit, from 0 to 1. */
    public double novelty;

    /** For a {@link RateCurve}: how many blocks have each error, at the QP that its importance was found for. */
    final int[] errorCounts = new int[RateCurve.BINS];

    SourcePicture(int width, int height, int bitDepth, boolean withDepth) {
        original = Texture.of(width, height, bitDepth);
        texture = original.rounded();
        depth = withDepth ? Frame.depth(width, height) : null;
        columns = ((width - 1) >> LOG2_BLOCK) + 1;
        rows = ((height - 1) >> LOG2_BLOCK) + 1;
        weights = new float[columns * rows];
        importance = new float[columns * rows];
        inherited = new float[Propagation.MAX_FIELDS][columns * rows];
        cuTree = new CuTreeOffsets(columns, rows);
    }

    /** The texture that is coded. */
    public Texture target() {
        return filtered == null ? original : filtered;
    }

    /** Apart from the weights of regions. */
    double meanLog2Importance() {
        double sum = 0;
        for (int i = 0; i < importance.length; i++) {
            sum += StrictMath.log(importance[i] / weights[i]);
        }
        return sum / (importance.length * StrictMath.log(2));
    }

    void forgetAnalysis() {
        fields.clear();
        depthStatistics = null;
        homogeneity = null;
        costs = null;
        fades.clear();
    }

    /** Copies a frame, repeating its last column and row. */
    static void pad(Frame from, Frame to) {
        for (int c = 0; c < to.planeCount(); c++) {
            int shift = Math.min(c, 1);
            int width = from.width() >> shift;
            int stride = to.width() >> shift;

            for (int y = 0; y < to.height() >> shift; y++) {
                int row = Math.min(y, (from.height() >> shift) - 1);
                Samples.copy(from, c, row * width, to, y * stride, width);
                Samples.fill(to, c, y * stride + width, (y + 1) * stride, Samples.get(from, c, (row + 1) * width - 1));
            }
        }
    }
}

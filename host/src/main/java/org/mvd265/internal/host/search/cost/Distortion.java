package org.mvd265.internal.host.search.cost;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.mvd265.api.media.Frame;
import org.mvd265.internal.core.dsp.Dsp;
import org.mvd265.internal.core.dsp.MeasureKernels;
import org.mvd265.internal.core.dsp.WarpModel;
import org.mvd265.internal.core.picture.Block;
import org.mvd265.internal.core.picture.Canvas;
import org.mvd265.internal.core.picture.Plane;
import org.mvd265.internal.host.search.ctu.Ctu;
import org.mvd265.internal.host.search.ctu.Rendering;
import org.mvd265.internal.host.search.vso.RenderedCu;
import org.mvd265.internal.host.search.vso.RenderedError;
import org.mvd265.internal.host.search.vso.RenderedRow;

/**
 * Measures samples against the source of a CTU: by squared error, or for depth by the error of a rendered view or by
 * {@link SampleErrors}. Errors are on the 8-bit scale.
 */
public final class Distortion {
    /** How much more a chroma error counts, by how far chroma's QP lies below luma's. */
    private static final double[] CHROMA_WEIGHTS = {1, 1.26, 1.59, 2, 2.52, 3.17, 4};

    /** The size of the blocks that have a weight of their own. */
    public static final int QUADRANT = 32;

    private static final double SATD_PER_RMS = 1.2;

    public final Canvas source = Canvas.scratch();

    /** By component. */
    private final double[] weights = {1, 1, 1};

    /** Likewise by quadrant of the CTU. */
    private final double[] quadrants = new double[4];

    /** Whether errors count by their squares, which the transform keeps. */
    public boolean squared;

    private final Dsp dsp;
    private final Ctu ctu;
    private final SampleErrors sampleErrors;
    private final WarpModel warp = new WarpModel();

    /** Present if the final word on depth is had by rendering. */
    private @Nullable RenderedRow rendered;

    /** By log2 of the size. */
    private final RenderedError[] renderedErrors = new RenderedError[Ctu.LOG2_SIZE + 1];

    private final RenderedCu cu = new RenderedCu();

    public Distortion(Dsp dsp, Ctu ctu, SampleErrors sampleErrors) {
        this.sampleErrors = sampleErrors;
        this.dsp = dsp;
        this.ctu = ctu;
        Arrays.setAll(renderedErrors, log2Size -> new RenderedError());
    }

    public void enter(int x, int y, @Nullable RenderedRow views) {
        rendered = views;
        for (RenderedError error : renderedErrors) {
            error.enter(ctu.input.quality().lambdas[ctu.ctbAddr]);
        }
        for (int cIdx = 1; cIdx < 3; cIdx++) {
            weights[cIdx] = CHROMA_WEIGHTS[Math.min(CHROMA_WEIGHTS.length - 1, ctu.qps[0] - ctu.qps[cIdx])];
        }
        float[] byQuadrant = ctu.input.quality().weights;
        for (int i = 0; i < 4; i++) {
            quadrants[i] = byQuadrant == null ? 1 : byQuadrant[4 * ctu.ctbAddr + i];
        }
        loadSource(ctu.samplewise ? ctu.input.source() : ctu.input.target(), x, y);
        Rendering rendering = ctu.input.rendering();
        squared = rendering == null && !ctu.samplewise;
        if (ctu.samplewise) {
            sampleErrors.enter(source);
        } else if (rendering != null) {
            loadSlopes(rendering, x, y);
        }
    }

    private void loadSlopes(Rendering rendering, int x, int y) {
        Plane texture = rendering.texture();
        int width = Math.min(1 << Ctu.LOG2_SIZE, texture.width - x);
        int height = Math.min(1 << Ctu.LOG2_SIZE, texture.height - y);
        warp.configure(rendering.levelsPerSample(), rendering.floorSlope());
        dsp.measures(width).warpSlopes(texture, texture.index(x, y), warp, width, height);
    }

    private void loadSource(Frame frame, int x, int y) {
        for (int cIdx = 0; cIdx < ctu.planeCount; cIdx++) {
            int shift = Canvas.subsampling(cIdx);
            int width = Math.min(1 << Ctu.LOG2_SIZE, frame.width() - x) >> shift;
            int height = Math.min(1 << Ctu.LOG2_SIZE, frame.height() - y) >> shift;
            dsp.load(frame, cIdx, x >> shift, y >> shift, source.planes[cIdx], width, height);
        }
    }

    /** How much an error of one component counts at a luma position. */
    public double weight(int cIdx, int x, int y) {
        return weights[cIdx] * quadrants[(y >> 4 & 2) | (x >> 5 & 1)];
    }

    /** The weighted squared error of one component of a square, whose position and size are in luma samples. */
    public double of(Canvas canvas, int cIdx, int x, int y, int lumaSize) {
        int size = lumaSize >> Canvas.subsampling(cIdx);
        int at = source.index(cIdx, x, y);
        if (!squared) {
            return ofDepth(canvas.planes[0], canvas.index(0, x, y), x, y, size);
        }
        if (lumaSize > QUADRANT) {
            double sum = 0;
            for (int i = 0; i < 4; i++) {
                sum += of(canvas, cIdx, x + QUADRANT * (i & 1), y + QUADRANT * (i >> 1), QUADRANT);
            }
            return sum;
        }
        return weight(cIdx, x, y)
                * dsp.squaredUnit
                * dsp.measures(size)
                        .sse(source.planes[cIdx], at, canvas.planes[cIdx], canvas.index(cIdx, x, y), size, size);
    }

    /** As {@link #of} for luma, but never by rendering. */
    public double estimate(Canvas canvas, int x, int y, int size) {
        return squared ? of(canvas, 0, x, y, size) : modelled(canvas.planes[0], canvas.index(0, x, y), x, y, size);
    }

    /** The error that a square of depth at (x, y) has, or causes in one view rendered from it alone. */
    public double ofDepth(Plane plane, int at, int x, int y, int size) {
        if (ctu.samplewise) {
            return sampleErrors.of(plane, at, x, y, size);
        }
        double modelled = modelled(plane, at, x, y, size);
        RenderedRow views = rendered;
        if (views == null) {
            return modelled;
        }
        double weight =
                size > QUADRANT ? (quadrants[0] + quadrants[1] + quadrants[2] + quadrants[3]) / 4 : weight(0, x, y);
        return renderedErrors[Integer.numberOfTrailingZeros(size)].of(
                views, cu.set(plane, at, x, y, size), modelled, weight);
    }

    private double modelled(Plane plane, int at, int x, int y, int size) {
        int side = Math.min(size, QUADRANT);
        double sum = 0;
        for (int i = 0; i < (size > QUADRANT ? 4 : 1); i++) {
            int dx = side * (i & 1);
            int dy = side * (i >> 1);
            sum += weight(0, x + dx, y + dy)
                    * satd(source.index(0, x + dx, y + dy), plane, at + dy * plane.stride + dx, side, side);
        }
        return sum;
    }

    public double ofChroma(Canvas canvas, Block area) {
        double sum = 0;
        for (int cIdx = 1; cIdx < ctu.planeCount; cIdx++) {
            sum += of(canvas, cIdx, area.x, area.y, area.width);
        }
        return sum;
    }

    public double of(Canvas canvas, Block area) {
        return of(canvas, 0, area.x, area.y, area.width) + ofChroma(canvas, area);
    }

    /** A quick measure of a luma prediction that a residual may follow. */
    public double satd(int sourceAt, Plane plane, int at, int width, int height) {
        MeasureKernels kernels = dsp.measures(width);
        if (squared) {
            return kernels.satd(source.planes[0], sourceAt, plane, at, width, height);
        }
        return ctu.samplewise
                ? sampleErrors.estimate(sourceAt, plane, at, width, height)
                : kernels.warpError(source.planes[0], sourceAt, plane, at, warp, width, height) / 16.0;
    }

    /**
     * What the search for motion minimises, on the scale of {@link #satd}. The root of the squared error chooses as
     * well as that does, and is quicker.
     */
    public double ofMotion(int sourceAt, Plane plane, int at, Block area) {
        if (!squared) {
            return satd(sourceAt, plane, at, area.width, area.height);
        }
        double sse = dsp.squaredUnit
                * dsp.measures(area.width).sse(source.planes[0], sourceAt, plane, at, area.width, area.height);
        return ofMotion(sse, area);
    }

    /** The same, from a block's squared error. */
    public static double ofMotion(double sse, Block area) {
        return SATD_PER_RMS * Math.sqrt(sse * area.width * area.height);
    }

    public double satd(Canvas canvas, Block area) {
        int at = canvas.index(0, area.x, area.y);
        return satd(source.index(0, area.x, area.y), canvas.planes[0], at, area.width, area.height);
    }

    /** How much an error in one luma sample of the source counts, from 1 to 1024. */
    public int sampleWeight(int at) {
        return squared || ctu.samplewise ? 1 : warp.weight(at);
    }
}

package org.mvd265.internal.host.search;

import org.jspecify.annotations.Nullable;
import org.mvd265.api.media.Frame;
import org.mvd265.internal.core.cabac.BinCounter;
import org.mvd265.internal.core.cabac.Contexts;
import org.mvd265.internal.core.coding.CuPredictor;
import org.mvd265.internal.core.coding.CuStore;
import org.mvd265.internal.core.dsp.Dsp;
import org.mvd265.internal.core.dsp.SampleKernels;
import org.mvd265.internal.core.dsp.WarpModel;
import org.mvd265.internal.core.picture.Availability;
import org.mvd265.internal.core.picture.Block;
import org.mvd265.internal.core.picture.Canvas;
import org.mvd265.internal.core.picture.Plane;
import org.mvd265.internal.core.picture.Slice;
import org.mvd265.internal.core.syntax.CodingUnit;
import org.mvd265.internal.core.syntax.CodingUnitWriter;
import org.mvd265.internal.core.transform.Quantization;
import org.mvd265.internal.host.tuning.Effort;
import org.mvd265.internal.host.vso.RenderedRow;

/** The CTU that a thread is searching: its source samples, and what errors and bits cost in it. */
@SuppressWarnings("NullAway.Init")
final class Ctu {
    static final int LOG2_SIZE = 6;

    /** How much more a chroma error counts, by how far chroma's QP lies below luma's. */
    private static final double[] CHROMA_WEIGHTS = {1, 1.26, 1.59, 2, 2.52, 3.17, 4};

    /** The texture gradient that is assumed at least, so that depth stays near its source in flat areas. */
    private static final double WARP_FLOOR = 0.7;

    /** Rendering sees one viewpoint of one instant, so the model keeps a share, which speaks for all others. */
    private static final double MODEL_SHARE = 0.35;

    /** Blending halves an error, so 4 would give a rendered one the model's whole weight. */
    private static final double RENDERED_WEIGHT = 3;

    final Dsp dsp;
    final Effort effort;
    final Availability availability = new Availability();
    final BinCounter counter = new BinCounter();
    final CodingUnitWriter writer = new CodingUnitWriter(availability);
    final CuStore store = new CuStore();
    final CuPredictor predictor;
    final Shortcuts shortcuts;
    final Canvas source = Canvas.scratch();
    final int[] qps = new int[3];
    final double[] weights = {1, 1, 1};

    SearchInput input;
    Slice slice;
    int planeCount;

    /** From the slice's vectors to quarter samples: those of depth are in whole samples. */
    int mvShift;

    /** Squared error per bit. */
    double lambda;

    /** What a bit is worth in the units of {@link #roughError}. */
    double roughLambda;

    /** Whether errors are those of a rendered view rather than of the samples themselves. */
    boolean warping;

    /** Present if the final word on depth is had by rendering. */
    @Nullable
    RenderedRow rendered;

    private final WarpModel warp = new WarpModel();

    Ctu(Dsp dsp, Effort effort) {
        this.dsp = dsp;
        this.effort = effort;
        predictor = new CuPredictor(dsp, availability);
        shortcuts = new Shortcuts(this);
    }

    void enter(SearchInput picture, int x, int y, Contexts contexts) {
        input = picture;
        slice = picture.slice();
        planeCount = slice.picture.planes.length;
        mvShift = slice.header.tools.depth ? 2 : 0;
        int ctbAddr = slice.picture.ctbAddr(x, y);
        availability.enter(slice, ctbAddr);
        counter.snapshot(contexts);
        qps[0] = picture.quality().qps[ctbAddr];
        for (int cIdx = 1; cIdx < 3; cIdx++) {
            qps[cIdx] = Quantization.chromaQp(qps[0]);
            weights[cIdx] = CHROMA_WEIGHTS[qps[0] - qps[cIdx]];
        }
        lambda = picture.quality().lambdas[ctbAddr];
        loadSource(picture.source(), x, y);
        Rendering rendering = picture.rendering();
        warping = rendering != null;
        roughLambda = warping ? lambda : Math.sqrt(lambda);
        if (rendering != null) {
            Plane texture = rendering.texture();
            int width = Math.min(1 << LOG2_SIZE, texture.width - x);
            warp.configure(rendering.samplesPerLevel(), (int)
                    Math.min(64, WARP_FLOOR * 128 * rendering.samplesPerLevel() + 1));
            dsp.samples(width)
                    .warpSlopes(
                            texture, texture.index(x, y), warp, width, Math.min(1 << LOG2_SIZE, texture.height - y));
        }
    }

    private void loadSource(Frame frame, int x, int y) {
        for (int cIdx = 0; cIdx < planeCount; cIdx++) {
            int shift = Canvas.subsampling(cIdx);
            int stride = frame.width() >> shift;
            int width = Math.min(1 << LOG2_SIZE, frame.width() - x) >> shift;
            int height = Math.min(1 << LOG2_SIZE, frame.height() - y) >> shift;
            int at = (y >> shift) * stride + (x >> shift);
            dsp.samples(width).widen(frame.plane(cIdx), at, stride, source.planes[cIdx], width, height);
        }
    }

    /** The cost of bits as {@link BinCounter} counts them. */
    double rate(int bits) {
        return lambda * bits * (1.0 / BinCounter.ONE_BIT);
    }

    /** As {@link #rate}, to be added to absolute errors. */
    double roughRate(int bits) {
        return roughLambda * bits * (1.0 / BinCounter.ONE_BIT);
    }

    double binRate(int ctx, int bin) {
        return rate(counter.cost(ctx, bin));
    }

    /** The cost of all that precedes a coding unit's transform tree. */
    double predictionRate(CodingUnit cu) {
        writer.writePrediction(counter, slice, cu);
        return rate(counter.take());
    }

    /** The weighted squared error of one component of a square, whose position and size are in luma samples. */
    double distortion(Canvas canvas, int cIdx, int x, int y, int lumaSize) {
        int size = lumaSize >> Canvas.subsampling(cIdx);
        int at = source.index(cIdx, x, y);
        if (warping) {
            return depthError(canvas.planes[0], canvas.index(0, x, y), x, y, size);
        }
        return weights[cIdx]
                * dsp.samples(size)
                        .sse(source.planes[cIdx], at, canvas.planes[cIdx], canvas.index(cIdx, x, y), size, size);
    }

    /** The error that a square of depth at (x, y) causes in one view rendered from it alone. */
    double depthError(Plane plane, int at, int x, int y, int size) {
        double modelled = roughError(source.index(0, x, y), plane, at, size, size);
        RenderedRow views = rendered;
        if (views == null) {
            return modelled;
        }
        return MODEL_SHARE * modelled + RENDERED_WEIGHT * views.change(plane, at, x, y, size);
    }

    double chromaDistortion(Canvas canvas, Block area) {
        double sum = 0;
        for (int cIdx = 1; cIdx < planeCount; cIdx++) {
            sum += distortion(canvas, cIdx, area.x, area.y, area.width);
        }
        return sum;
    }

    double distortion(Canvas canvas, Block area) {
        return distortion(canvas, 0, area.x, area.y, area.width) + chromaDistortion(canvas, area);
    }

    /** A quick measure of a luma prediction that a residual may follow. */
    double roughError(int sourceAt, Plane plane, int at, int width, int height) {
        SampleKernels kernels = dsp.samples(width);
        return warping
                ? kernels.warpError(source.planes[0], sourceAt, plane, at, warp, width, height) / 16.0
                : kernels.satd(source.planes[0], sourceAt, plane, at, width, height);
    }

    double roughError(Canvas canvas, Block area) {
        int at = canvas.index(0, area.x, area.y);
        return roughError(source.index(0, area.x, area.y), canvas.planes[0], at, area.width, area.height);
    }

    /** How much an error in one luma sample of the source counts, from 1 to 1024. */
    int sampleWeight(int at) {
        return warping ? warp.weight(at) : 1;
    }

    /** Copies a square in components {@code from} and above. */
    void copy(Canvas origin, Canvas target, Block area, int from) {
        for (int cIdx = from; cIdx < planeCount; cIdx++) {
            int size = area.width >> Canvas.subsampling(cIdx);
            int at = origin.index(cIdx, area.x, area.y);
            Dsp.copy(origin.planes[cIdx], at, target.planes[cIdx], target.index(cIdx, area.x, area.y), size, size);
        }
    }
}

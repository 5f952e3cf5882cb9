package org.mvd265.internal.host.rate;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.mvd265.api.encode.EncoderSettings;
import org.mvd265.api.encode.EncoderTool;
import org.mvd265.api.encode.Structure;
import org.mvd265.internal.core.picture.PictureFormat;
import org.mvd265.internal.core.transform.Quantization;
import org.mvd265.internal.host.lookahead.CuTreeOffsets;
import org.mvd265.internal.host.lookahead.PlannedAu;
import org.mvd265.internal.host.plan.PicturePlan;
import org.mvd265.internal.host.search.ctu.QualityMap;
import org.mvd265.internal.host.tuning.PresetParams;

/** Turns the stream's QP into a QP and a lambda for each CTU of a picture. */
public final class QualityPlanner {
    /** Without a lookahead: the offsets of a random access point, of each temporal layer, and of a dependent view. */
    private static final int INTRA_OFFSET = -2;

    private static final int[] LAYER_OFFSETS = {1, 4, 6, 8, 9};
    private static final int VIEW_OFFSET = 3;

    /** Lambda is this factor times 2^((QP - 12) / 3). Pictures higher in the hierarchy do better to skip more. */
    private static final double LAMBDA_FACTOR = 0.52;

    private static final double LAMBDA_PER_LAYER = 0.06;

    /** A CTU keeps the QP before it unless its own is further off; its lambda is exact either way. */
    private static final double QP_SLACK = 4;

    /** Depth for rendering is mostly offsets and edges, so its QP follows the cascade only in part. */
    private static final double DEPTH_CASCADE = 0.6;

    private static final double DEPTH_QP_OFFSET = 3;

    /** In QP steps: an error from depth passes through blending more weakly than one in texture. */
    private static final double DEPTH_LAMBDA_OFFSET = 3;

    /** The same with fixed offsets, which spend more on pictures that little inherits from. */
    private static final double FIXED_DEPTH_LAMBDA_OFFSET = 3.5;

    private final EncoderSettings settings;
    private final PresetParams params;
    private final int pairedDepthQp;

    public QualityPlanner(EncoderSettings settings, PresetParams params) {
        this.settings = settings;
        this.params = params;
        pairedDepthQp = settings.toBuilder().depthQp(-1).build().depthQp();
    }

    /** The weight at which a block is coded so many QP steps more coarsely than it would be. */
    public static double weightFor(double qpOffset) {
        return StrictMath.pow(2, -qpOffset / CuTreeOffsets.STRENGTH);
    }

    /** {@code shift} is the rate control's addition to the stream's QP. */
    public QualityMap plan(PlannedAu au, int view, PictureFormat format, double shift) {
        double[] offsets = new double[format.sizeInCtbs()];
        CuTreeOffsets cuTree = au.source().views().get(view).cuTree;
        double[] byRegion = cuTree.byRegion;
        for (int i = 0; i < offsets.length; i++) {
            // Importance holds the weights too. They are kept apart, since no slack may move a QP across a region's
            // edge.
            offsets[i] = params.uses(EncoderTool.LOOKAHEAD_QP)
                    ? CuTreeOffsets.UNREFERENCED - cuTree.byImportance[i] - byRegion[i]
                    : fixedOffset(au.plan(), view);
        }
        double factor = LAMBDA_FACTOR + LAMBDA_PER_LAYER * au.plan().temporalLayer();
        QualityMap map = format.hasChroma()
                ? forTexture(offsets, byRegion, settings.qp() + shift, factor)
                : forDepth(offsets, byRegion, settings.depthQp() + shift, factor);
        boolean weighted =
                params.uses(EncoderTool.LOOKAHEAD_QP) && (format.hasChroma() || params.uses(EncoderTool.VSO));
        return weighted ? new QualityMap(map.sliceQp, map.qps, map.lambdas, cuTree.quadrantWeights) : map;
    }

    /**
     * The shift that keeps a scene at the stream's quality, given log2 of the importance of its key pictures. The less
     * is inherited, the less may the pictures that inherit be coded more coarsely than the stream's QP says.
     */
    public static double shiftForScene(double log2Importance) {
        return Math.min(0, CuTreeOffsets.STRENGTH * log2Importance - CuTreeOffsets.UNREFERENCED);
    }

    private static QualityMap forTexture(double[] offsets, double[] byRegion, double qp, double factor) {
        int sliceQp = clip(qp + mean(offsets));
        int[] qps = new int[offsets.length];
        for (int i = 0, held = sliceQp; i < qps.length; i++) {
            held = Math.abs(qp + offsets[i] - held) > QP_SLACK ? clip(qp + offsets[i]) : held;
            qps[i] = clip(held + byRegion[i]);
        }
        return new QualityMap(sliceQp, qps, lambdas(sum(offsets, byRegion), qp, factor), null);
    }

    /** Depth has one QP a picture, since HTM's decoder mishandles QP deltas beside the depth tools. */
    private QualityMap forDepth(double[] offsets, double[] byRegion, double qp, double factor) {
        if (params.depthGoal.samplewise()) {
            // The rim of a hole is new in every picture, so no picture is worth more than another.
            int flat = settings.maxDepthError() < 0
                    ? clip(settings.bitrate() > 0 ? qp : Math.max(settings.depthQp(), qp))
                    : params.depthGoal.boundQp();
            return new QualityMap(
                    flat,
                    IntStream.generate(() -> flat).limit(offsets.length).toArray(),
                    lambdas(new double[offsets.length], flat, factor),
                    null);
        }
        boolean rendered = params.uses(EncoderTool.VSO);
        int sliceQp = clip(rendered ? qp + DEPTH_QP_OFFSET + DEPTH_CASCADE * mean(offsets) : qp + mean(offsets));
        int[] qps = new int[offsets.length];
        Arrays.fill(qps, sliceQp);
        // A rendered view's error is priced like the texture's, moved by as much as the depth QP is off its pairing.
        double lambdaOffset = params.uses(EncoderTool.LOOKAHEAD_QP) ? DEPTH_LAMBDA_OFFSET : FIXED_DEPTH_LAMBDA_OFFSET;
        double lambdaQp = rendered ? settings.qp() + qp - pairedDepthQp + lambdaOffset : qp;
        return new QualityMap(
                sliceQp, qps, lambdas(rendered ? sum(offsets, byRegion) : offsets, lambdaQp, factor), null);
    }

    private int fixedOffset(PicturePlan plan, int view) {
        int intra = settings.structure() == Structure.ALL_INTRA ? 0 : INTRA_OFFSET;
        int byLayer = LAYER_OFFSETS[Math.min(plan.temporalLayer(), LAYER_OFFSETS.length - 1)];
        return (plan.isRandomAccessPoint() ? intra : byLayer) + (view > 0 ? VIEW_OFFSET : 0);
    }

    private static double[] sum(double[] one, double[] other) {
        return IntStream.range(0, one.length)
                .mapToDouble(i -> one[i] + other[i])
                .toArray();
    }

    private static double mean(double[] values) {
        double sum = 0;
        for (double value : values) {
            sum += value;
        }
        return sum / values.length;
    }

    private static int clip(double qp) {
        return (int) Math.max(0, Math.min(Quantization.MAX_QP, Math.round(qp)));
    }

    private static double[] lambdas(double[] offsets, double qp, double factor) {
        return Arrays.stream(offsets)
                .map(offset -> factor * StrictMath.exp(CuTreeOffsets.LN2 * (qp + offset - 12) / 3))
                .toArray();
    }
}

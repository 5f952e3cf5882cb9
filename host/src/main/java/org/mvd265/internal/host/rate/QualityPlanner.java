package org.mvd265.internal.host.rate;

import java.util.Arrays;
import org.mvd265.api.encode.EncoderSettings;
import org.mvd265.api.encode.Structure;
import org.mvd265.internal.core.picture.PictureFormat;
import org.mvd265.internal.core.transform.Quantization;
import org.mvd265.internal.host.lookahead.PlannedInstant;
import org.mvd265.internal.host.lookahead.SourcePicture;
import org.mvd265.internal.host.plan.PicturePlan;
import org.mvd265.internal.host.search.QualityMap;
import org.mvd265.internal.host.tuning.Effort;
import org.mvd265.internal.host.tuning.Tool;

/** Turns the stream's QP into a QP and a lambda for each CTU of a picture. */
public final class QualityPlanner {
    /** How far above the stream's QP a block is coded if nothing inherits from it. */
    private static final double UNREFERENCED_OFFSET = 12;

    /** QP steps for each doubling of importance. 3 would keep lambda inversely proportional to it. */
    private static final double STRENGTH = 2.7;

    private static final double INTRA_LAMBDA = 0.5;
    private static final double INTER_LAMBDA = 0.55;
    private static final double LEVEL_LAMBDA = 0.06;
    private static final double VIEW_OFFSET = 1;
    private static final double LEVEL_OFFSET = 0;
    private static final double DEPTH_OFFSET = 0;
    private static final double DEPTH_STRENGTH = 0.6;
    private static final double DEPTH_LAMBDA_STRENGTH = 0.9;
    private static final double DEPTH_LAMBDA_OFFSET = 1.5;
    private static final double DEPTH_VIEW_OFFSET = 1;
    private static final double LOCAL = 0.85;
    private static final double QP_SLACK = 1.5;
    private static final double[] LEVEL_OFFSETS = {1, 4, 6, 8, 9};

    private final EncoderSettings settings;
    private final Effort effort;
    private final boolean adaptive;
    private final int pairedDepthQp;

    public QualityPlanner(EncoderSettings settings, Effort effort) {
        this.settings = settings;
        this.effort = effort;
        adaptive = effort.uses(Tool.LOOKAHEAD_QP) && settings.structure() != Structure.LOW_DELAY;
        pairedDepthQp = settings.toBuilder().depthQp(-1).build().depthQp();
    }

    /** {@code shift} is the rate control's addition to the stream's QP. */
    public QualityMap plan(PlannedInstant instant, int view, PictureFormat format, double shift) {
        double[] offsets = offsets(instant, view, format);
        double sum = 0;
        for (double offset : offsets) {
            sum += offset;
        }
        double mean = sum / offsets.length;
        PicturePlan plan = instant.plan();
        double factor =
                plan.isRandomAccessPoint() && view == 0 ? INTRA_LAMBDA : INTER_LAMBDA + LEVEL_LAMBDA * plan.level();
        int[] qps = new int[offsets.length];
        double[] lambdas = new double[offsets.length];
        if (format.hasChroma()) {
            double qp = settings.qp() + shift;
            int previous = clip(qp + mean);
            for (int i = 0; i < qps.length; i++) {
                double wanted = qp + mean + LOCAL * (offsets[i] - mean);
                qps[i] = Math.abs(wanted - previous) > QP_SLACK ? clip(wanted) : previous;
                previous = qps[i];
            }
            Arrays.setAll(lambdas, i -> lambda(factor, qp + mean + LOCAL * (offsets[i] - mean)));
        } else {
            double qp = settings.depthQp() + shift;
            Arrays.fill(qps, clip(qp + DEPTH_OFFSET + DEPTH_STRENGTH * mean));
            // A rendered view's error is priced like the texture's.
            double lambdaQp = effort.uses(Tool.VSO)
                    ? qp - pairedDepthQp + settings.qp() + DEPTH_LAMBDA_OFFSET + (view > 0 ? DEPTH_VIEW_OFFSET : 0)
                    : qp;
            Arrays.setAll(lambdas, i -> lambda(factor, lambdaQp + DEPTH_LAMBDA_STRENGTH * offsets[i]));
        }
        return new QualityMap(format.hasChroma() ? clip(settings.qp() + shift + mean) : qps[0], qps, lambdas);
    }

    private double[] offsets(PlannedInstant instant, int view, PictureFormat format) {
        double[] offsets = new double[format.sizeInCtbs()];
        int level = instant.plan().level();
        if (adaptive) {
            SourcePicture source = instant.source().views().get(view);
            Arrays.setAll(
                    offsets,
                    i -> UNREFERENCED_OFFSET
                            - STRENGTH * log2Importance(source, format, i)
                            + (view > 0 ? VIEW_OFFSET : 0)
                            + LEVEL_OFFSET * level);
        } else {
            double byLevel = LEVEL_OFFSETS[Math.min(level, LEVEL_OFFSETS.length - 1)];
            Arrays.fill(offsets, (instant.plan().isRandomAccessPoint() ? -2 : byLevel) + (view > 0 ? 3 : 0));
        }
        return offsets;
    }

    private static int clip(double qp) {
        return (int) Math.max(0, Math.min(Quantization.MAX_QP, Math.round(qp)));
    }

    private static double lambda(double factor, double qp) {
        return factor * StrictMath.pow(2, (qp - 12) / 3);
    }

    private static double log2Importance(SourcePicture source, PictureFormat format, int ctbAddr) {
        int side = 1 << (format.ctbLog2Size() - SourcePicture.LOG2_BLOCK);
        int left = ctbAddr % format.widthInCtbs() * side;
        int top = ctbAddr / format.widthInCtbs() * side;
        double product = 1;
        int count = 0;
        for (int row = top; row < Math.min(top + side, source.rows); row++) {
            for (int column = left; column < Math.min(left + side, source.columns); column++) {
                product *= source.importance[row * source.columns + column];
                count++;
            }
        }
        return StrictMath.log(product) / (count * StrictMath.log(2));
    }
}

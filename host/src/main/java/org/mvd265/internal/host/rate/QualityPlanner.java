package org.mvd265.internal.host.rate;

import java.util.Arrays;
import org.mvd265.internal.core.picture.PictureFormat;
import org.mvd265.internal.core.transform.Quantization;
import org.mvd265.internal.host.lookahead.PlannedInstant;
import org.mvd265.internal.host.lookahead.SourcePicture;
import org.mvd265.internal.host.search.QualityMap;

/** Turns the stream's QP into a QP and a lambda for each CTU of a picture. */
public final class QualityPlanner {
    /** How far above the stream's QP a block is coded if nothing inherits from it. */
    private static final double UNREFERENCED_OFFSET = 10;

    /** QP steps for each doubling of importance. 3 would keep lambda inversely proportional to it. */
    private static final double STRENGTH = 2.6;

    private static final double INTRA_LAMBDA = 0.5;
    private static final double INTER_LAMBDA = 0.65;
    private static final double LEVEL_LAMBDA = 0.05;
    private static final double VIEW_OFFSET = 0;
    private static final double LEVEL_OFFSET = 0;
    private static final double DEPTH_OFFSET = 0;
    private static final double DEPTH_STRENGTH = 0.6;
    private static final double DEPTH_LAMBDA = 1;
    private static final double LOCAL = 1;
    private static final double[] LEVEL_OFFSETS = {1, 4, 6, 8, 9};

    private final boolean adaptive;

    /** Unless {@code adaptive}, QP follows a picture's level alone. */
    public QualityPlanner(boolean adaptive) {
        this.adaptive = adaptive;
    }

    public QualityMap plan(PlannedInstant instant, int view, PictureFormat format, double streamQp) {
        double[] offsets = new double[format.sizeInCtbs()];
        SourcePicture source = instant.source().views().get(view);
        int level = instant.plan().level();
        boolean intra = instant.plan().isRandomAccessPoint();
        if (adaptive) {
            Arrays.setAll(
                    offsets,
                    i -> UNREFERENCED_OFFSET
                            - STRENGTH * log2Importance(source, format, i)
                            + (view > 0 ? VIEW_OFFSET : 0)
                            + LEVEL_OFFSET * level);
        } else {
            Arrays.fill(
                    offsets,
                    (intra ? -2 : LEVEL_OFFSETS[Math.min(level, LEVEL_OFFSETS.length - 1)]) + (view > 0 ? 3 : 0));
        }
        double sum = 0;
        for (double offset : offsets) {
            sum += offset;
        }
        double mean = sum / offsets.length;
        double factor = intra && view == 0 ? INTRA_LAMBDA : INTER_LAMBDA + LEVEL_LAMBDA * level;
        Arrays.setAll(offsets, i -> mean + LOCAL * (offsets[i] - mean));
        double meanQp = streamQp + mean;
        if (!format.hasChroma()) {
            Arrays.setAll(offsets, i -> DEPTH_OFFSET + DEPTH_STRENGTH * offsets[i]);
            meanQp = streamQp + DEPTH_OFFSET + DEPTH_STRENGTH * mean;
            factor *= DEPTH_LAMBDA;
        }
        int sliceQp = (int) Math.max(0, Math.min(Quantization.MAX_QP, Math.round(meanQp)));
        int[] qps = new int[offsets.length];
        double[] lambdas = new double[offsets.length];
        for (int i = 0; i < offsets.length; i++) {
            qps[i] = sliceQp;
            lambdas[i] = factor * StrictMath.pow(2, (streamQp + offsets[i] - 12) / 3);
        }
        return new QualityMap(sliceQp, qps, lambdas);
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

package org.mvd265.internal.host.tuning;

import java.util.Optional;
import java.util.stream.Stream;
import org.mvd265.api.encode.EncoderSettings;
import org.mvd265.api.encode.EncoderTool;
import org.mvd265.api.encode.PublishedRule;
import org.mvd265.api.media.DepthRepresentation;
import org.mvd265.internal.core.header.Pps;
import org.mvd265.internal.core.header.Sps;
import org.mvd265.internal.core.transform.Quantization;

/**
 * What an encode asks of depth beyond its QP.
 *
 * @param maxError in levels, or -1 for no bound
 * @param holes whether level 0 is to stay where it is
 * @param samplewise whether depth is judged sample by sample, which keeps a bound, holes, or very small errors
 * @param coarse whether depth is quantised so coarsely that it may be tied to its texture's choices by default
 */
public record DepthGoal(int maxError, boolean holes, boolean samplewise, boolean coarse) {
    /** The lowest of the common test conditions, under which those ties were measured. */
    private static final int LEAST_COARSE_QP = 34;

    /** Up to here a step is at most four levels, and the shortcuts would cause the largest errors. */
    private static final int MOST_FINE_QP = 16;

    /** Lets a 32x32 unit have 4x4 blocks, the only ones that can skip the transform. */
    private static final int TREE_DEPTH = 3;

    private static final int MAX_BOUNDED_LOG2_SIZE = 4;

    static DepthGoal of(EncoderSettings settings) {
        boolean coarse = settings.depthQp() >= LEAST_COARSE_QP;
        if (settings.depthTolerance().isPresent()) {
            // The measurements keep the values and the holes, which leaves the levels to serve rendering.
            return new DepthGoal(-1, false, false, coarse);
        }
        Optional<String> lossy = lossy(settings);
        boolean bounded = settings.maxDepthError() >= 0;
        if (bounded && lossy.isPresent()) {
            throw new IllegalArgumentException(lossy.get() + " cannot keep to a maximum depth error");
        }
        boolean holes =
                settings.depthRepresentation().map(DepthRepresentation::holes).orElse(false);
        boolean forItsValues =
                settings.views() == 1 || !settings.stated(EncoderTool.VSO).orElse(true);
        boolean fine = forItsValues && settings.depthQp() <= MOST_FINE_QP;
        return new DepthGoal(
                settings.maxDepthError(), bounded || holes, bounded || ((holes || fine) && lossy.isEmpty()), coarse);
    }

    /** A tool or a rule that was switched on, and trades the values of depth away. */
    private static Optional<String> lossy(EncoderSettings settings) {
        return Stream.concat(
                        Stream.of(
                                        EncoderTool.VSO,
                                        EncoderTool.VSO_RENDERING,
                                        EncoderTool.DLT,
                                        EncoderTool.QUADTREE_PREDICTION)
                                .filter(tool -> settings.stated(tool).orElse(false))
                                .map(EncoderTool::label),
                        Stream.of(PublishedRule.DEPTH_SKIP, PublishedRule.QTL, PublishedRule.QTL_MINUS_1)
                                .filter(rule -> settings.stated(rule).orElse(false))
                                .map(PublishedRule::toString))
                .findFirst();
    }

    /** The highest QP whose steps cannot pass over all the levels within the bound. */
    public int boundQp() {
        int qp = 0;
        while (qp < Quantization.MAX_QP && Quantization.levelScale(qp + 1) <= 64 * (2 * maxError + 1)) {
            qp++;
        }
        return qp;
    }

    /**
     * Whether a coding unit is worth more than skipping. One stray sample puts a block beyond a bound, so larger units
     * hardly ever beat their quarters with motion, intra modes or a residual of their own.
     */
    public boolean repaysSearch(int log2CbSize) {
        return maxError < 0 || log2CbSize <= MAX_BOUNDED_LOG2_SIZE;
    }

    /** Lets a depth layer code residuals sample by sample, which a transform would spread over a block. */
    public void allowPlainResiduals(Sps sps, Pps pps) {
        sps.maxTransformHierarchyDepthInter = TREE_DEPTH;
        sps.maxTransformHierarchyDepthIntra = TREE_DEPTH;
        sps.ampEnabledFlag = false;
        pps.signDataHidingEnabledFlag = false;
        pps.transformSkipEnabledFlag = maxError != 0;
        pps.transquantBypassEnabledFlag = maxError >= 0;
    }
}

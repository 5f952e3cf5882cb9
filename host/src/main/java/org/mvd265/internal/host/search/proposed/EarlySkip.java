package org.mvd265.internal.host.search.proposed;

import org.mvd265.api.media.Frame;
import org.mvd265.internal.core.coding.CuPredictor;
import org.mvd265.internal.core.coding.CuStore;
import org.mvd265.internal.core.dsp.Dsp;
import org.mvd265.internal.core.multiview.ExtendedMergeCandidates;
import org.mvd265.internal.core.multiview.SubBlocks;
import org.mvd265.internal.core.picture.Canvas;
import org.mvd265.internal.core.picture.Motion;
import org.mvd265.internal.core.picture.Plane;
import org.mvd265.internal.core.proposal.Costs;
import org.mvd265.internal.core.proposal.Proposal;
import org.mvd265.internal.core.syntax.CodingUnit;
import org.mvd265.internal.core.syntax.PredictionUnit;
import org.mvd265.internal.host.search.ctu.Ctu;
import org.mvd265.internal.host.search.ctu.Rendering;
import org.mvd265.internal.host.search.ctu.VectorLimits;

/**
 * Skips a whole CTU with no search, if its first merge candidate comes close to the best that the device found. Most
 * CTUs are such, and setting up a search would take longer than predicting them.
 */
public final class EarlySkip {
    private static final double SKIP_BITS = (double) Costs.MERGE / Proposal.BIT;

    /** No search could gain much on a candidate that is this close. */
    private static final double MARGIN_BITS = 3;

    /** With more error, what the device does not try may gain, such as the corrections of dependent views. */
    private static final double MOST_BITS = 200;

    /** The device does not see chroma. Its error may be too small for a residual, or in keeping with luma's. */
    private static final double CHROMA_BITS = 20;

    private static final double CHROMA_SHARE = 0.5;

    private final Dsp dsp;
    private final Ctu ctu;
    private final CuPredictor predictor;
    private final CuStore store;
    private final ExtendedMergeCandidates candidates;

    public EarlySkip(Dsp dsp, Ctu ctu, CuPredictor predictor, CuStore store) {
        this.store = store;
        this.dsp = dsp;
        this.ctu = ctu;
        this.predictor = predictor;
        candidates = new ExtendedMergeCandidates(ctu.availability);
    }

    /** Whether the device's best way to code a CTU is to skip it, or nearly so. */
    public boolean isLikely(ProposedUnit proposed) {
        Rendering rendering = ctu.input.rendering();
        return proposed.has(Proposal.MERGE_COST)
                && (rendering == null || rendering.virtualViews().isEmpty())
                && proposed.bits(Proposal.MERGE_COST) <= limit(proposed);
    }

    /** Skips a unit that has its disparity, and puts its samples and motion in the picture. Returns if that will do. */
    public boolean tries(ProposedUnit proposed, CodingUnit cu) {
        cu.skip = true;
        candidates.derive(ctu.slice, cu, 0, 1);
        Motion motion = candidates.get(0);
        boolean depth = ctu.planeCount == 1;
        double limit = limit(proposed) - SKIP_BITS;
        // The device predicts depth exactly, so its error holds.
        if (!VectorLimits.allow(motion, ctu.mvShift) || (depth && proposed.error(motion) > limit)) {
            return false;
        }
        PredictionUnit pu = cu.units[0];
        pu.mergeFlag = true;
        pu.mergeIdx = 0;
        pu.motion.set(motion);
        Canvas picture = ctu.input.picture();
        SubBlocks blocks = store.storeMotion(ctu.slice, cu, 0);
        predictor.predictPart(ctu.slice, cu, blocks, 0, 1, picture);
        if (depth) {
            return true;
        }
        double luma = errorBits(cu, 0);
        if (luma > limit) {
            return false;
        }
        predictor.predictPart(ctu.slice, cu, blocks, 1, ctu.planeCount, picture);
        return errorBits(cu, 1) + errorBits(cu, 2) <= CHROMA_BITS + CHROMA_SHARE * luma;
    }

    private static double limit(ProposedUnit proposed) {
        double least = Math.min(proposed.bits(Proposal.INTER_COST), proposed.bits(Proposal.SPLIT_COST));
        return Math.min(MOST_BITS, least + MARGIN_BITS);
    }

    private double errorBits(CodingUnit cu, int cIdx) {
        Frame source = ctu.input.target();
        Plane plane = ctu.input.picture().planes[cIdx];
        int shift = Canvas.subsampling(cIdx);
        int size = cu.area.width >> shift;
        int x = cu.area.x >> shift;
        int y = cu.area.y >> shift;
        double error = dsp.squaredUnit * dsp.sse(source, cIdx, plane, x, y, size, size);
        return error / ctu.input.quality().lambdas[ctu.ctbAddr];
    }
}

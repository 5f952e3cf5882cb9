package org.mvd265.internal.core.syntax;

import java.util.Arrays;
import org.mvd265.internal.core.intra.IntraModes;
import org.mvd265.internal.core.picture.Block;
import org.mvd265.internal.core.picture.BlockMap;
import org.mvd265.internal.core.picture.Disparity;
import org.mvd265.internal.core.picture.Motion;
import org.mvd265.internal.core.picture.PartMode;

/** The syntax of one coding unit. Reusable. */
public final class CodingUnit {
    public final int log2Size;
    public final Block area = new Block();
    public boolean skip;
    public boolean intra;
    public PartMode partMode = PartMode.PART_2NX2N;
    public final PredictionUnit[] units = new PredictionUnit[4];

    /** IntraPredModeY of each prediction block. */
    public final int[] intraModes = new int[4];

    /** candModeList of each prediction block. */
    public final int[] candidateModes = new int[4];

    public int intraChromaPredMode;

    /** Whether {@link #transformTree} is coded; always so in an intra unit that {@link #mayHaveTransformTree}. */
    public boolean rqtRootCbf;

    public final TransformNode transformTree;
    public boolean transquantBypass;
    public boolean pcm;

    /** Whether {@link #qpDelta} is coded if the unit has coefficients: deltas are on, and its group has had none. */
    public boolean mayCodeQpDelta;

    public int qpDelta;

    /** Derived from the neighbours, not coded. It stays as it is when the unit is reset. */
    public final Disparity disparity = new Disparity();

    /** iv_res_pred_weight_idx: 0 for no residual prediction, 1 for all of the residual, 2 for half. */
    public int residualWeightIdx;

    public boolean illuminationCompensation;

    /** dbbp_flag. Each of the two blocks then has one reference. */
    public boolean depthPartitioning;

    /** skip_intra_flag; see {@link #setSkipIntra}. */
    public boolean skipIntra;

    public int skipIntraModeIdx;

    /** dc_only_flag: {@link #dcOffsets} stand for the residual. The offset of an inter unit cannot be zero. */
    public boolean dcOnly;

    /** DcOffset, at 2 * partIdx + segment. */
    public final int[] dcOffsets = new int[8];

    /** wedge_full_tab_idx of each prediction block. */
    public final int[] wedgeletIdxs = new int[4];

    public CodingUnit(int log2Size) {
        this.log2Size = log2Size;
        transformTree = new TransformNode(log2Size);
        Arrays.setAll(units, i -> new PredictionUnit());
    }

    /** Makes this an unpartitioned inter coding unit with no residual. */
    public CodingUnit reset(int x, int y) {
        area.set(x, y, 1 << log2Size, 1 << log2Size);
        skip = false;
        intra = false;
        partMode = PartMode.PART_2NX2N;
        rqtRootCbf = false;
        transquantBypass = false;
        pcm = false;
        mayCodeQpDelta = false;
        residualWeightIdx = 0;
        illuminationCompensation = false;
        depthPartitioning = false;
        skipIntra = false;
        dcOnly = false;
        return this;
    }

    /** Makes a unit that has been reset a depth intra skip unit. */
    public void setSkipIntra(int modeIdx) {
        intra = true;
        skipIntra = true;
        skipIntraModeIdx = modeIdx;
        intraModes[0] = IntraModes.DC;
    }

    public boolean mayHaveTransformTree() {
        return !(skip || skipIntra || dcOnly || pcm);
    }

    /** Whether a unit that may have a transform tree says if it does. */
    public boolean signalsRqtRootCbf() {
        return !intra && (partMode != PartMode.PART_2NX2N || !units[0].mergeFlag);
    }

    public boolean hasCoefficients(int planeCount) {
        return rqtRootCbf
                && (transformTree.cbf(0) || (planeCount > 1 && (transformTree.cbf(1) || transformTree.cbf(2))));
    }

    public int intraPartLog2Size() {
        return partMode == PartMode.PART_NXN ? log2Size - 1 : log2Size;
    }

    /** The prediction block of an intra unit that covers a luma position. */
    public int intraPartAt(int x, int y) {
        return 2 * ((y - area.y) >> intraPartLog2Size()) + ((x - area.x) >> intraPartLog2Size());
    }

    /** IntraPredModeY of a prediction block, or IntraPredModeC. */
    public int intraMode(int cIdx, int partIdx) {
        return cIdx == 0 ? intraModes[partIdx] : IntraModes.chromaMode(intraChromaPredMode, intraModes[0]);
    }

    /** Whether a block of this inter unit with some motion is predicted as any other block with it would be. */
    public boolean predictsByVectorsAlone(Motion motion) {
        return !(dcOnly || illuminationCompensation || depthPartitioning)
                && residualWeightIdx == 0
                && !motion.has(Motion.SUB_BLOCKS | Motion.VIEW_SYNTHESIS);
    }

    /** Whether later units may take {@link #disparity} from this one. */
    public boolean passesOnDisparity() {
        return skip && units[0].motion.has(Motion.FROM_OTHER_VIEW);
    }

    /** Its entry in {@link BlockMap#codingUnits}. */
    public int packed() {
        int flags = (intra ? BlockMap.INTRA : 0)
                | (skip ? BlockMap.SKIP : 0)
                | (transquantBypass ? BlockMap.TRANSQUANT_BYPASS : 0)
                | (pcm ? BlockMap.PCM : 0)
                | (residualWeightIdx != 0 ? BlockMap.RESIDUAL_PREDICTION : 0)
                | (passesOnDisparity() ? (disparity.view + 1) << BlockMap.DISPARITY_VIEW_SHIFT : 0);
        return BlockMap.pack(log2Size, partMode, flags);
    }
}

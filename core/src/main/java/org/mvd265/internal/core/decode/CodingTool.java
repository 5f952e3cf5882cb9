package org.mvd265.internal.core.decode;

import org.mvd265.internal.core.header.ParameterSets;
import org.mvd265.internal.core.header.Pps;
import org.mvd265.internal.core.header.SliceHeader;
import org.mvd265.internal.core.header.Sps;
import org.mvd265.internal.core.header.Tools3d;

/** The optional tools that headers switch on. */
public enum CodingTool {
    DEBLOCKING,
    SAO,
    TMVP,
    AMP,
    SIGN_HIDING,
    TRANSFORM_SKIP,
    QP_DELTA,
    SCALING_LISTS,
    WEIGHTED_PREDICTION,
    CONSTRAINED_INTRA,
    PCM,
    LOSSLESS,
    LONG_TERM_REFERENCES,
    SLICES,
    TILES,
    WPP,
    INTER_VIEW_MOTION,
    ARP,
    ILLUMINATION,
    DEPTH_REFINEMENT,
    VSP,
    DBBP,
    MOTION_INHERITANCE,
    INTRA_SKIP,
    WEDGELET,
    CONTOUR,
    INTRA_SDC,
    INTER_SDC,
    DLT,
    QUADTREE_PREDICTION,
    QUADTREE_INITIALISATION;

    boolean isOn(ParameterSets sets, SliceHeader header) {
        Sps sps = sets.sps();
        Pps pps = sets.pps();
        Tools3d tools = header.tools;
        return switch (this) {
            case DEBLOCKING -> !header.sliceDeblockingFilterDisabledFlag;
            case SAO -> header.sliceSaoLumaFlag || header.sliceSaoChromaFlag;
            case TMVP -> header.sliceTemporalMvpEnabledFlag;
            case AMP -> sps.ampEnabledFlag;
            case SIGN_HIDING -> pps.signDataHidingEnabledFlag;
            case TRANSFORM_SKIP -> pps.transformSkipEnabledFlag;
            case QP_DELTA -> pps.cuQpDeltaEnabledFlag;
            case SCALING_LISTS -> sps.scalingListEnabledFlag;
            case WEIGHTED_PREDICTION -> header.predWeightTable != null;
            case CONSTRAINED_INTRA -> pps.constrainedIntraPredFlag;
            case PCM -> sps.pcmEnabledFlag;
            case LOSSLESS -> pps.transquantBypassEnabledFlag;
            case LONG_TERM_REFERENCES -> !header.longTermRefs.isEmpty();
            case SLICES -> !header.firstSliceSegmentInPicFlag;
            case TILES -> pps.tilesEnabledFlag;
            case WPP -> pps.entropyCodingSyncEnabledFlag;
            case INTER_VIEW_MOTION -> tools.interViewMotion;
            case ARP -> tools.residualPrediction;
            case ILLUMINATION -> header.sliceIcEnabledFlag;
            case DEPTH_REFINEMENT -> tools.depthRefinement;
            case VSP -> tools.viewSynthesis;
            case DBBP -> tools.depthBasedPartitioning;
            case MOTION_INHERITANCE -> tools.motionInheritance;
            case INTRA_SKIP -> tools.intraSkip;
            case WEDGELET, INTRA_SDC -> tools.wedgeletAndIntraDcOnly;
            case CONTOUR -> tools.contour;
            case INTER_SDC -> tools.interDcOnly;
            case DLT -> tools.depthLookupTable.dltFlag;
            case QUADTREE_PREDICTION -> tools.quadtreePrediction;
            case QUADTREE_INITIALISATION -> tools.quadtreeInitialisation;
        };
    }
}

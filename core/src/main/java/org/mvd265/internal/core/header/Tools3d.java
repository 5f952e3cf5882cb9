package org.mvd265.internal.core.header;

/** The 3D tools that a slice may use: those of its SPS for which it has the pictures and cameras. */
public final class Tools3d {
    /** For a slice of plain HEVC or MV-HEVC. */
    public static final Tools3d NONE = new Tools3d();

    /** Whether the slice is of the 3D Main profile, with or without tools. */
    public boolean profile3d;

    /** DepthFlag. */
    public boolean depth;

    public boolean interViewMotion;
    public boolean interViewMvScaling;
    public boolean residualPrediction;
    public boolean depthRefinement;
    public boolean viewSynthesis;
    public boolean depthBasedPartitioning;
    public boolean motionInheritance;
    public boolean contour;
    public boolean wedgeletAndIntraDcOnly;
    public boolean quadtreePrediction;
    public boolean interDcOnly;
    public boolean intraSkip;

    /** Experimental: whether a texture's quadtree starts from its depth's. */
    public boolean quadtreeInitialisation;

    /** Experimental if not 0: how many CU depths further down quadtree prediction and initialisation look. */
    public int quadtreeDepthOffset;

    /** The size of the blocks of the inter-view candidate in texture, or of the inherited one in depth. */
    public int log2SubPbSize = 3;

    public DepthLookupTable depthLookupTable = DepthLookupTable.IDENTITY;

    /** Whether the merge list has one more entry. */
    public boolean extendsMergeList() {
        return interViewMotion || viewSynthesis || motionInheritance;
    }

    /** Whether the coding units of a texture slice need a disparity. */
    public boolean usesDisparity() {
        return interViewMotion || residualPrediction || viewSynthesis || depthBasedPartitioning;
    }
}

package org.mvd265.internal.core.header;

import org.mvd265.internal.core.bitstream.SyntaxCoder;

/** sps_3d_extension(): the 3D tools that layers may use. Arrays hold texture at 0 and depth at 1. */
public final class Sps3dExtension {
    /** Inter-view motion and disparity candidates. */
    public final boolean[] ivDiMcEnabledFlag = new boolean[2];

    public final boolean[] ivMvScalEnabledFlag = new boolean[2];
    public int log2IvmcSubPbSizeMinus3;

    /** Advanced residual prediction. */
    public boolean ivResPredEnabledFlag;

    /** Depth refinement of the disparity vector. */
    public boolean depthRefEnabledFlag;

    /** View synthesis prediction. */
    public boolean vspMcEnabledFlag;

    /** Depth-based block partitioning. */
    public boolean dbbpEnabledFlag;

    /** Motion parameter inheritance. */
    public boolean texMcEnabledFlag;

    public int log2TexmcSubPbSizeMinus3;
    public boolean intraContourEnabledFlag;

    /** Wedgelets and intra segment-wise DC coding. */
    public boolean intraDcOnlyWedgeEnabledFlag;

    /** Quadtree prediction from the texture. */
    public boolean cqtCuPartPredEnabledFlag;

    /** Inter segment-wise DC coding. */
    public boolean interDcOnlyEnabledFlag;

    /** Depth intra skip. */
    public boolean skipIntraEnabledFlag;

    void code(SyntaxCoder io) {
        ivDiMcEnabledFlag[0] = io.flag(ivDiMcEnabledFlag[0]);
        ivMvScalEnabledFlag[0] = io.flag(ivMvScalEnabledFlag[0]);
        log2IvmcSubPbSizeMinus3 = io.ue("log2_ivmc_sub_pb_size_minus3", log2IvmcSubPbSizeMinus3, 3);
        ivResPredEnabledFlag = io.flag(ivResPredEnabledFlag);
        depthRefEnabledFlag = io.flag(depthRefEnabledFlag);
        vspMcEnabledFlag = io.flag(vspMcEnabledFlag);
        dbbpEnabledFlag = io.flag(dbbpEnabledFlag);
        ivDiMcEnabledFlag[1] = io.flag(ivDiMcEnabledFlag[1]);
        ivMvScalEnabledFlag[1] = io.flag(ivMvScalEnabledFlag[1]);
        texMcEnabledFlag = io.flag(texMcEnabledFlag);
        log2TexmcSubPbSizeMinus3 = io.ue("log2_texmc_sub_pb_size_minus3", log2TexmcSubPbSizeMinus3, 3);
        intraContourEnabledFlag = io.flag(intraContourEnabledFlag);
        intraDcOnlyWedgeEnabledFlag = io.flag(intraDcOnlyWedgeEnabledFlag);
        cqtCuPartPredEnabledFlag = io.flag(cqtCuPartPredEnabledFlag);
        interDcOnlyEnabledFlag = io.flag(interDcOnlyEnabledFlag);
        skipIntraEnabledFlag = io.flag(skipIntraEnabledFlag);
    }

    /** Whether a tool that reads the other component, texture or depth, is on. */
    boolean hasInterComponentTool(boolean depth) {
        return depth
                ? intraContourEnabledFlag || cqtCuPartPredEnabledFlag || texMcEnabledFlag
                : vspMcEnabledFlag || dbbpEnabledFlag || depthRefEnabledFlag;
    }
}

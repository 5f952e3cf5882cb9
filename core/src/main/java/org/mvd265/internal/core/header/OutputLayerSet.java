package org.mvd265.internal.core.header;

import org.mvd265.internal.core.bitstream.SyntaxCoder;

/** An output layer set of a VPS, with its dpb_size(). Masks and arrays are indexed by layer index in the VPS. */
public final class OutputLayerSet {
    public int layerSetIdx;
    public long outputLayers;

    /** The output layers and all that they predict from. */
    public long necessaryLayers;

    public final int[] profileTierLevelIdx = new int[Vps.MAX_LAYERS];
    public boolean altOutputLayerFlag;
    public boolean subLayerFlagInfoPresentFlag;
    public final boolean[] subLayerDpbInfoPresentFlag = new boolean[SubLayerOrdering.MAX_SUB_LAYERS];

    /** Per sub-layer and layer. */
    public final int[][] maxDecPicBufferingMinus1 = new int[SubLayerOrdering.MAX_SUB_LAYERS][Vps.MAX_LAYERS];

    public final int[] maxNumReorderPics = new int[SubLayerOrdering.MAX_SUB_LAYERS];
    public final int[] maxLatencyIncreasePlus1 = new int[SubLayerOrdering.MAX_SUB_LAYERS];

    public boolean needs(int layerIdx) {
        return (necessaryLayers >>> layerIdx & 1) != 0;
    }

    void codeDpbSize(SyntaxCoder io, int maxSubLayersMinus1) {
        subLayerFlagInfoPresentFlag = io.flag(subLayerFlagInfoPresentFlag);
        for (int j = 0; j <= maxSubLayersMinus1; j++) {
            subLayerDpbInfoPresentFlag[j] =
                    j == 0 || (subLayerFlagInfoPresentFlag && io.flag(subLayerDpbInfoPresentFlag[j]));
            if (subLayerDpbInfoPresentFlag[j]) {
                codeSubLayer(io, j);
            }
        }
    }

    private void codeSubLayer(SyntaxCoder io, int j) {
        int[] buffering = maxDecPicBufferingMinus1[j];
        for (int k = 0; k < buffering.length; k++) {
            if (needs(k)) {
                buffering[k] = io.ue("max_vps_dec_pic_buffering_minus1", buffering[k], 15);
            }
        }
        maxNumReorderPics[j] = io.ue("max_vps_num_reorder_pics", maxNumReorderPics[j], 15);
        maxLatencyIncreasePlus1[j] = io.ue(maxLatencyIncreasePlus1[j]);
    }
}

package org.mvd265.internal.core.header;

import org.mvd265.internal.core.bitstream.SyntaxCoder;

/** What each temporal sub-layer needs of the decoded picture buffer, as a VPS or an SPS states it. */
public final class SubLayerOrdering {
    static final int MAX_SUB_LAYERS = 7;

    /** If false, only the highest sub-layer's entries are meaningful. */
    public boolean infoPresentFlag;

    public final int[] maxDecPicBufferingMinus1 = new int[MAX_SUB_LAYERS];
    public final int[] maxNumReorderPics = new int[MAX_SUB_LAYERS];
    public final int[] maxLatencyIncreasePlus1 = new int[MAX_SUB_LAYERS];

    void code(SyntaxCoder io, int maxSubLayersMinus1) {
        infoPresentFlag = io.flag(infoPresentFlag);
        for (int i = infoPresentFlag ? 0 : maxSubLayersMinus1; i <= maxSubLayersMinus1; i++) {
            maxDecPicBufferingMinus1[i] = io.ue("max_dec_pic_buffering_minus1", maxDecPicBufferingMinus1[i], 15);
            maxNumReorderPics[i] = io.ue("max_num_reorder_pics", maxNumReorderPics[i], 15);
            maxLatencyIncreasePlus1[i] = io.ue(maxLatencyIncreasePlus1[i]);
        }
    }
}

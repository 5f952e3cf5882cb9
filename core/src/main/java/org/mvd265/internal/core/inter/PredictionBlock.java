package org.mvd265.internal.core.inter;

import org.mvd265.internal.core.picture.Block;
import org.mvd265.internal.core.picture.PartMode;

/** One prediction block with its place in its coding block. Reusable. */
public final class PredictionBlock {
    public final Block codingBlock = new Block();
    public final Block area = new Block();
    public PartMode partMode = PartMode.PART_2NX2N;
    public int partIdx;

    public PredictionBlock set(Block coding, PartMode mode, int index) {
        codingBlock.set(coding.x, coding.y, coding.width, coding.height);
        partMode = mode;
        partIdx = index;
        mode.locate(coding, index, area);
        return this;
    }

    /** 8x4 and 4x8 blocks have one reference. */
    public boolean allowsBiPrediction() {
        return area.width + area.height != 12;
    }
}

package org.mvd265.internal.core.coding;

import org.mvd265.internal.core.picture.BlockMap;
import org.mvd265.internal.core.picture.Picture;
import org.mvd265.internal.core.syntax.CodingUnit;
import org.mvd265.internal.core.transform.Quantization;

/** qPY_PRED: the QP that a quantization group's delta is added to. Earlier units' QPs must be in the block map. */
public final class QpPredictor {

    private int previous;
    private int predicted;

    /** At the start of a slice, of a tile, and with wavefronts of a CTU row. */
    public void restart(int sliceQpY) {
        previous = sliceQpY;
    }

    public void startGroup(Picture picture, int x, int y) {
        BlockMap blocks = picture.blocks;
        int inCtb = (1 << picture.format.ctbLog2Size()) - 1;
        int left = (x & inCtb) == 0 ? previous : blocks.qps[blocks.index8(x - 1, y)];
        int above = (y & inCtb) == 0 ? previous : blocks.qps[blocks.index8(x, y - 1)];
        predicted = (left + above + 1) >> 1;
    }

    /** The delta, from -26 to 25 at 8 bits, that leads from a predicted QP to another. */
    public static int delta(int predicted, int qp, int bitDepth) {
        int count = Quantization.qpCount(bitDepth);
        return Math.floorMod(qp - predicted + count / 2, count) - count / 2;
    }

    /** Stores and returns a coding unit's QpY, given the delta coded so far in its group (else 0). */
    public int store(Picture picture, CodingUnit cu, int qpDelta) {
        int count = Quantization.qpCount(picture.format.bitDepth());
        previous = Quantization.MAX_QP - (Quantization.MAX_QP - predicted - qpDelta + count) % count;
        picture.blocks.storeQp(cu.area.x, cu.area.y, cu.log2Size, previous);
        return previous;
    }
}

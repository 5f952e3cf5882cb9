package org.mvd265.internal.host.coding;

import org.mvd265.internal.core.coding.QpPredictor;
import org.mvd265.internal.core.picture.BlockMap;
import org.mvd265.internal.core.picture.Picture;
import org.mvd265.internal.host.search.CtuCoder;

/**
 * Resolves QP prediction, with one quantization group per CTU.
 *
 * <p>A CTU's QP is predicted from the CTU before it, which at the start of a row the wavefront has not searched yet.
 * So the search leaves the prediction open, and it is settled here, in order, before deblocking.
 */
final class QpDeltas {
    private final Picture picture;
    private final int[] deltas;
    private int previous;
    private int settled;

    QpDeltas(Picture picture, int sliceQp) {
        this.picture = picture;
        deltas = new int[picture.format.sizeInCtbs()];
        previous = sliceQp;
    }

    /** Settles all CTUs before an address. */
    void settleUpTo(int end) {
        int columns = picture.format.widthInCtbs();
        for (; settled < Math.min(end, deltas.length); settled++) {
            int qp = fillOpen(settled % columns << 3, settled / columns << 3);
            deltas[settled] = QpPredictor.delta(previous, qp, picture.format.bitDepth());
            previous = qp;
        }
    }

    int delta(int ctbAddr) {
        return deltas[ctbAddr];
    }

    /** Gives the predicted QP to the units before the first with coefficients, and returns the last unit's QP. */
    private int fillOpen(int left, int top) {
        BlockMap blocks = picture.blocks;
        int right = Math.min(left + 8, blocks.stride8);
        int last = 0;
        for (int y = top; y < Math.min(top + 8, picture.format.height() >> 3); y++) {
            for (int x = left; x < right; x++) {
                last = y * blocks.stride8 + x;
                if (blocks.qps[last] == CtuCoder.PREDICTED_QP) {
                    blocks.qps[last] = (byte) previous;
                }
            }
        }
        return blocks.qps[last];
    }
}

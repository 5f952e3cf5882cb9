package org.mvd265.internal.host.search;

import org.mvd265.internal.core.picture.Picture;
import org.mvd265.internal.core.picture.PictureFormat;
import org.mvd265.internal.core.syntax.CodingUnit;
import org.mvd265.internal.core.syntax.CodingUnitContexts;
import org.mvd265.internal.core.syntax.QuadtreePrediction;

/** A node of the coding quadtree with what was chosen for it. */
final class Node {
    static final int MIN_LOG2_SIZE = 3;

    final int log2Size;
    final Node[] children;
    int x;
    int y;
    boolean split;

    /** Valid unless the node is split. */
    CodingUnit cu;

    Node(int log2Size) {
        this.log2Size = log2Size;
        cu = new CodingUnit(log2Size);
        children = new Node[log2Size > MIN_LOG2_SIZE ? 4 : 0];
        for (int i = 0; i < children.length; i++) {
            children[i] = new Node(log2Size - 1);
        }
    }

    boolean isInside(PictureFormat format) {
        return x + (1 << log2Size) <= format.width() && y + (1 << log2Size) <= format.height();
    }

    /** The context of the node's split_cu_flag, or -1 if it has none. */
    int splitCtx(Ctu ctu) {
        Picture picture = ctu.slice.picture;
        if (children.length == 0
                || !isInside(picture.format)
                || !QuadtreePrediction.allowsSplit(ctu.slice, x, y, log2Size)) {
            return -1;
        }
        return CodingUnitContexts.splitCuFlag(picture.blocks, ctu.availability, x, y, log2Size);
    }

    void place(int left, int top) {
        x = left;
        y = top;
        for (int i = 0; i < children.length; i++) {
            children[i].x = left + ((i & 1) << (log2Size - 1));
            children[i].y = top + (i >> 1 << (log2Size - 1));
        }
    }
}

package org.mvd265.internal.host.search.decision;

import org.mvd265.internal.core.picture.Picture;
import org.mvd265.internal.core.picture.PictureFormat;
import org.mvd265.internal.core.picture.Slice;
import org.mvd265.internal.core.syntax.CodingUnit;
import org.mvd265.internal.core.syntax.CodingUnitContexts;
import org.mvd265.internal.core.syntax.QuadtreeInitialisation;
import org.mvd265.internal.core.syntax.QuadtreePrediction;
import org.mvd265.internal.host.search.ctu.Ctu;

/** A node of the coding quadtree with what was chosen for it. */
public final class QuadtreeNode {
    public static final int MIN_LOG2_SIZE = 3;

    public final int log2Size;
    public final QuadtreeNode[] children;
    public int x;
    public int y;
    public boolean split;

    /** See {@link CuDecision#skipCost}. */
    public double skipCost;

    /** Valid unless the node is split. */
    public CodingUnit cu;

    public QuadtreeNode(int log2Size) {
        this.log2Size = log2Size;
        cu = new CodingUnit(log2Size);
        children = new QuadtreeNode[log2Size > MIN_LOG2_SIZE ? 4 : 0];
        for (int i = 0; i < children.length; i++) {
            children[i] = new QuadtreeNode(log2Size - 1);
        }
    }

    public boolean isInside(PictureFormat format) {
        return x + (1 << log2Size) <= format.width() && y + (1 << log2Size) <= format.height();
    }

    /** Whether none of it is in the picture. */
    public boolean isOutside(PictureFormat format) {
        return x >= format.width() || y >= format.height();
    }

    /** Whether the syntax splits this node, which is inside the picture, because its depth is split. */
    public boolean inheritsSplit(Slice slice) {
        return children.length > 0 && QuadtreeInitialisation.forcesSplit(slice, x, y, log2Size);
    }

    /** The context of the node's split_cu_flag, or -1 if it has none. */
    public int splitCtx(Ctu ctu) {
        Picture picture = ctu.slice.picture;
        if (children.length == 0
                || !isInside(picture.format)
                || !QuadtreePrediction.allowsSplit(ctu.slice, x, y, log2Size)
                || inheritsSplit(ctu.slice)) {
            return -1;
        }
        return CodingUnitContexts.splitCuFlag(picture.blocks, ctu.availability, x, y, log2Size);
    }

    public void place(int left, int top) {
        x = left;
        y = top;
        for (int i = 0; i < children.length; i++) {
            children[i].x = left + ((i & 1) << (log2Size - 1));
            children[i].y = top + (i >> 1 << (log2Size - 1));
        }
    }
}

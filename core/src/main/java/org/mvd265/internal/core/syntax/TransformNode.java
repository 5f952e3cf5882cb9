package org.mvd265.internal.core.syntax;

import org.jspecify.annotations.Nullable;
import org.mvd265.internal.core.transform.TransformBlock;

/**
 * A node of a transform tree. It keeps its own blocks and its children at once, so a search can fill both and choose.
 *
 * <p>An 8x8 node holds the chroma blocks even when it is split. Storage is made on first use and then kept.
 */
public final class TransformNode {
    public final int log2Size;
    public boolean split;

    private final @Nullable TransformBlock[] blocks = new TransformBlock[3];
    private final @Nullable TransformNode[] children = new TransformNode[4];

    public TransformNode(int log2Size) {
        this.log2Size = log2Size;
    }

    public TransformBlock block(int cIdx) {
        TransformBlock block = blocks[cIdx];
        if (block == null) {
            block = new TransformBlock(cIdx == 0 ? log2Size : log2Size - 1, cIdx);
            blocks[cIdx] = block;
        }
        return block;
    }

    public TransformNode child(int blkIdx) {
        TransformNode child = children[blkIdx];
        if (child == null) {
            child = new TransformNode(log2Size - 1);
            children[blkIdx] = child;
        }
        return child;
    }

    /** Whether this node, not its children, holds a component's block. */
    public boolean holds(int cIdx) {
        return cIdx == 0 ? !split : log2Size == 3 || (log2Size > 3 && !split);
    }

    /** Whether a component has coefficients anywhere in this node. */
    public boolean cbf(int cIdx) {
        if (holds(cIdx)) {
            return block(cIdx).cbf();
        }
        for (int i = 0; split && i < 4; i++) {
            if (child(i).cbf(cIdx)) {
                return true;
            }
        }
        return false;
    }
}

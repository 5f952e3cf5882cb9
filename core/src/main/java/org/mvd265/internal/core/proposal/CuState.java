package org.mvd265.internal.core.proposal;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.mvd265.internal.core.picture.Block;

/** One block of a CTU's quadtree, with what the passes so far have found for it. */
final class CuState {
    final int log2Size;
    final Block area = new Block();
    final @Nullable CuState parent;
    final CuState[] quarters;
    final Match uni = new Match();
    final Match bi = new Match();

    /** With no motion, it inherits by sub-block. */
    final Match merge = new Match();

    /** By target: the best vector. */
    final int[] vectors = new int[PictureSearch.MAX_TARGETS];

    /** Whether it lies wholly in the picture. */
    boolean inside;

    /** Whether it was searched. The parts of a CU that is predicted well are not. */
    boolean searched;

    boolean split;
    int inheritedError;

    CuState(@Nullable CuState parent, int x, int y, int log2Size) {
        this.parent = parent;
        this.log2Size = log2Size;
        area.set(x, y, 1 << log2Size, 1 << log2Size);
        quarters = new CuState[log2Size > 3 ? 4 : 0];
        int half = area.width >> 1;
        Arrays.setAll(quarters, i -> new CuState(this, x + (i & 1) * half, y + (i >> 1) * half, log2Size - 1));
    }

    /** The cheaper way to code its own vectors. */
    Match explicit() {
        return bi.cost(log2Size) < uni.cost(log2Size) ? bi : uni;
    }

    Match best() {
        Match explicit = explicit();
        return explicit.cost(log2Size) < merge.cost(log2Size) ? explicit : merge;
    }
}

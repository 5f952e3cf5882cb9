package org.mvd265.internal.host.search;

import org.mvd265.internal.core.syntax.CodingUnit;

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

    void place(int left, int top) {
        x = left;
        y = top;
        for (int i = 0; i < children.length; i++) {
            children[i].x = left + ((i & 1) << (log2Size - 1));
            children[i].y = top + (i >> 1 << (log2Size - 1));
        }
    }
}

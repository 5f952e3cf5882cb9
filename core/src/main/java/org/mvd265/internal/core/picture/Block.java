package org.mvd265.internal.core.picture;

/** A reusable rectangle of a picture, in luma samples. */
public final class Block {
    public int x;
    public int y;
    public int width;
    public int height;

    public Block set(int left, int top, int blockWidth, int blockHeight) {
        x = left;
        y = top;
        width = blockWidth;
        height = blockHeight;
        return this;
    }
}

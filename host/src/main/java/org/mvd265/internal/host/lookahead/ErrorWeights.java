package org.mvd265.internal.host.lookahead;

/** How much the viewer minds an error in each part of an access unit's textures. */
public interface ErrorWeights {
    ErrorWeights EVEN = (view, x, y) -> 1;

    /** Above 0 and up to 1, for the block of the lookahead at a luma position, which may lie in the padding. */
    float of(int view, int x, int y);
}

package org.mvd265.internal.core.render;

/** How one or two rendered views make a picture. */
public enum Arrangement {
    MONO,
    /** The left eye's view and then the right eye's, each at full width. */
    SIDE_BY_SIDE,
    /** For red and cyan glasses, red on the left. */
    ANAGLYPH
}

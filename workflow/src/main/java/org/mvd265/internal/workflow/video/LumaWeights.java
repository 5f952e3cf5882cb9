package org.mvd265.internal.workflow.video;

import org.jspecify.annotations.Nullable;

/** The shares of red and blue in luma, which define a plain matrix. */
record LumaWeights(double red, double blue) {
    static final LumaWeights BT_709 = new LumaWeights(0.2126, 0.0722);

    /** Null if the matrix is not stated, or is of another kind. */
    static @Nullable LumaWeights of(Colour colour) {
        return switch (colour.matrix()) {
            case 1 -> BT_709;
            case 4 -> new LumaWeights(0.30, 0.11);
            case 5, 6 -> new LumaWeights(0.299, 0.114);
            case 7 -> new LumaWeights(0.212, 0.087);
            case 9 -> new LumaWeights(0.2627, 0.0593);
            default -> null;
        };
    }

    double green() {
        return 1 - red - blue;
    }
}

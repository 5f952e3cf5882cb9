package org.mvd265.internal.core.analysis;

import org.jspecify.annotations.Nullable;
import org.mvd265.internal.core.field.VectorField;

/**
 * The motion that homogeneity is measured on.
 *
 * @param current the picture's own
 * @param temporal that of an earlier coded picture of the same view, if any
 * @param interView that of the same access unit in an earlier coded view, if any
 */
public record MotionNeighbourhood(
        Field current, @Nullable Field temporal, @Nullable Field interView) {
    /**
     * The result of a motion search.
     *
     * @param distance the picture's order count less its reference's: not 0
     */
    public record Field(VectorField vectors, int distance) {
        public Field {
            if (distance == 0) {
                throw new IllegalArgumentException("motion cannot span a distance of 0 pictures");
            }
        }
    }

    /** Refuses fields that are not of this size. */
    public void checkSize(int width, int height) {
        check(current, width, height);
        check(temporal, width, height);
        check(interView, width, height);
    }

    private static void check(@Nullable Field field, int width, int height) {
        if (field != null && (field.vectors.width != width || field.vectors.height != height)) {
            throw new IllegalArgumentException("a motion field is not of size " + width + "x" + height);
        }
    }
}

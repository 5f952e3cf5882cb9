package org.mvd265.internal.workflow.video;

import org.jspecify.annotations.Nullable;

/**
 * What a source says about showing its pictures.
 *
 * @param rate frames per second, if it says
 * @param sampleAspect width over height of a sample, if it says
 * @param fullRange whether luma spans 0 to 255, not 16 to 235
 * @param matrix how YCbCr was made from RGB, as the standard's matrix_coeffs
 */
public record Display(@Nullable Ratio rate, @Nullable Ratio sampleAspect, boolean fullRange, int matrix) {
    static final int BT_709 = 1;
    static final int UNKNOWN_MATRIX = 2;
    static final Display UNSTATED = new Display(null, null, false);

    public Display(@Nullable Ratio rate, @Nullable Ratio sampleAspect, boolean fullRange) {
        this(rate, sampleAspect, fullRange, UNKNOWN_MATRIX);
    }

    Display withMatrix(int value) {
        return new Display(rate, sampleAspect, fullRange, value);
    }

    /** What holds once {@link RgbConverter} has been at the pictures. */
    Display convertedFromRgb() {
        return new Display(rate, sampleAspect, false, BT_709);
    }
}

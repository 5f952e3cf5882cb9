package org.mvd265.api.encode;

import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** How the background is smoothed in favour of a region of interest; see docs/roi-filter.md. Immutable. */
public final class RoiFilter {
    static final List<EncoderOption<?>> OPTIONS = List.of(
            EncoderOptions.ROI_FILTER,
            EncoderOptions.ROI_BLUR,
            EncoderOptions.ROI_BACKGROUND,
            EncoderOptions.ROI_QP_OFFSET);

    final Map<EncoderOption<?>, Object> values;

    /** What the region is made of. */
    public enum Region {
        DEPTH,
        DEPTH_AND_SKIN;

        /** Its name in the command and in job files. */
        @Override
        public String toString() {
            return this == DEPTH ? "depth" : "depth+skin";
        }
    }

    private RoiFilter(Map<EncoderOption<?>, Object> values) {
        this.values = values;
    }

    /** The region is what is near. */
    public static RoiFilter depth() {
        return new RoiFilter(Map.of(EncoderOptions.ROI_FILTER, Region.DEPTH));
    }

    /** The region is what is near, or has the colour of skin. */
    public static RoiFilter depthAndSkin() {
        return new RoiFilter(Map.of(EncoderOptions.ROI_FILTER, Region.DEPTH_AND_SKIN));
    }

    /** With the sigma of the widest Gaussian, from 0 to 6 luma samples. */
    public RoiFilter withBlur(double sigma) {
        return with(EncoderOptions.ROI_BLUR, sigma);
    }

    /** With a fixed share of the picture as background, from 0 to 100. */
    public RoiFilter withBackground(double percent) {
        return with(EncoderOptions.ROI_BACKGROUND, percent);
    }

    /** With the background coded so many QP steps more coarsely, from 0 to 18. */
    public RoiFilter withQpOffset(double steps) {
        return with(EncoderOptions.ROI_QP_OFFSET, steps);
    }

    private RoiFilter with(EncoderOption<Double> option, double value) {
        Map<EncoderOption<?>, Object> more = new HashMap<>(values);
        more.put(option, value);
        return new RoiFilter(more);
    }
}

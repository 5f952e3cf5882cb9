package org.mvd265.internal.host.prefilter;

import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;
import org.mvd265.api.encode.EncoderOptions;
import org.mvd265.api.encode.EncoderSettings;
import org.mvd265.api.encode.RoiFilter;
import org.mvd265.internal.core.roi.RoiThreshold;

/**
 * The prefilter's settings.
 *
 * @param blur the sigma of the widest Gaussian; 0 leaves the pictures as they are, and only measures
 * @param backgroundParts the share of the picture that counts as far, in {@link RoiThreshold#PARTS}; empty leaves it
 *     to the scene
 * @param qpOffset how much more coarsely the far background is coded
 */
public record RoiOptions(boolean skin, double blur, OptionalInt backgroundParts, double qpOffset) {
    private static final double DEFAULT_QP_OFFSET = 6;

    /** Null if the prefilter is off. */
    public static @Nullable RoiOptions of(EncoderSettings settings) {
        RoiFilter.Region region = settings.stated(EncoderOptions.ROI_FILTER).orElse(null);
        if (region == null) {
            return null;
        }
        double blur = settings.get(EncoderOptions.ROI_BLUR);
        OptionalInt parts = settings.stated(EncoderOptions.ROI_BACKGROUND).stream()
                .mapToInt(percent -> (int) Math.round(percent * RoiThreshold.PARTS / 100))
                .findFirst();
        // A stated share is the published method, which only filters; no blur is for measuring the region.
        double offset = settings.stated(EncoderOptions.ROI_QP_OFFSET)
                .orElse(parts.isPresent() || blur == 0 ? 0 : DEFAULT_QP_OFFSET);
        return new RoiOptions(region == RoiFilter.Region.DEPTH_AND_SKIN, blur, parts, offset);
    }
}

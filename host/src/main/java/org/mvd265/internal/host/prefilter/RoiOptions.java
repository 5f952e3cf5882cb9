package org.mvd265.internal.host.prefilter;

import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.mvd265.api.encode.EncoderSettings;
import org.mvd265.api.encode.StreamFormat;
import org.mvd265.internal.core.roi.GaussianBank;
import org.mvd265.internal.core.roi.RoiThreshold;
import org.mvd265.internal.host.tuning.Options;

/**
 * The prefilter's settings.
 *
 * @param blur the sigma of the widest Gaussian; 0 leaves the pictures as they are, and only measures
 * @param backgroundParts the share of the picture that counts as far, in {@link RoiThreshold#PARTS}; empty leaves it
 *     to the scene
 * @param qpOffset how much more coarsely the far background is coded
 */
public record RoiOptions(boolean skin, double blur, OptionalInt backgroundParts, double qpOffset) {
    public static final String FILTER = "roi-filter";
    public static final String BLUR = "roi-blur";
    public static final String BACKGROUND = "roi-background";
    public static final String QP_OFFSET = "roi-qp-offset";

    /** The encoder options that belong to the prefilter. */
    public static final Set<String> NAMES = Set.of(FILTER, BLUR, BACKGROUND, QP_OFFSET);

    private static final double DEFAULT_BLUR = 4;
    private static final double DEFAULT_QP_OFFSET = 6;
    private static final int MAX_QP_OFFSET = 18;

    /** Whether the region needs QPs that vary within a picture. */
    public static boolean steersQp(EncoderSettings settings) {
        RoiOptions options = of(settings);
        return options != null && options.qpOffset > 0;
    }

    /** Null if the prefilter is off. */
    static @Nullable RoiOptions of(EncoderSettings settings) {
        Options numbers = new Options(settings.options());
        Map<String, String> options = settings.options();
        String method = options.get(FILTER);
        if (method == null) {
            if (NAMES.stream().anyMatch(options::containsKey)) {
                throw new IllegalArgumentException(BLUR + ", " + BACKGROUND + " and " + QP_OFFSET + " need " + FILTER);
            }
            return null;
        }
        if (!method.equals("depth") && !method.equals("depth+skin")) {
            throw new IllegalArgumentException(FILTER + " is '" + method + "' but must be depth or depth+skin");
        }
        if (settings.format() == StreamFormat.MV_HEVC) {
            throw new IllegalArgumentException(FILTER + " needs depth, which MV-HEVC does not take");
        }
        double blur = numbers.number(BLUR, DEFAULT_BLUR, 0, GaussianBank.MAX_SIGMA);
        OptionalInt parts = options.containsKey(BACKGROUND)
                ? OptionalInt.of((int) Math.round(numbers.number(BACKGROUND, 0, 0, 100) * RoiThreshold.PARTS / 100))
                : OptionalInt.empty();
        // A stated share is the published method, which only filters; no blur is for measuring the region.
        double offset = parts.isPresent() || blur == 0 ? 0 : DEFAULT_QP_OFFSET;
        return new RoiOptions(
                method.endsWith("skin"), blur, parts, numbers.number(QP_OFFSET, offset, 0, MAX_QP_OFFSET));
    }
}

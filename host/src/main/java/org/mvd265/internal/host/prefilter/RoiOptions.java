package org.mvd265.internal.host.prefilter;

import java.util.Map;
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
 * @param backgroundParts the share of the picture that counts as far, in {@link RoiThreshold#PARTS}
 */
public record RoiOptions(boolean skin, double blur, int backgroundParts) {
    public static final String FILTER = "roi-filter";
    public static final String BLUR = "roi-blur";
    public static final String BACKGROUND = "roi-background";

    /** The encoder options that belong to the prefilter. */
    public static final Set<String> NAMES = Set.of(FILTER, BLUR, BACKGROUND);

    private static final double DEFAULT_BLUR = 4;

    /** Null if the prefilter is off. */
    static @Nullable RoiOptions of(EncoderSettings settings) {
        Options numbers = new Options(settings.options());
        Map<String, String> options = settings.options();
        String method = options.get(FILTER);
        if (method == null) {
            if (options.containsKey(BLUR) || options.containsKey(BACKGROUND)) {
                throw new IllegalArgumentException(BLUR + " and " + BACKGROUND + " need " + FILTER);
            }
            return null;
        }
        if (!method.equals("depth") && !method.equals("depth+skin")) {
            throw new IllegalArgumentException(FILTER + " is '" + method + "' but must be depth or depth+skin");
        }
        if (settings.format() == StreamFormat.MV_HEVC) {
            throw new IllegalArgumentException(FILTER + " needs depth, which MV-HEVC does not take");
        }
        double percent = numbers.number(BACKGROUND, 100.0 / 3, 0, 100);
        return new RoiOptions(
                method.endsWith("skin"), numbers.number(BLUR, DEFAULT_BLUR, 0, GaussianBank.MAX_SIGMA), (int)
                        Math.round(percent * RoiThreshold.PARTS / 100));
    }
}

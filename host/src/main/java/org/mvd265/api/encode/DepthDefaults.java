package org.mvd265.api.encode;

import java.util.Optional;
import org.mvd265.api.media.DepthRepresentation;

/** What depth gets where the settings do not say. */
final class DepthDefaults {
    private DepthDefaults() {}

    /** Runs through 25/34, 30/39, 35/42 and 40/45. */
    static int pairedDepthQp(int qp) {
        return Math.min(51, qp <= 30 ? qp + 9 : Math.max(qp + 5, 39 + (3 * (qp - 30) + 2) / 5));
    }

    /** A QP, a rate or a bound in levels asks for levels alone. */
    static Optional<DepthTolerance> tolerance(EncoderSettings settings, boolean hasDepthQp) {
        boolean plain =
                hasDepthQp || settings.bitrate() > 0 || settings.maxBitrate() > 0 || settings.maxDepthError() > 0;
        return settings.depthRepresentation()
                .filter(depth -> !plain)
                .map(depth -> settings.maxDepthError() == 0 ? DepthTolerance.EXACT : usualFor(depth));
    }

    /** 1% of a distance, or an eighth of a pixel of disparity. */
    private static DepthTolerance usualFor(DepthRepresentation depth) {
        return depth.quantity() == DepthRepresentation.Quantity.DISTANCE
                ? new DepthTolerance(1, DepthTolerance.Unit.PERCENT)
                : new DepthTolerance(0.125, DepthTolerance.Unit.PIXELS);
    }
}

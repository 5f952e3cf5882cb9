package org.mvd265.internal.host.engine;

import java.math.BigDecimal;
import java.math.MathContext;
import org.mvd265.api.encode.DepthTolerance;
import org.mvd265.api.encode.EncoderSettings;
import org.mvd265.api.media.DepthRepresentation;
import org.mvd265.internal.core.measured.Bound;

/** Turns a tolerance in the user's terms into a bound in the samples' unit. */
final class Tolerances {
    private Tolerances() {}

    /** Returns what the depth stands for, and refuses a tolerance that cannot be applied to that. */
    static DepthRepresentation checked(DepthTolerance tolerance, EncoderSettings settings) {
        DepthRepresentation depth = settings.depthRepresentation()
                .orElseThrow(() -> new IllegalArgumentException(
                        "a maximum depth error with a unit needs depth that holds distances or disparities"
                                + " (--depth-values); a bare number counts levels"));
        boolean distance = depth.quantity() == DepthRepresentation.Quantity.DISTANCE;
        if (tolerance.unit() == (distance ? DepthTolerance.Unit.PIXELS : DepthTolerance.Unit.METRES)) {
            throw new IllegalArgumentException("the depth holds "
                    + (distance
                            ? "distances, so its maximum error is a length such as 5mm"
                            : "disparities, so its maximum error is in pixels, such as 0.25px")
                    + ", or a share such as 0.5%");
        }
        if (tolerance.unit() == DepthTolerance.Unit.METRES && depth.unit() == 0) {
            throw new IllegalArgumentException(
                    "the unit of the depth is not known, so its maximum error must be a share such as 0.5%");
        }
        return depth;
    }

    /** {@code stretch} is the picture's width over that of the measurements. The bound holds in the pixels of both. */
    static Bound bound(DepthTolerance tolerance, DepthRepresentation depth, double stretch) {
        if (tolerance.unit() == DepthTolerance.Unit.PERCENT) {
            return new Bound(0, tolerance.amount() / 100);
        }
        // In decimals, so that 3 mm is 3 and not just under it.
        double units = BigDecimal.valueOf(tolerance.amount())
                .divide(BigDecimal.valueOf(depth.unit() == 0 ? 1 : depth.unit()), MathContext.DECIMAL64)
                .doubleValue();
        return new Bound(tolerance.unit() == DepthTolerance.Unit.PIXELS ? units * Math.min(1, stretch) : units, 0);
    }
}

package org.mvd265.api.encode;

import org.mvd265.api.media.DepthRepresentation;

/** How far a decoded distance or disparity may be from its source. Holes are kept exactly under any. */
public record DepthTolerance(double amount, Unit unit) {
    /** Every value as it was. */
    public static final DepthTolerance EXACT = new DepthTolerance(0, Unit.PERCENT);

    /** What the amount counts. */
    public enum Unit {
        /** Of distance. */
        METRES,
        /** Of disparity. */
        PIXELS,
        /** Of each sample's own value. */
        PERCENT
    }

    /** Refuses an amount that bounds nothing. */
    public DepthTolerance {
        if (!(amount >= 0 && Double.isFinite(amount)) || (unit == Unit.PERCENT && amount >= 100)) {
            throw new IllegalArgumentException(
                    "the maximum depth error is " + amount + " but must be 0 or more, and under 100%");
        }
    }

    /** 1% of a distance, or an eighth of a pixel of disparity. */
    static DepthTolerance usualFor(DepthRepresentation depth) {
        return depth.quantity() == DepthRepresentation.Quantity.DISTANCE
                ? new DepthTolerance(1, Unit.PERCENT)
                : new DepthTolerance(0.125, Unit.PIXELS);
    }
}

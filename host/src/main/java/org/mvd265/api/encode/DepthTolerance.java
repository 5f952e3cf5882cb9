package org.mvd265.api.encode;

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
}

package org.mvd265.internal.core.measured;

/**
 * How far a decoded value may be from its source: a fixed amount in the values' unit, plus a share of the value.
 * Both are 0 for exact values.
 */
public record Bound(double absolute, double relative) {

    /** Whoever checks the bound in 32-bit floats should find it kept too. */
    private static final double MARGIN = 1 - 1e-6;

    /** Whether one key may stand for another. */
    boolean allows(Keys keys, int source, int decoded) {
        double value = keys.value(source);
        double most = (keys == Keys.WHOLE ? absolute : MARGIN * absolute) + MARGIN * relative * Math.abs(value);
        return source == decoded || (most > 0 && Math.abs(value - keys.value(decoded)) <= most);
    }
}

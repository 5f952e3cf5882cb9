package org.mvd265.internal.host.rules;

/**
 * How a rule fared in an encode.
 *
 * @param asked the coding units that it was asked about
 * @param fired those whose search it narrowed, or in an audit would have
 * @param right in an audit: those of them where it would have left in what the search chose
 */
public record RuleCount(String name, long asked, long fired, long right) {
    public RuleCount plus(RuleCount other) {
        return new RuleCount(name, asked + other.asked, fired + other.fired, right + other.right);
    }

    public double firedPercent() {
        return 100.0 * fired / Math.max(1, asked);
    }

    public double rightPercent() {
        return 100.0 * right / Math.max(1, fired);
    }
}

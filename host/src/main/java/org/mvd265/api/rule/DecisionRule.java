package org.mvd265.api.rule;

/**
 * Narrows what the search tries for a coding unit. Whatever it rules out, the stream conforms.
 *
 * <p>Many threads ask a rule at once, in no fixed order. The stream is the same on every run only if the answers
 * depend on the arguments alone. Those are valid until the method returns.
 *
 * <p>The command finds rules in a jar as {@link java.util.ServiceLoader} does.
 */
public interface DecisionRule {
    /** For reports: lower-case letters, digits and hyphens. */
    String name();

    /** Asked before anything is tried for a unit. */
    default void narrow(UnitFacts unit, Trials trials) {}

    /**
     * Asked in P and B slices, once the modes with no residual have been tried. The presets for a GPU skip some CTUs
     * with no search, and do not ask then.
     *
     * @param skipBits the cost of the best of them, in bits: its rate, plus its squared error over lambda
     */
    default void narrowAfterSkip(UnitFacts unit, double skipBits, Trials trials) {}
}

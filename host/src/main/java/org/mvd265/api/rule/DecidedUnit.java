package org.mvd265.api.rule;

/** What the search has chosen for another coding unit. It is valid only during the call of a rule. */
public interface DecidedUnit {
    /** The side: 8, 16, 32 or 64. */
    int size();

    boolean isIntra();

    boolean isSkipped();
}

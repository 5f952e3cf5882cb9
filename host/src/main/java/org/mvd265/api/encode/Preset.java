package org.mvd265.api.encode;

/** How hard the encoder searches. */
public enum Preset {
    ULTRAFAST,
    FAST,
    MEDIUM,
    SLOW,
    VERYSLOW,
    /** An exhaustive search with no shortcut and no lookahead: the baseline for fast-decision rules. */
    REFERENCE
}

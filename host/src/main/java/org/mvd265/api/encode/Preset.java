package org.mvd265.api.encode;

/** How hard the encoder searches. */
public enum Preset {
    ULTRAFAST,
    FAST,
    MEDIUM,
    SLOW,
    VERYSLOW,
    /** An exhaustive search with no shortcut and no lookahead: the baseline for fast-decision rules. */
    REFERENCE,

    /** About the compression of {@link #MEDIUM}, with most of the search on the device. Slower than that on a CPU. */
    GPU,

    /** Likewise for {@link #SLOW}. */
    GPU_SLOW
}

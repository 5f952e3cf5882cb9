package org.mvd265.api.encode;

/** Which pictures a picture predicts from. Dependent views predict from the base view in all of them. */
public enum Structure {
    /** Hierarchical B pictures. */
    RANDOM_ACCESS,
    /** Earlier pictures only, with no reordering. */
    LOW_DELAY,
    /** No other access unit. */
    ALL_INTRA
}

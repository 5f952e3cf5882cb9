package org.mvd265.api.rule;

/**
 * What a rule can take from the search of a coding unit. A rule that calls any of these has fired. The search still
 * does what the unit cannot be coded without, such as intra prediction in an I slice.
 */
public interface Trials {
    /** The unit is not divided into four. */
    void noSplit();

    /** The unit is divided, if it can be. Once skipping has been tried, that remains the one other choice. */
    void mustSplit();

    /** It has one prediction block. */
    void noPartitions();

    /** It is only skipped or merged: no motion search and no intra prediction. */
    void mergeOnly();

    /** A merge candidate gets no residual. */
    void noMergeResidual();

    /** Motion is searched at most so many samples around its best starting vector. */
    void limitSearchRange(int samples);
}

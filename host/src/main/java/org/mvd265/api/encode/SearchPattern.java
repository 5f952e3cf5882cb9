package org.mvd265.api.encode;

/** How the whole-sample vector of a prediction block is found. */
public enum SearchPattern {
    /** From the analysis's vector, until widening finds nothing better. Parts of a unit only refine its vector. */
    GUIDED,
    /** From the predictors, in widening rings to the end of the range, for every block: a test zone search. */
    ZONAL,
    /** Every position within the range of the best predictor. */
    FULL
}

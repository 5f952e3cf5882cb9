package org.mvd265.internal.core.dsp;

/** The arithmetic of a small neural network with one hidden layer, in integers, whose sums may wrap. */
public interface NetworkKernels {
    int HIDDEN = 32;

    /** The fractional bits that a hidden unit drops before it is weighted. */
    int SHIFT = 8;

    /**
     * Adds to each hidden unit the weighted change of some inputs, and notes their new values in {@code seen}.
     *
     * @param changed a bit for each of those inputs
     * @param weights {@link #HIDDEN} for each input
     */
    void update(int[] hidden, int[] weights, long changed, int[] inputs, int[] seen);

    /** The weighted sum of the hidden units that are positive. */
    int output(int[] hidden, int[] weights);
}

package org.mvd265.internal.core.dsp;

/** Kernels on the positions [from, to) of a line of a rendered view. */
public interface BlendKernels {
    /** Arrays need so many entries beyond {@code to}. Those of a result may be written over. */
    int SPARE = 16;

    /** Where two cameras see depths further apart than this, the nearer one wins. */
    int RANGE = 76;

    /**
     * Mixes what two cameras see, each given as a depth in the upper half of an entry and a value in the lower.
     *
     * @param quarters the other camera's share
     */
    void blend(int[] own, int[] other, int quarters, int[] view, int from, int to);

    /** The squared error of {@code view} less that of {@code before}. */
    int errorChange(int[] view, int[] before, int[] wanted, int from, int to);
}

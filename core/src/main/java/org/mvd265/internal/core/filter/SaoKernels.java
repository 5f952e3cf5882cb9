package org.mvd265.internal.core.filter;

/**
 * The sample loops of SAO. Each treats a block as one flat run of samples, so its width does not matter.
 *
 * <p>Runs start and end at multiples of {@link #ALIGNMENT}.
 */
interface SaoKernels {
    int ALIGNMENT = 32;

    static SaoKernels of(boolean vectorised) {
        return vectorised ? new VectorSaoKernels() : new ScalarSaoKernels();
    }

    /** Gives each sample the sum of the signs of its differences from the samples {@code distance} to either side. */
    void classifyEdges(short[] samples, int distance, short[] classes, int from, int to);

    /** Adds {@code offset} to the samples of class {@code key}, and clips them. */
    void addOffset(short[] samples, short[] classes, int key, int offset, int maxSample, int from, int to);
}

package org.mvd265.internal.core.analysis;

import org.jspecify.annotations.Nullable;

/**
 * Whole-picture analysis of source pictures. Every back end gives the same integers; docs/analysis.md defines them.
 *
 * <p>Any number of threads may call at once, each with its own result object. Calls block until the result is filled.
 */
public interface Analyzer extends AutoCloseable {
    /**
     * Copies a luma or depth plane and builds its pyramid.
     *
     * @param samples rows of {@code width} unsigned samples with no padding, free for reuse on return
     * @param width a multiple of 8
     * @param height a multiple of 8
     */
    Pyramid load(byte[] samples, int width, int height);

    /**
     * Finds a whole-sample vector into {@code reference} for every block of {@code current}, from 8x8 to 64x64. No
     * vector exceeds {@code range}.
     *
     * @param seed extra candidates for a disparity search, if depth and cameras are known
     */
    void search(
            Pyramid current, Pyramid reference, SearchRange range, @Nullable DisparitySeed seed, VectorField result);

    /** Measures how much motion varies in and around each CTU. */
    void homogeneity(MotionNeighbourhood motion, Homogeneity result);

    /** Samples each CU of a depth map, and counts the samples in histograms. */
    void depthStatistics(Pyramid depth, DepthStatistics result);

    /** Frees all that the back end holds, unreleased pyramids included. No call may be running. */
    @Override
    void close();
}

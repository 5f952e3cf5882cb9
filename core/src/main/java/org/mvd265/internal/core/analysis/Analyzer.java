package org.mvd265.internal.core.analysis;

import java.util.List;
import org.mvd265.internal.core.proposal.CodedPlane;
import org.mvd265.internal.core.proposal.Reference;

/**
 * The whole-picture work that a device can do. Every back end gives the same integers; docs/analysis.md and docs/gpu.md
 * define them. Any number of threads may call at once.
 */
public interface Analyzer extends AutoCloseable {
    /**
     * Takes a luma or depth plane of a source picture, for its pyramid.
     *
     * @param samples rows of {@code width} unsigned samples with no padding, which must stay as they are until the
     *     pyramid is released
     * @param width a multiple of 8
     * @param height a multiple of 8
     */
    Pyramid load(byte[] samples, int width, int height);

    /** Takes a reconstructed picture, which must stay as it is until the reference is released. */
    Reference hold(CodedPlane picture);

    /** Returns when all results are filled. The tasks are of one size, and none reads the result of another. */
    void run(List<Task> tasks);

    default void run(Task task) {
        run(List.of(task));
    }

    /** Whether many tasks in one call are much cheaper than a call for each. Otherwise, calls spread over threads. */
    boolean prefersBatches();

    /** Frees all that the back end holds, unreleased pictures included. No call may be running. */
    @Override
    void close();
}

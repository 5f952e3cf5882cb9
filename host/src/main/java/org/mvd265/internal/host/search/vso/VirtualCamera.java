package org.mvd265.internal.host.search.vso;

import java.util.List;

/**
 * A viewpoint between two cameras, and which of its lines are rendered.
 *
 * @param quarters how far it is towards the other camera, from 1 to 3
 * @param lineStep 1 for all lines, or 2 for every other one, from {@code firstLine} on
 * @param coverage how much of a view those lines stand for
 */
public record VirtualCamera(int quarters, int firstLine, int lineStep, double coverage) {
    /**
     * Half the lines give most of the gain. Their error is not doubled, since the search would then spend bits on what
     * is chance in those lines.
     */
    public static final List<VirtualCamera> SPARSE = List.of(new VirtualCamera(2, 1, 2, 1));

    /** What is gained in one viewpoint hardly shows in others, so here those to either side count as much. */
    public static final List<VirtualCamera> DENSE =
            List.of(new VirtualCamera(2, 0, 1, 1), new VirtualCamera(1, 0, 2, 0.5), new VirtualCamera(3, 1, 2, 0.5));
}

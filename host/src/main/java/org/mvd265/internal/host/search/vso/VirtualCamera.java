package org.mvd265.internal.host.search.vso;

import java.util.List;

/**
 * A viewpoint between two cameras, and which of its lines are rendered.
 *
 * @param quarters how far it is towards the other camera, from 1 to 3
 * @param lineStep 1 for all lines, or 2 for every other one, from {@code firstLine} on
 */
public record VirtualCamera(int quarters, int firstLine, int lineStep) {
    /** Half the lines give most of the gain. */
    public static final List<VirtualCamera> SPARSE = List.of(new VirtualCamera(2, 1, 2));

    /** What is gained in one viewpoint hardly shows in others, so here those to either side count as much. */
    public static final List<VirtualCamera> DENSE =
            List.of(new VirtualCamera(2, 0, 1), new VirtualCamera(1, 0, 2), new VirtualCamera(3, 1, 2));
}

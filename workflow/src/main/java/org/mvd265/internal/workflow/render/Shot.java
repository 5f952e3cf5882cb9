package org.mvd265.internal.workflow.render;

import org.mvd265.internal.core.render.Arrangement;

/**
 * What to render of each instant.
 *
 * @param position 0 at the leftmost camera, 1 at the next, and so on
 * @param eyeDistance between the two views of a stereo arrangement, in the unit of {@code position}
 */
public record Shot(double position, Arrangement arrangement, double eyeDistance) {
    private static final int LIMIT = 100;

    public Shot {
        if (!(Math.abs(position) <= LIMIT && Math.abs(eyeDistance) <= LIMIT)) {
            throw new IllegalArgumentException("position and eye distance must be from -" + LIMIT + " to " + LIMIT);
        }
    }
}

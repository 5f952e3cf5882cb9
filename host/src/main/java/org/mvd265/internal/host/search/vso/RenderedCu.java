package org.mvd265.internal.host.search.vso;

import org.mvd265.internal.core.picture.Plane;

/** A square of depth on trial: its samples, from index {@link #at} of a plane, and its place in the picture. */
@SuppressWarnings("NullAway.Init")
public final class RenderedCu {
    public Plane plane;
    public int at;
    public int x;
    public int y;
    public int size;

    public RenderedCu set(Plane samples, int index, int left, int top, int side) {
        plane = samples;
        at = index;
        x = left;
        y = top;
        size = side;
        return this;
    }
}

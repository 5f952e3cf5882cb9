package org.mvd265.internal.core.dsp;

import org.mvd265.internal.core.picture.Plane;

/**
 * The passes of interpolation, for fractions other than zero. Each reads from {@code at}, the first tap's sample, and
 * writes the intermediate samples of {@link SampleKernels} to index 0 of its target.
 */
public abstract class FilterKernels {
    public abstract void horizontal(Plane source, int at, Taps taps, Plane target, int width, int height);

    public abstract void vertical(Plane source, int at, Taps taps, Plane target, int width, int height);

    /** Filters what {@link #horizontal} has written. */
    public abstract void verticalAgain(Plane source, int at, Taps taps, Plane target, int width, int height);
}

package org.mvd265.internal.core.dsp;

/** A sample is {@code first * a + second * b + constant}, less its fraction, rounded and clipped. Reusable. */
public final class Weights {
    public int first;
    public int second;
    public int constant;

    /** The bits of the weights' fractions. Those of intermediate samples come on top. */
    public int shift;
}

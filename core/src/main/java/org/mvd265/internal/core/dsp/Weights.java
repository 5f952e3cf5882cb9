package org.mvd265.internal.core.dsp;

/** A sample is {@code (first * a + second * b + constant) >> shift}, clipped to 8 bits. Reusable. */
public final class Weights {
    public int first;
    public int second;
    public int constant;
    public int shift;
}

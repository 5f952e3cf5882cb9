package org.mvd265.internal.core.dsp;

import org.mvd265.internal.core.picture.Plane;

/**
 * Kernels on blocks of samples. A block is a plane and the index of its first sample.
 *
 * <p>Intermediate samples are the standard's 14-bit prediction samples less {@link #BIAS}, which fits them in 16 bits.
 */
public abstract class SampleKernels {
    public static final int INTERMEDIATE_BITS = 14;
    public static final int BIAS = 8192;

    /** The fractional bits of the slope in {@link #scale}. */
    public static final int SCALE_SHIFT = 5;

    /** Samples to intermediate samples. */
    public abstract void lift(Plane source, int at, Plane target, int to, int width, int height);

    /** Default weighted prediction from two intermediate blocks at index 0; pass one twice for uni-prediction. */
    public abstract void average(Plane a, Plane b, Plane target, int to, int width, int height);

    /** Angular intra prediction downwards from a row of neighbours, whose corner sample is at {@code corner}. */
    public abstract void angular(short[] neighbours, int corner, int angle, Plane target, int to, int size);

    /** Planar intra prediction from neighbours whose corner samples are at {@code corner}. */
    public abstract void planar(short[] above, short[] left, int corner, Plane target, int to, int size);

    /** Copies unsigned bytes, whose rows are {@code stride} apart, to index 0 of a plane. */
    public abstract void widen(byte[] source, int at, int stride, Plane target, int width, int height);

    /** The same of samples that are wide already. */
    public abstract void copy(short[] source, int at, int stride, Plane target, int width, int height);

    /** Maps 8-bit samples, in place, by a slope of at most 128 and an offset of at most 2^14, and clips them. */
    public abstract void scale(Plane plane, int at, int slope, int offset, int width, int height);

    /** Adds (a - b) >> shift to the target; all three are intermediate blocks at index 0. */
    public abstract void addDifference(Plane target, Plane a, Plane b, int shift, int width, int height);

    /**
     * Adds {@code weight} 64ths of a - b to an intermediate block; all three are at index 0. A difference beyond the
     * limit counts less, and from twice the limit not at all.
     */
    public abstract void addLimited(Plane target, Plane a, Plane b, int weight, int limit, int size);

    /** Explicit weighted prediction from two intermediate blocks at index 0. */
    public abstract void weigh(Plane a, Plane b, Weights weights, Plane target, int to, int width, int height);

    /** Default weighted prediction from two blocks at whole positions. */
    public abstract void mean(Plane a, int aAt, Plane b, int bAt, Plane target, int to, int width, int height);

    /** Rounds a block of any width to 8 bits, and writes it row after row. */
    public abstract void narrow(short[] source, int at, int stride, byte[] target, int to, int width, int height);

    /** The bits that are set in any of the samples [from, to). */
    public abstract short usedBits(short[] samples, int from, int to);
}

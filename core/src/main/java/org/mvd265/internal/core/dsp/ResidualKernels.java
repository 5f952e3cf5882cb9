package org.mvd265.internal.core.dsp;

import org.mvd265.internal.core.picture.Plane;

/** Kernels on square blocks of residuals or coefficients, stored row after row in int arrays. */
public abstract class ResidualKernels {
    /** Smaller blocks would save less by {@link #multiplyMirrored} than it takes to compile it for them. */
    public static final int LEAST_MIRRORED_SIZE = 16;

    /** {@link #estimate} sees a block as one row, so the kernels of this size serve all. */
    public static final int LOG2_ESTIMATE_SIZE = 4;

    /** Sets the residual to block {@code a} less block {@code b}. */
    public abstract void subtract(Plane a, int aAt, Plane b, int bAt, int[] residual, int size);

    /** Sets the target to the prediction plus the residual, clipped. The two may be one block. */
    public abstract void add(Plane prediction, int at, int[] residual, Plane target, int to, int size, int maxSample);

    /**
     * One pass of a transform: the matrix product, rounded, shifted and clipped to 16 bits.
     *
     * @param inner how many leading columns of {@code a} and rows of {@code b} count
     */
    public abstract void multiply(int[] a, int[] b, int[] product, int size, int inner, int shift);

    /** As {@link #multiply}, for a cosine matrix: its even rows mirror themselves, and its odd rows their negatives. */
    public abstract void multiplyMirrored(int[] matrix, int[] b, int[] product, int size, int shift);

    /**
     * Sets each magnitude to (|coefficient| * scale + offset) >> shift.
     *
     * @return the 4x4 sub-blocks that hold a non-zero magnitude, as bit 8 * yS + xS
     */
    public abstract long quantize(int[] coefficients, int[] magnitudes, int size, int scale, int offset, int shift);

    /** The squared error that levels would leave of the coefficients, plus their price; -1 if none pays. */
    public abstract int estimate(int[] coefficients, int log2Size, LevelPrices prices);
}

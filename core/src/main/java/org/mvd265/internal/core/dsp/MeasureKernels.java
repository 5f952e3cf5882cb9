package org.mvd265.internal.core.dsp;

import org.mvd265.internal.core.picture.Plane;

/** Kernels that compare blocks of samples. A block is a plane and the index of its first sample. */
public abstract class MeasureKernels {
    public abstract int sad(Plane a, int aAt, Plane b, int bAt, int width, int height);

    /** The sum of squared differences of 8-bit samples. */
    public abstract int sse(Plane a, int aAt, Plane b, int bAt, int width, int height);

    /** The same with unsigned bytes, whose rows are {@code stride} apart, for block {@code a}. */
    public abstract int sse(byte[] a, int aAt, int stride, Plane b, int bAt, int width, int height);

    /** Half the sum of the absolute 4x4 Hadamard coefficients of the difference. */
    public abstract int satd(Plane a, int aAt, Plane b, int bAt, int width, int height);

    /** Fills the sums of {@code gradients}, for the error of block {@code a} less block {@code b}. */
    public abstract void correlate(Plane a, int aAt, Plane b, int bAt, Gradients gradients, int width, int height);

    /** Fills the model from a texture block, which needs {@link WarpModel#FAR} samples to either side. */
    public abstract void warpSlopes(Plane texture, int at, WarpModel model, int width, int height);

    /** Sixteen times the model's squared error for depth {@code b}; the model is indexed like source {@code a}. */
    public abstract int warpError(Plane a, int aAt, Plane b, int bAt, WarpModel model, int width, int height);
}

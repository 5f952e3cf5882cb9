package org.mvd265.internal.core.dsp;

import org.mvd265.internal.core.picture.Plane;

/**
 * Kernels that compare blocks of samples. A block is a plane and the index of its first sample.
 *
 * <p>Results are on the 8-bit scale, so that thresholds and models serve every depth. Squared errors alone are exact,
 * since PSNR is made of them, and they are small at a low QP.
 */
public abstract class MeasureKernels {
    public abstract int sad(Plane a, int aAt, Plane b, int bAt, int width, int height);

    /** The sum of squared differences. */
    public final long sse(Plane a, int aAt, Plane b, int bAt, int width, int height) {
        return sse(a.samples, aAt, a.stride, b, bAt, width, height);
    }

    /** The same with rows that are {@code stride} apart for block {@code a}. */
    public abstract long sse(short[] a, int aAt, int stride, Plane b, int bAt, int width, int height);

    /** The same with unsigned bytes, at 8 bits. */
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

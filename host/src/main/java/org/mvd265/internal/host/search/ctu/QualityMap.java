package org.mvd265.internal.host.search.ctu;

import org.jspecify.annotations.Nullable;

/** The QP and the Lagrange multiplier, in squared error per bit, of each CTU in raster order. */
public final class QualityMap {
    public final int sliceQp;
    public final int[] qps;
    public final double[] lambdas;

    /** For each CTU, how much the errors of its four quadrants count; null if alike. */
    public final float @Nullable [] weights;

    public QualityMap(int sliceQp, int[] qps, double[] lambdas, float @Nullable [] weights) {
        this.weights = weights;
        this.sliceQp = sliceQp;
        this.qps = qps;
        this.lambdas = lambdas;
    }
}

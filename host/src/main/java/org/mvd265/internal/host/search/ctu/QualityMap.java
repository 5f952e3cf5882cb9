package org.mvd265.internal.host.search.ctu;

/** The QP and the Lagrange multiplier, in squared error per bit, of each CTU in raster order. */
public final class QualityMap {
    public final int sliceQp;
    public final int[] qps;
    public final double[] lambdas;

    public QualityMap(int sliceQp, int[] qps, double[] lambdas) {
        this.sliceQp = sliceQp;
        this.qps = qps;
        this.lambdas = lambdas;
    }
}

package org.mvd265.internal.core.dsp;

import static jdk.incubator.vector.VectorOperators.ASHR;
import static jdk.incubator.vector.VectorOperators.LSHL;
import static org.mvd265.internal.core.dsp.SampleKernels.BIAS;

import java.lang.invoke.MethodHandles;
import jdk.incubator.vector.ShortVector;
import jdk.incubator.vector.VectorShape;
import jdk.incubator.vector.VectorSpecies;
import org.mvd265.internal.core.picture.Plane;

/**
 * A {@link KernelTemplate} for blocks whose width is a multiple of the lane count.
 *
 * <p>A bounds check costs as much as a tap. Loads at constant distances share theirs, and a pass downwards loads each
 * row once.
 *
 * <p>At 10 bits a first pass sums to 17 bits before it drops two. So each of the two large taps in the middle is split
 * into a multiple of 4, whose product needs no shift, and a rest, with which the sum fits.
 */
final class VectorFilterKernels extends FilterKernels {
    private static final int LANES = KernelTemplate.lanes(MethodHandles.lookup());
    private static final int EXTRA_BITS = KernelTemplate.bitDepth(MethodHandles.lookup()) - 8;
    private static final VectorSpecies<Short> S =
            VectorShape.forBitSize(16 * LANES).withLanes(short.class);
    private static final Class<? extends ShortVector> SHORT = S.vectorType().asSubclass(ShortVector.class);
    private static final Taps QUARTER = Taps.of(false, 1);

    @Override
    public void horizontal(Plane source, int at, Taps taps, Plane target, int width, int height) {
        if (taps.weights.length == 8) {
            horizontal8(source, at, taps, target, width, height);
        } else {
            horizontal4(source, at, taps, target, width, height);
        }
    }

    private static void horizontal4(Plane source, int at, Taps taps, Plane target, int width, int height) {
        short[] s = source.samples;
        ShortVector w0 = SHORT.cast(ShortVector.broadcast(S, taps.weights[0]));
        ShortVector w1 = SHORT.cast(ShortVector.broadcast(S, taps.rest(1, EXTRA_BITS)));
        ShortVector w2 = SHORT.cast(ShortVector.broadcast(S, taps.rest(2, EXTRA_BITS)));
        ShortVector w3 = SHORT.cast(ShortVector.broadcast(S, taps.weights[3]));
        ShortVector near = SHORT.cast(ShortVector.broadcast(S, taps.shifted(1, EXTRA_BITS)));
        ShortVector far = SHORT.cast(ShortVector.broadcast(S, taps.shifted(2, EXTRA_BITS)));
        for (int x = 0; x < width; x += LANES) {
            for (int y = 0, i = at + x, j = x; y != height; y++, i += source.stride, j += target.stride) {
                ShortVector t1 = ShortVector.fromArray(S, s, i + 1);
                ShortVector t2 = ShortVector.fromArray(S, s, i + 2);
                ShortVector sum = w0.mul(ShortVector.fromArray(S, s, i))
                        .add(w1.mul(t1))
                        .add(w2.mul(t2))
                        .add(w3.mul(ShortVector.fromArray(S, s, i + 3)));
                if (EXTRA_BITS > 0) {
                    sum = sum.lanewise(ASHR, EXTRA_BITS).add(near.mul(t1)).add(far.mul(t2));
                }
                sum.sub((short) BIAS).intoArray(target.samples, j);
            }
        }
    }

    private static void horizontal8(Plane source, int at, Taps taps, Plane target, int width, int height) {
        short[] s = source.samples;
        ShortVector w0 = SHORT.cast(ShortVector.broadcast(S, taps.weights[0]));
        ShortVector w1 = SHORT.cast(ShortVector.broadcast(S, taps.weights[1]));
        ShortVector w2 = SHORT.cast(ShortVector.broadcast(S, taps.weights[2]));
        ShortVector w3 = SHORT.cast(ShortVector.broadcast(S, taps.rest(3, EXTRA_BITS)));
        ShortVector w4 = SHORT.cast(ShortVector.broadcast(S, taps.rest(4, EXTRA_BITS)));
        ShortVector w5 = SHORT.cast(ShortVector.broadcast(S, taps.weights[5]));
        ShortVector w6 = SHORT.cast(ShortVector.broadcast(S, taps.weights[6]));
        ShortVector w7 = SHORT.cast(ShortVector.broadcast(S, taps.weights[7]));
        ShortVector near = SHORT.cast(ShortVector.broadcast(S, taps.shifted(3, EXTRA_BITS)));
        ShortVector far = SHORT.cast(ShortVector.broadcast(S, taps.shifted(4, EXTRA_BITS)));
        for (int x = 0; x < width; x += LANES) {
            for (int y = 0, i = at + x, j = x; y != height; y++, i += source.stride, j += target.stride) {
                ShortVector t3 = ShortVector.fromArray(S, s, i + 3);
                ShortVector t4 = ShortVector.fromArray(S, s, i + 4);
                ShortVector sum = w0.mul(ShortVector.fromArray(S, s, i))
                        .add(w1.mul(ShortVector.fromArray(S, s, i + 1)))
                        .add(w2.mul(ShortVector.fromArray(S, s, i + 2)))
                        .add(w3.mul(t3))
                        .add(w4.mul(t4))
                        .add(w5.mul(ShortVector.fromArray(S, s, i + 5)))
                        .add(w6.mul(ShortVector.fromArray(S, s, i + 6)))
                        .add(w7.mul(ShortVector.fromArray(S, s, i + 7)));
                if (EXTRA_BITS > 0) {
                    sum = sum.lanewise(ASHR, EXTRA_BITS).add(near.mul(t3)).add(far.mul(t4));
                }
                sum.sub((short) BIAS).intoArray(target.samples, j);
            }
        }
    }

    @Override
    public void vertical(Plane source, int at, Taps taps, Plane target, int width, int height) {
        if (taps.weights.length == 8) {
            vertical8(source, at, taps, target, width, height);
        } else {
            vertical4(source, at, taps, target, width, height);
        }
    }

    private static void vertical4(Plane source, int at, Taps taps, Plane target, int width, int height) {
        short[] s = source.samples;
        int step = source.stride;
        ShortVector w0 = SHORT.cast(ShortVector.broadcast(S, taps.weights[0]));
        ShortVector w1 = SHORT.cast(ShortVector.broadcast(S, taps.rest(1, EXTRA_BITS)));
        ShortVector w2 = SHORT.cast(ShortVector.broadcast(S, taps.rest(2, EXTRA_BITS)));
        ShortVector w3 = SHORT.cast(ShortVector.broadcast(S, taps.weights[3]));
        ShortVector near = SHORT.cast(ShortVector.broadcast(S, taps.shifted(1, EXTRA_BITS)));
        ShortVector far = SHORT.cast(ShortVector.broadcast(S, taps.shifted(2, EXTRA_BITS)));
        for (int x = 0; x < width; x += LANES) {
            ShortVector t0 = ShortVector.fromArray(S, s, at + x);
            ShortVector t1 = ShortVector.fromArray(S, s, at + x + step);
            ShortVector t2 = ShortVector.fromArray(S, s, at + x + 2 * step);
            for (int y = 0, i = at + x + 3 * step, j = x; y != height; y++, i += source.stride, j += target.stride) {
                ShortVector t3 = ShortVector.fromArray(S, s, i);
                ShortVector sum = w0.mul(t0).add(w1.mul(t1)).add(w2.mul(t2)).add(w3.mul(t3));
                if (EXTRA_BITS > 0) {
                    sum = sum.lanewise(ASHR, EXTRA_BITS).add(near.mul(t1)).add(far.mul(t2));
                }
                sum.sub((short) BIAS).intoArray(target.samples, j);
                t0 = t1;
                t1 = t2;
                t2 = t3;
            }
        }
    }

    private static void vertical8(Plane source, int at, Taps taps, Plane target, int width, int height) {
        short[] s = source.samples;
        int step = source.stride;
        ShortVector w0 = SHORT.cast(ShortVector.broadcast(S, taps.weights[0]));
        ShortVector w1 = SHORT.cast(ShortVector.broadcast(S, taps.weights[1]));
        ShortVector w2 = SHORT.cast(ShortVector.broadcast(S, taps.weights[2]));
        ShortVector w3 = SHORT.cast(ShortVector.broadcast(S, taps.rest(3, EXTRA_BITS)));
        ShortVector w4 = SHORT.cast(ShortVector.broadcast(S, taps.rest(4, EXTRA_BITS)));
        ShortVector w5 = SHORT.cast(ShortVector.broadcast(S, taps.weights[5]));
        ShortVector w6 = SHORT.cast(ShortVector.broadcast(S, taps.weights[6]));
        ShortVector w7 = SHORT.cast(ShortVector.broadcast(S, taps.weights[7]));
        ShortVector near = SHORT.cast(ShortVector.broadcast(S, taps.shifted(3, EXTRA_BITS)));
        ShortVector far = SHORT.cast(ShortVector.broadcast(S, taps.shifted(4, EXTRA_BITS)));
        for (int x = 0; x < width; x += LANES) {
            ShortVector t0 = ShortVector.fromArray(S, s, at + x);
            ShortVector t1 = ShortVector.fromArray(S, s, at + x + step);
            ShortVector t2 = ShortVector.fromArray(S, s, at + x + 2 * step);
            ShortVector t3 = ShortVector.fromArray(S, s, at + x + 3 * step);
            ShortVector t4 = ShortVector.fromArray(S, s, at + x + 4 * step);
            ShortVector t5 = ShortVector.fromArray(S, s, at + x + 5 * step);
            ShortVector t6 = ShortVector.fromArray(S, s, at + x + 6 * step);
            for (int y = 0, i = at + x + 7 * step, j = x; y != height; y++, i += source.stride, j += target.stride) {
                ShortVector t7 = ShortVector.fromArray(S, s, i);
                ShortVector sum = w0.mul(t0)
                        .add(w1.mul(t1))
                        .add(w2.mul(t2))
                        .add(w3.mul(t3))
                        .add(w4.mul(t4))
                        .add(w5.mul(t5))
                        .add(w6.mul(t6))
                        .add(w7.mul(t7));
                if (EXTRA_BITS > 0) {
                    sum = sum.lanewise(ASHR, EXTRA_BITS).add(near.mul(t3)).add(far.mul(t4));
                }
                sum.sub((short) BIAS).intoArray(target.samples, j);
                t0 = t1;
                t1 = t2;
                t2 = t3;
                t3 = t4;
                t4 = t5;
                t5 = t6;
                t6 = t7;
            }
        }
    }

    /**
     * Stays in 16-bit lanes. With t = 64 high + low, the result is sum(high) + (sum(low) >> 6), and sum(low), being
     * small, survives the wrap-around in sum(t) - 64 sum(high).
     */
    @Override
    public void verticalAgain(Plane source, int at, Taps taps, Plane target, int width, int height) {
        short[] w = taps.weights;
        if (w.length == 4) {
            again4(source, at, taps, target, width, height);
        } else if (w[3] == w[4]) {
            againHalf(source, at, taps, target, width, height);
        } else if (w[3] > w[4]) {
            againQuarter(source, at, source.stride, target, width, height);
        } else {
            againQuarter(source, at + 7 * source.stride, -source.stride, target, width, height);
        }
    }

    private static void again4(Plane source, int at, Taps taps, Plane target, int width, int height) {
        short[] s = source.samples;
        int step = source.stride;
        ShortVector w0 = ShortVector.broadcast(S, taps.weights[0]);
        ShortVector w1 = ShortVector.broadcast(S, taps.weights[1]);
        ShortVector w2 = ShortVector.broadcast(S, taps.weights[2]);
        ShortVector w3 = ShortVector.broadcast(S, taps.weights[3]);
        for (int x = 0; x < width; x += LANES) {
            for (int y = 0, i = at + x, j = x; y != height; y++, i += source.stride, j += target.stride) {
                ShortVector t0 = SHORT.cast(ShortVector.fromArray(S, s, i));
                ShortVector t1 = SHORT.cast(ShortVector.fromArray(S, s, i + step));
                ShortVector t2 = SHORT.cast(ShortVector.fromArray(S, s, i + 2 * step));
                ShortVector t3 = SHORT.cast(ShortVector.fromArray(S, s, i + 3 * step));
                ShortVector wrapped = t0.mul(w0).add(t1.mul(w1)).add(t2.mul(w2)).add(t3.mul(w3));
                ShortVector high = t0.lanewise(ASHR, 6)
                        .mul(w0)
                        .add(t1.lanewise(ASHR, 6).mul(w1))
                        .add(t2.lanewise(ASHR, 6).mul(w2))
                        .add(t3.lanewise(ASHR, 6).mul(w3));
                high.add(wrapped.sub(high.lanewise(LSHL, 6)).lanewise(ASHR, 6)).intoArray(target.samples, j);
            }
        }
    }

    /** The taps are symmetric. The outer pair, at -1, is small enough to count wholly as low. */
    private static void againHalf(Plane source, int at, Taps taps, Plane target, int width, int height) {
        short[] s = source.samples;
        int step = source.stride;
        ShortVector w1 = ShortVector.broadcast(S, taps.weights[1]);
        ShortVector w2 = ShortVector.broadcast(S, taps.weights[2]);
        ShortVector w3 = ShortVector.broadcast(S, taps.weights[3]);
        for (int x = 0; x < width; x += LANES) {
            for (int y = 0, i = at + x, j = x; y != height; y++, i += source.stride, j += target.stride) {
                ShortVector t0 =
                        SHORT.cast(ShortVector.fromArray(S, s, i)).add(ShortVector.fromArray(S, s, i + 7 * step));
                ShortVector t1 = SHORT.cast(ShortVector.fromArray(S, s, i + step))
                        .add(ShortVector.fromArray(S, s, i + 6 * step));
                ShortVector t2 = SHORT.cast(ShortVector.fromArray(S, s, i + 2 * step))
                        .add(ShortVector.fromArray(S, s, i + 5 * step));
                ShortVector t3 = SHORT.cast(ShortVector.fromArray(S, s, i + 3 * step))
                        .add(ShortVector.fromArray(S, s, i + 4 * step));
                ShortVector wrapped = t1.mul(w1).add(t2.mul(w2)).add(t3.mul(w3)).sub(t0);
                ShortVector high = t1.lanewise(ASHR, 6)
                        .mul(w1)
                        .add(t2.lanewise(ASHR, 6).mul(w2))
                        .add(t3.lanewise(ASHR, 6).mul(w3));
                high.add(wrapped.sub(high.lanewise(LSHL, 6)).lanewise(ASHR, 6)).intoArray(target.samples, j);
            }
        }
    }

    /** The ends have the taps -1 and 1. Three quarters are the same taps, read upwards. */
    private static void againQuarter(Plane source, int at, int step, Plane target, int width, int height) {
        short[] s = source.samples;
        ShortVector w1 = ShortVector.broadcast(S, QUARTER.weights[1]);
        ShortVector w2 = ShortVector.broadcast(S, QUARTER.weights[2]);
        ShortVector w3 = ShortVector.broadcast(S, QUARTER.weights[3]);
        ShortVector w4 = ShortVector.broadcast(S, QUARTER.weights[4]);
        ShortVector w5 = ShortVector.broadcast(S, QUARTER.weights[5]);
        for (int x = 0; x < width; x += LANES) {
            for (int y = 0, i = at + x, j = x; y != height; y++, i += source.stride, j += target.stride) {
                ShortVector t1 = SHORT.cast(ShortVector.fromArray(S, s, i + step));
                ShortVector t2 = SHORT.cast(ShortVector.fromArray(S, s, i + 2 * step));
                ShortVector t3 = SHORT.cast(ShortVector.fromArray(S, s, i + 3 * step));
                ShortVector t4 = SHORT.cast(ShortVector.fromArray(S, s, i + 4 * step));
                ShortVector t5 = SHORT.cast(ShortVector.fromArray(S, s, i + 5 * step));
                ShortVector ends =
                        SHORT.cast(ShortVector.fromArray(S, s, i + 6 * step)).sub(ShortVector.fromArray(S, s, i));
                ShortVector wrapped = t1.mul(w1)
                        .add(t2.mul(w2))
                        .add(t3.mul(w3))
                        .add(t4.mul(w4))
                        .add(t5.mul(w5))
                        .add(ends);
                ShortVector high = t1.lanewise(ASHR, 6)
                        .mul(w1)
                        .add(t2.lanewise(ASHR, 6).mul(w2))
                        .add(t3.lanewise(ASHR, 6).mul(w3))
                        .add(t4.lanewise(ASHR, 6).mul(w4))
                        .add(t5.lanewise(ASHR, 6).mul(w5))
                        .add(ends.lanewise(ASHR, 6));
                high.add(wrapped.sub(high.lanewise(LSHL, 6)).lanewise(ASHR, 6)).intoArray(target.samples, j);
            }
        }
    }
}

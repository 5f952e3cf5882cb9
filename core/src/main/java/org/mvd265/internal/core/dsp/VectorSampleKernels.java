package org.mvd265.internal.core.dsp;

import static jdk.incubator.vector.VectorOperators.ADD;
import static jdk.incubator.vector.VectorOperators.ASHR;
import static jdk.incubator.vector.VectorOperators.B2S;
import static jdk.incubator.vector.VectorOperators.LSHL;
import static jdk.incubator.vector.VectorOperators.LSHR;
import static jdk.incubator.vector.VectorOperators.S2B;
import static jdk.incubator.vector.VectorOperators.XOR;

import java.lang.invoke.MethodHandles;
import jdk.incubator.vector.ByteVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.ShortVector;
import jdk.incubator.vector.VectorShape;
import jdk.incubator.vector.VectorSpecies;
import org.mvd265.internal.core.picture.Plane;

/**
 * A {@link KernelTemplate} for blocks whose width is a multiple of the lane count.
 *
 * <p>No vector is passed to a helper: it would be boxed whenever the helper is not inlined. A vector that a
 * loop carries is only ever an argument, never a receiver: without a profile the JIT does not know its class, and
 * boxes it.
 */
final class VectorSampleKernels implements SampleKernels {
    private static final int LANES = KernelTemplate.lanes(MethodHandles.lookup());
    private static final VectorSpecies<Short> S =
            VectorShape.forBitSize(16 * LANES).withLanes(short.class);
    private static final VectorSpecies<Integer> I = S.withLanes(int.class);
    private static final VectorSpecies<Byte> B =
            VectorShape.forBitSize(8 * LANES).withLanes(byte.class);
    private static final short[] RAMP = new short[64];

    static {
        for (int i = 0; i < RAMP.length; i++) {
            RAMP[i] = (short) (i + 1);
        }
    }

    @Override
    public int sad(Plane a, int aAt, Plane b, int bAt, int width, int height) {
        IntVector total = IntVector.zero(I);
        for (int x = 0; x < width; x += LANES) {
            ShortVector column = ShortVector.zero(S);
            for (int y = 0, i = aAt + x, j = bAt + x; y != height; y++, i += a.stride, j += b.stride) {
                column = ShortVector.fromArray(S, a.samples, i)
                        .sub(ShortVector.fromArray(S, b.samples, j))
                        .abs()
                        .add(column);
            }
            IntVector pairs = ShortVector.zero(S).or(column).reinterpretAsInts();
            total = pairs.and(0xffff).add(pairs.lanewise(LSHR, 16)).add(total);
        }
        return IntVector.zero(I).or(total).reduceLanes(ADD);
    }

    @Override
    public int sse(Plane a, int aAt, Plane b, int bAt, int width, int height) {
        IntVector total = IntVector.zero(I);
        for (int x = 0; x < width; x += LANES) {
            for (int y = 0, i = aAt + x, j = bAt + x; y != height; y++, i += a.stride, j += b.stride) {
                ShortVector d = ShortVector.fromArray(S, a.samples, i).sub(ShortVector.fromArray(S, b.samples, j));
                IntVector squares = d.mul(d).reinterpretAsInts();
                total = squares.and(0xffff).add(squares.lanewise(LSHR, 16)).add(total);
            }
        }
        return IntVector.zero(I).or(total).reduceLanes(ADD);
    }

    /** Lanes meet by shifts of wider lanes, and the last butterfly is |p + q| + |p - q| = 2 max(|p|, |q|). */
    @Override
    public int satd(Plane a, int aAt, Plane b, int bAt, int width, int height) {
        short[] p = a.samples;
        short[] q = b.samples;
        int m = a.stride;
        int n = b.stride;
        IntVector total = IntVector.zero(I);
        for (int x = 0; x < width; x += LANES) {
            for (int y = 0, i = aAt + x, j = bAt + x; y != height; y += 4, i += 4 * m, j += 4 * n) {
                ShortVector d0 = ShortVector.fromArray(S, p, i).sub(ShortVector.fromArray(S, q, j));
                ShortVector d1 = ShortVector.fromArray(S, p, i + m).sub(ShortVector.fromArray(S, q, j + n));
                ShortVector d2 = ShortVector.fromArray(S, p, i + 2 * m).sub(ShortVector.fromArray(S, q, j + 2 * n));
                ShortVector d3 = ShortVector.fromArray(S, p, i + 3 * m).sub(ShortVector.fromArray(S, q, j + 3 * n));
                LongVector s01 = d0.add(d1).reinterpretAsLongs();
                LongVector t01 = d0.sub(d1).reinterpretAsLongs();
                LongVector s23 = d2.add(d3).reinterpretAsLongs();
                LongVector t23 = d2.sub(d3).reinterpretAsLongs();
                // Gather columns 0 and 1 of two rows in one vector, and columns 2 and 3 in another.
                ShortVector a01 =
                        s01.and(0xffffffffL).or(t01.lanewise(LSHL, 32)).reinterpretAsShorts();
                ShortVector a23 =
                        s01.lanewise(LSHR, 32).or(t01.and(~0xffffffffL)).reinterpretAsShorts();
                ShortVector b01 =
                        s23.and(0xffffffffL).or(t23.lanewise(LSHL, 32)).reinterpretAsShorts();
                ShortVector b23 =
                        s23.lanewise(LSHR, 32).or(t23.and(~0xffffffffL)).reinterpretAsShorts();
                ShortVector e = a01.add(a23);
                ShortVector f = a01.sub(a23);
                ShortVector g = b01.add(b23);
                ShortVector h = b01.sub(b23);
                ShortVector c0 = e.add(g).abs();
                ShortVector c1 = e.sub(g).abs();
                ShortVector c2 = f.add(h).abs();
                ShortVector c3 = f.sub(h).abs();
                ShortVector evenLanes = c0.max(
                                c0.reinterpretAsInts().lanewise(LSHR, 16).reinterpretAsShorts())
                        .add(c1.max(c1.reinterpretAsInts().lanewise(LSHR, 16).reinterpretAsShorts()))
                        .add(c2.max(c2.reinterpretAsInts().lanewise(LSHR, 16).reinterpretAsShorts()))
                        .add(c3.max(c3.reinterpretAsInts().lanewise(LSHR, 16).reinterpretAsShorts()));
                total = evenLanes.reinterpretAsInts().and(0xffff).add(total);
            }
        }
        return IntVector.zero(I).or(total).reduceLanes(ADD);
    }

    @Override
    public void warpSlopes(Plane texture, int at, WarpModel model, int width, int height) {
        short[] s = texture.samples;
        int farLevels = model.farLevels - model.nearLevels;
        short nearFactor = (short) WarpModel.slopeFactor(model.nearLevels);
        short farFactor = (short) WarpModel.slopeFactor(farLevels);
        int nearShift = WarpModel.slopeShift(model.nearLevels);
        int farShift = WarpModel.slopeShift(farLevels);
        short most = WarpModel.MAX_CONTRAST;
        for (int x = 0; x < width; x += LANES) {
            for (int y = 0, i = at + x, j = x; y != height; y++, i += texture.stride, j += model.nearSlopes.stride) {
                ShortVector centre = ShortVector.fromArray(S, s, i);
                ShortVector left =
                        ShortVector.fromArray(S, s, i - 1).sub(centre).abs();
                ShortVector right =
                        ShortVector.fromArray(S, s, i + 1).sub(centre).abs();
                ShortVector farLeft = ShortVector.fromArray(S, s, i - WarpModel.FAR)
                        .sub(centre)
                        .abs();
                ShortVector farRight = ShortVector.fromArray(S, s, i + WarpModel.FAR)
                        .sub(centre)
                        .abs();
                ShortVector near =
                        left.max(right).lanewise(LSHL, 1).add(left).add(right).min(most);
                ShortVector far = farLeft.max(farRight)
                        .lanewise(LSHL, 1)
                        .add(farLeft)
                        .add(farRight)
                        .min(most);
                near.mul(nearFactor).lanewise(ASHR, nearShift).intoArray(model.nearSlopes.samples, j);
                far.max(near).sub(near).mul(farFactor).lanewise(ASHR, farShift).intoArray(model.farSlopes.samples, j);
            }
        }
    }

    @Override
    public int warpError(Plane a, int aAt, Plane b, int bAt, WarpModel model, int width, int height) {
        ShortVector nearLevels = ShortVector.broadcast(S, (short) model.nearLevels);
        ShortVector farLevels = ShortVector.broadcast(S, (short) model.farLevels);
        ShortVector floor = ShortVector.broadcast(S, (short) model.floor);
        IntVector total = IntVector.zero(I);
        for (int x = 0; x < width; x += LANES) {
            IntVector columnPairs = IntVector.zero(I);
            for (int y = 0, i = aAt + x, j = bAt + x; y != height; y++, i += a.stride, j += b.stride) {
                ShortVector error = ShortVector.fromArray(S, a.samples, i)
                        .sub(ShortVector.fromArray(S, b.samples, j))
                        .abs();
                ShortVector near = error.min(nearLevels);
                ShortVector far = error.min(farLevels).sub(near);
                IntVector amplitudes = near.mul(ShortVector.fromArray(S, model.nearSlopes.samples, i))
                        .add(far.mul(ShortVector.fromArray(S, model.farSlopes.samples, i)))
                        .add(error.mul(floor))
                        .lanewise(ASHR, 3)
                        .min((short) WarpModel.MAX_AMPLITUDE)
                        .reinterpretAsInts();
                IntVector even = amplitudes.and(0xffff);
                IntVector odd = amplitudes.lanewise(LSHR, 16);
                columnPairs = even.mul(even).add(odd.mul(odd)).add(columnPairs);
            }
            total = IntVector.zero(I).or(columnPairs).lanewise(ASHR, 4).add(total);
        }
        return IntVector.zero(I).or(total).reduceLanes(ADD);
    }

    @Override
    public void lift(Plane source, int at, Plane target, int to, int width, int height) {
        for (int x = 0; x < width; x += LANES) {
            for (int y = 0, i = at + x, j = to + x; y != height; y++, i += source.stride, j += target.stride) {
                ShortVector.fromArray(S, source.samples, i)
                        .lanewise(LSHL, 6)
                        .sub((short) BIAS)
                        .intoArray(target.samples, j);
            }
        }
    }

    @Override
    public void filter(Plane source, int at, Taps taps, Plane target, int to, int width, int height) {
        short[] s = source.samples;
        short[] w = taps.weights;
        int step = taps.vertical ? source.stride : 1;
        int last = w.length - 1;
        ShortVector w0 = ShortVector.broadcast(S, w[0]);
        ShortVector w1 = ShortVector.broadcast(S, w[1]);
        ShortVector w2 = ShortVector.broadcast(S, w[2]);
        ShortVector w3 = ShortVector.broadcast(S, w[3]);
        ShortVector w4 = ShortVector.broadcast(S, w[last - 3]);
        ShortVector w5 = ShortVector.broadcast(S, w[last - 2]);
        ShortVector w6 = ShortVector.broadcast(S, w[last - 1]);
        ShortVector w7 = ShortVector.broadcast(S, w[last]);
        for (int x = 0; x < width; x += LANES) {
            for (int y = 0, i = at + x, j = to + x; y != height; y++, i += source.stride, j += target.stride) {
                ShortVector sum = ShortVector.fromArray(S, s, i)
                        .mul(w0)
                        .add(ShortVector.fromArray(S, s, i + step).mul(w1))
                        .add(ShortVector.fromArray(S, s, i + 2 * step).mul(w2))
                        .add(ShortVector.fromArray(S, s, i + 3 * step).mul(w3))
                        .sub((short) BIAS);
                if (last == 7) {
                    sum.add(ShortVector.fromArray(S, s, i + 4 * step).mul(w4))
                            .add(ShortVector.fromArray(S, s, i + 5 * step).mul(w5))
                            .add(ShortVector.fromArray(S, s, i + 6 * step).mul(w6))
                            .add(ShortVector.fromArray(S, s, i + 7 * step).mul(w7))
                            .intoArray(target.samples, j);
                } else {
                    sum.intoArray(target.samples, j);
                }
            }
        }
    }

    /**
     * Stays in 16-bit lanes. With t = 64 high + low, the result is sum(high) + (sum(low) >> 6), and sum(low), being
     * small, survives the wrap-around in sum(t) - 64 sum(high).
     */
    @Override
    public void filterAgain(Plane source, int at, Taps taps, Plane target, int to, int width, int height) {
        short[] s = source.samples;
        short[] w = taps.weights;
        int step = taps.vertical ? source.stride : 1;
        int last = w.length - 1;
        ShortVector w0 = ShortVector.broadcast(S, w[0]);
        ShortVector w1 = ShortVector.broadcast(S, w[1]);
        ShortVector w2 = ShortVector.broadcast(S, w[2]);
        ShortVector w3 = ShortVector.broadcast(S, w[3]);
        ShortVector w4 = ShortVector.broadcast(S, w[last - 3]);
        ShortVector w5 = ShortVector.broadcast(S, w[last - 2]);
        ShortVector w6 = ShortVector.broadcast(S, w[last - 1]);
        ShortVector w7 = ShortVector.broadcast(S, w[last]);
        for (int x = 0; x < width; x += LANES) {
            for (int y = 0, i = at + x, j = to + x; y != height; y++, i += source.stride, j += target.stride) {
                ShortVector t0 = ShortVector.fromArray(S, s, i);
                ShortVector t1 = ShortVector.fromArray(S, s, i + step);
                ShortVector t2 = ShortVector.fromArray(S, s, i + 2 * step);
                ShortVector t3 = ShortVector.fromArray(S, s, i + 3 * step);
                ShortVector wrapped = t0.mul(w0).add(t1.mul(w1)).add(t2.mul(w2)).add(t3.mul(w3));
                ShortVector high = t0.lanewise(ASHR, 6)
                        .mul(w0)
                        .add(t1.lanewise(ASHR, 6).mul(w1))
                        .add(t2.lanewise(ASHR, 6).mul(w2))
                        .add(t3.lanewise(ASHR, 6).mul(w3));
                if (last == 7) {
                    ShortVector t4 = ShortVector.fromArray(S, s, i + 4 * step);
                    ShortVector t5 = ShortVector.fromArray(S, s, i + 5 * step);
                    ShortVector t6 = ShortVector.fromArray(S, s, i + 6 * step);
                    ShortVector t7 = ShortVector.fromArray(S, s, i + 7 * step);
                    ShortVector allHigh = high.add(t4.lanewise(ASHR, 6).mul(w4))
                            .add(t5.lanewise(ASHR, 6).mul(w5))
                            .add(t6.lanewise(ASHR, 6).mul(w6))
                            .add(t7.lanewise(ASHR, 6).mul(w7));
                    ShortVector low = wrapped.add(t4.mul(w4))
                            .add(t5.mul(w5))
                            .add(t6.mul(w6))
                            .add(t7.mul(w7))
                            .sub(allHigh.lanewise(LSHL, 6));
                    allHigh.add(low.lanewise(ASHR, 6)).intoArray(target.samples, j);
                } else {
                    high.add(wrapped.sub(high.lanewise(LSHL, 6)).lanewise(ASHR, 6))
                            .intoArray(target.samples, j);
                }
            }
        }
    }

    @Override
    public void average(Plane a, Plane b, Plane target, int to, int width, int height) {
        for (int x = 0; x < width; x += LANES) {
            for (int y = 0; y != height; y++) {
                ShortVector p = ShortVector.fromArray(S, a.samples, y * a.stride + x);
                ShortVector q = ShortVector.fromArray(S, b.samples, y * b.stride + x);
                ShortVector mean = p.and(q).add(p.lanewise(XOR, q).lanewise(ASHR, 1));
                mean.add((short) 32)
                        .lanewise(ASHR, 6)
                        .add((short) (BIAS >> 6))
                        .max((short) 0)
                        .min((short) 255)
                        .intoArray(target.samples, to + y * target.stride + x);
            }
        }
    }

    @Override
    public void angular(short[] neighbours, int corner, int angle, Plane target, int to, int size) {
        for (int x = 0; x < size; x += LANES) {
            for (int y = 0, position = angle; y != size; y++, position += angle) {
                int at = corner + 1 + (position >> 5) + x;
                ShortVector near = ShortVector.fromArray(S, neighbours, at);
                ShortVector.fromArray(S, neighbours, at + 1)
                        .sub(near)
                        .mul((short) (position & 31))
                        .add((short) 16)
                        .lanewise(ASHR, 5)
                        .add(near)
                        .intoArray(target.samples, to + y * target.stride + x);
            }
        }
    }

    @Override
    public void planar(short[] above, short[] left, int corner, Plane target, int to, int size) {
        int shift = Integer.numberOfTrailingZeros(size) + 1;
        int first = corner + 1;
        for (int x = 0; x < size; x += LANES) {
            ShortVector ramp = ShortVector.fromArray(S, RAMP, x);
            ShortVector top = ShortVector.fromArray(S, above, first + x);
            ShortVector leftWeight = ShortVector.broadcast(S, (short) size).sub(ramp);
            ShortVector slope = ShortVector.broadcast(S, left[first + size]).sub(top);
            ShortVector base =
                    ramp.mul(above[first + size]).add(top.mul((short) size)).add((short) size);
            for (int y = 0; y != size; y++) {
                base.add(slope.mul((short) (y + 1)))
                        .add(leftWeight.mul(left[first + y]))
                        .lanewise(ASHR, shift)
                        .intoArray(target.samples, to + y * target.stride + x);
            }
        }
    }

    @Override
    public void widen(byte[] source, int at, int stride, Plane target, int width, int height) {
        for (int y = 0; y != height; y++) {
            for (int x = 0; x < width; x += LANES) {
                ShortVector signed = (ShortVector)
                        ByteVector.fromArray(B, source, at + y * stride + x).convertShape(B2S, S, 0);
                signed.and((short) 0xff).intoArray(target.samples, y * target.stride + x);
            }
        }
    }

    @Override
    public void scale(Plane plane, int at, int slope, int offset, int width, int height) {
        for (int x = 0; x < width; x += LANES) {
            for (int y = 0, i = at + x; y != height; y++, i += plane.stride) {
                ShortVector.fromArray(S, plane.samples, i)
                        .mul((short) slope)
                        .lanewise(ASHR, SCALE_SHIFT)
                        .add((short) offset)
                        .max((short) 0)
                        .min((short) 255)
                        .intoArray(plane.samples, i);
            }
        }
    }

    @Override
    public void addDifference(Plane target, Plane a, Plane b, int shift, int width, int height) {
        for (int x = 0; x < width; x += LANES) {
            for (int y = 0, i = x; y != height; y++, i += target.stride) {
                ShortVector.fromArray(S, a.samples, y * a.stride + x)
                        .sub(ShortVector.fromArray(S, b.samples, y * b.stride + x))
                        .lanewise(ASHR, shift)
                        .add(ShortVector.fromArray(S, target.samples, i))
                        .intoArray(target.samples, i);
            }
        }
    }

    @Override
    public void mean(Plane a, int aAt, Plane b, int bAt, Plane target, int to, int width, int height) {
        for (int y = 0; y != height; y++) {
            for (int x = 0; x < width; x += LANES) {
                ShortVector.fromArray(S, a.samples, aAt + y * a.stride + x)
                        .add(ShortVector.fromArray(S, b.samples, bAt + y * b.stride + x))
                        .add((short) 1)
                        .lanewise(ASHR, 1)
                        .intoArray(target.samples, to + y * target.stride + x);
            }
        }
    }

    @Override
    public void narrow(Plane source, int at, byte[] target, int width, int height) {
        for (int y = 0; y != height; y++) {
            narrowRow(source.samples, at + y * source.stride, target, y * width, width);
        }
    }

    /** Apart, so that it is called often enough to be compiled within the first picture. */
    private static void narrowRow(short[] source, int at, byte[] target, int to, int width) {
        int x = 0;
        for (; x <= width - LANES; x += LANES) {
            ((ByteVector) ShortVector.fromArray(S, source, at + x).convertShape(S2B, B, 0)).intoArray(target, to + x);
        }
        for (; x < width; x++) {
            target[to + x] = (byte) source[at + x];
        }
    }
}

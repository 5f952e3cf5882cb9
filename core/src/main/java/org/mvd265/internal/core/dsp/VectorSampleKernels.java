package org.mvd265.internal.core.dsp;

import static jdk.incubator.vector.VectorOperators.ASHR;
import static jdk.incubator.vector.VectorOperators.B2S;
import static jdk.incubator.vector.VectorOperators.LSHL;
import static jdk.incubator.vector.VectorOperators.OR;
import static jdk.incubator.vector.VectorOperators.S2B;
import static jdk.incubator.vector.VectorOperators.XOR;

import java.lang.invoke.MethodHandles;
import jdk.incubator.vector.ByteVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.ShortVector;
import jdk.incubator.vector.VectorShape;
import jdk.incubator.vector.VectorSpecies;
import org.mvd265.internal.core.picture.Plane;
import org.mvd265.internal.core.picture.Samples;

/** A {@link KernelTemplate} for blocks whose width is a multiple of the lane count.  */
final class VectorSampleKernels extends SampleKernels {
    private static final int LANES = KernelTemplate.lanes(MethodHandles.lookup());
    private static final int EXTRA_BITS = KernelTemplate.bitDepth(MethodHandles.lookup()) - 8;
    private static final short HALF = (short) (1 << EXTRA_BITS >> 1);
    private static final int FRACTION_BITS = INTERMEDIATE_BITS - 8 - EXTRA_BITS;
    private static final short MAX_SAMPLE = (short) Samples.max(8 + EXTRA_BITS);
    private static final VectorSpecies<Short> S =
            VectorShape.forBitSize(16 * LANES).withLanes(short.class);
    private static final VectorSpecies<Integer> I = S.withLanes(int.class);
    private static final VectorSpecies<Byte> B =
            VectorShape.forBitSize(Math.max(64, 8 * LANES)).withLanes(byte.class);
    private static final Class<? extends ShortVector> SHORT = S.vectorType().asSubclass(ShortVector.class);
    private static final Class<? extends IntVector> INT = I.vectorType().asSubclass(IntVector.class);
    private static final Class<? extends ByteVector> BYTE = B.vectorType().asSubclass(ByteVector.class);

    private static final short[] RAMP = new short[64];

    static {
        for (int i = 0; i < RAMP.length; i++) {
            RAMP[i] = (short) (i + 1);
        }
    }

    @Override
    public void lift(Plane source, int at, Plane target, int to, int width, int height) {
        for (int x = 0; x < width; x += LANES) {
            for (int y = 0, i = at + x, j = to + x; y != height; y++, i += source.stride, j += target.stride) {
                SHORT.cast(ShortVector.fromArray(S, source.samples, i))
                        .lanewise(LSHL, FRACTION_BITS)
                        .sub((short) BIAS)
                        .intoArray(target.samples, j);
            }
        }
    }

    @Override
    public void average(Plane a, Plane b, Plane target, int to, int width, int height) {
        if (a == b) {
            round(a, target, to, width, height);
        } else {
            roundMean(a, b, target, to, width, height);
        }
    }

    private static void round(Plane a, Plane target, int to, int width, int height) {
        for (int x = 0; x < width; x += LANES) {
            for (int y = 0, i = x, j = to + x; y != height; y++, i += a.stride, j += target.stride) {
                SHORT.cast(ShortVector.fromArray(S, a.samples, i))
                        .add((short) (1 << FRACTION_BITS >> 1))
                        .lanewise(ASHR, FRACTION_BITS)
                        .add((short) (BIAS >> FRACTION_BITS))
                        .max((short) 0)
                        .min(MAX_SAMPLE)
                        .intoArray(target.samples, j);
            }
        }
    }

    private static void roundMean(Plane a, Plane b, Plane target, int to, int width, int height) {
        for (int x = 0; x < width; x += LANES) {
            for (int y = 0; y != height; y++) {
                ShortVector p = SHORT.cast(ShortVector.fromArray(S, a.samples, y * a.stride + x));
                ShortVector q = ShortVector.fromArray(S, b.samples, y * b.stride + x);
                ShortVector mean = p.and(q).add(p.lanewise(XOR, q).lanewise(ASHR, 1));
                mean.add((short) (1 << FRACTION_BITS >> 1))
                        .lanewise(ASHR, FRACTION_BITS)
                        .add((short) (BIAS >> FRACTION_BITS))
                        .max((short) 0)
                        .min(MAX_SAMPLE)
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
                SHORT.cast(ShortVector.fromArray(S, neighbours, at + 1))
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
            ShortVector ramp = SHORT.cast(ShortVector.fromArray(S, RAMP, x));
            ShortVector top = SHORT.cast(ShortVector.fromArray(S, above, first + x));
            ShortVector leftWeight =
                    SHORT.cast(ShortVector.broadcast(S, (short) size)).sub(ramp);
            ShortVector slope =
                    SHORT.cast(ShortVector.broadcast(S, left[first + size])).sub(top);
            ShortVector base =
                    ramp.mul(above[first + size]).add(top.mul((short) size)).add((short) size);
            for (int y = 0; y != size; y++) {
                // At 10 bits the sum reaches into the sign.
                base.add(slope.mul((short) (y + 1)))
                        .add(leftWeight.mul(left[first + y]))
                        .lanewise(ASHR, shift)
                        .and(MAX_SAMPLE)
                        .intoArray(target.samples, to + y * target.stride + x);
            }
        }
    }

    @Override
    public void widen(byte[] source, int at, int stride, Plane target, int width, int height) {
        for (int y = 0; y != height; y++) {
            for (int x = 0; x < width; x += LANES) {
                ShortVector signed = SHORT.cast(BYTE.cast(ByteVector.fromArray(B, source, at + y * stride + x))
                        .convertShape(B2S, S, 0));
                signed.and((short) 0xff).intoArray(target.samples, y * target.stride + x);
            }
        }
    }

    @Override
    public void copy(short[] source, int at, int stride, Plane target, int width, int height) {
        for (int y = 0; y != height; y++) {
            for (int x = 0; x < width; x += LANES) {
                SHORT.cast(ShortVector.fromArray(S, source, at + y * stride + x))
                        .intoArray(target.samples, y * target.stride + x);
            }
        }
    }

    @Override
    public void scale(Plane plane, int at, int slope, int offset, int width, int height) {
        for (int x = 0; x < width; x += LANES) {
            for (int y = 0, i = at + x; y != height; y++, i += plane.stride) {
                SHORT.cast(ShortVector.fromArray(S, plane.samples, i))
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
                SHORT.cast(ShortVector.fromArray(S, a.samples, y * a.stride + x))
                        .sub(ShortVector.fromArray(S, b.samples, y * b.stride + x))
                        .lanewise(ASHR, shift)
                        .add(ShortVector.fromArray(S, target.samples, i))
                        .intoArray(target.samples, i);
            }
        }
    }

    @Override
    public void addLimited(Plane target, Plane a, Plane b, int weight, int limit, int size) {
        for (int x = 0; x < size; x += LANES) {
            for (int y = 0, i = x; y != size; y++, i += target.stride) {
                ShortVector difference = SHORT.cast(ShortVector.fromArray(S, a.samples, y * a.stride + x))
                        .sub(ShortVector.fromArray(S, b.samples, y * b.stride + x));
                ShortVector least =
                        SHORT.cast(difference).abs().sub((short) (2 * limit)).min((short) 0);
                SHORT.cast(difference)
                        .max(least)
                        .min(SHORT.cast(least).neg())
                        .mul((short) weight)
                        .add(HALF)
                        .lanewise(ASHR, EXTRA_BITS)
                        .add(ShortVector.fromArray(S, target.samples, i))
                        .intoArray(target.samples, i);
            }
        }
    }

    @Override
    public void mean(Plane a, int aAt, Plane b, int bAt, Plane target, int to, int width, int height) {
        for (int y = 0; y != height; y++) {
            for (int x = 0; x < width; x += LANES) {
                SHORT.cast(ShortVector.fromArray(S, a.samples, aAt + y * a.stride + x))
                        .add(ShortVector.fromArray(S, b.samples, bAt + y * b.stride + x))
                        .add((short) 1)
                        .lanewise(ASHR, 1)
                        .intoArray(target.samples, to + y * target.stride + x);
            }
        }
    }

    @Override
    public short usedBits(short[] samples, int from, int to) {
        ShortVector bits = ShortVector.zero(S);
        int i = from;
        for (; i <= to - LANES; i += LANES) {
            bits = SHORT.cast(ShortVector.fromArray(S, samples, i)).or(bits);
        }
        int all = SHORT.cast(ShortVector.zero(S)).or(bits).reduceLanes(OR);
        for (; i < to; i++) {
            all |= samples[i];
        }
        return (short) all;
    }

    @Override
    public void narrow(short[] source, int at, int stride, byte[] target, int to, int width, int height) {
        for (int y = 0; y != height; y++) {
            narrowRow(source, at + y * stride, target, to + y * width, width);
        }
    }

    /** Apart, so that it is called often enough to be compiled within the first picture. */
    private static void narrowRow(short[] source, int at, byte[] target, int to, int width) {
        int x = 0;
        for (; x <= width - LANES; x += LANES) {
            ShortVector samples = SHORT.cast(ShortVector.fromArray(S, source, at + x));
            if (EXTRA_BITS > 0) {
                samples = samples.add(HALF).lanewise(ASHR, EXTRA_BITS).min((short) 255);
            }
            BYTE.cast(samples.convertShape(S2B, B, 0)).intoArray(target, to + x);
        }
        for (; x < width; x++) {
            target[to + x] = (byte) Math.min(255, (source[at + x] + HALF) >> EXTRA_BITS);
        }
    }

    /** The even and the odd samples are widened apart, so that no lane moves. */
    @Override
    public void weigh(Plane a, Plane b, Weights weights, Plane target, int to, int width, int height) {
        int shift = weights.shift + FRACTION_BITS;
        int constant = weights.constant + (1 << shift >> 1);
        for (int x = 0; x < width; x += LANES) {
            for (int y = 0; y != height; y++) {
                IntVector p = INT.cast(SHORT.cast(ShortVector.fromArray(S, a.samples, y * a.stride + x))
                        .reinterpretAsInts());
                IntVector q = INT.cast(SHORT.cast(ShortVector.fromArray(S, b.samples, y * b.stride + x))
                        .reinterpretAsInts());
                IntVector even = p.lanewise(LSHL, 16)
                        .lanewise(ASHR, 16)
                        .mul(weights.first)
                        .add(q.lanewise(LSHL, 16).lanewise(ASHR, 16).mul(weights.second))
                        .add(constant)
                        .lanewise(ASHR, shift)
                        .max(0)
                        .min((int) MAX_SAMPLE);
                IntVector odd = p.lanewise(ASHR, 16)
                        .mul(weights.first)
                        .add(q.lanewise(ASHR, 16).mul(weights.second))
                        .add(constant)
                        .lanewise(ASHR, shift)
                        .max(0)
                        .min((int) MAX_SAMPLE);
                SHORT.cast(odd.lanewise(LSHL, 16).or(even).reinterpretAsShorts())
                        .intoArray(target.samples, to + y * target.stride + x);
            }
        }
    }
}

package org.mvd265.internal.core.dsp;

import static jdk.incubator.vector.VectorOperators.ADD;
import static jdk.incubator.vector.VectorOperators.ASHR;
import static jdk.incubator.vector.VectorOperators.I2S;
import static jdk.incubator.vector.VectorOperators.LSHL;
import static jdk.incubator.vector.VectorOperators.MAX;
import static jdk.incubator.vector.VectorOperators.NE;
import static jdk.incubator.vector.VectorOperators.S2I;

import java.lang.invoke.MethodHandles;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.ShortVector;
import jdk.incubator.vector.VectorShape;
import jdk.incubator.vector.VectorSpecies;
import org.mvd265.internal.core.picture.Plane;

/** A {@link KernelTemplate} for blocks whose size is a multiple of the lane count. */
final class VectorResidualKernels extends ResidualKernels {
    private static final int LANES = KernelTemplate.lanes(MethodHandles.lookup());
    private static final VectorSpecies<Integer> I =
            VectorShape.forBitSize(32 * LANES).withLanes(int.class);
    private static final VectorSpecies<Short> S =
            VectorShape.forBitSize(16 * LANES).withLanes(short.class);
    private static final Class<? extends ShortVector> SHORT = S.vectorType().asSubclass(ShortVector.class);
    private static final Class<? extends IntVector> INT = I.vectorType().asSubclass(IntVector.class);

    @Override
    public void subtract(Plane a, int aAt, Plane b, int bAt, int[] residual, int size) {
        for (int x = 0; x < size; x += LANES) {
            for (int y = 0; y != size; y++) {
                ShortVector difference = SHORT.cast(ShortVector.fromArray(S, a.samples, aAt + y * a.stride + x))
                        .sub(ShortVector.fromArray(S, b.samples, bAt + y * b.stride + x));
                INT.cast(difference.convertShape(S2I, I, 0)).intoArray(residual, y * size + x);
            }
        }
    }

    @Override
    public void add(Plane prediction, int at, int[] residual, Plane target, int to, int size, int maxSample) {
        for (int x = 0; x < size; x += LANES) {
            for (int y = 0; y != size; y++) {
                IntVector predicted = INT.cast(
                        SHORT.cast(ShortVector.fromArray(S, prediction.samples, at + y * prediction.stride + x))
                                .convertShape(S2I, I, 0));
                IntVector sum = predicted
                        .add(IntVector.fromArray(I, residual, y * size + x))
                        .max(0)
                        .min(maxSample);
                SHORT.cast(sum.convertShape(I2S, S, 0)).intoArray(target.samples, to + y * target.stride + x);
            }
        }
    }

    /** Four rows at a time, so that each load of {@code b} feeds four independent sums. */
    @Override
    public void multiply(int[] a, int[] b, int[] product, int size, int inner, int shift) {
        IntVector rounding = INT.cast(IntVector.broadcast(I, 1 << (shift - 1)));
        IntVector low = IntVector.broadcast(I, (int) Short.MIN_VALUE);
        IntVector high = IntVector.broadcast(I, (int) Short.MAX_VALUE);
        for (int x = 0; x < size; x += LANES) {
            for (int row = 0; row < size * size; row += 4 * size) {
                IntVector s0 = IntVector.zero(I);
                IntVector s1 = IntVector.zero(I);
                IntVector s2 = IntVector.zero(I);
                IntVector s3 = IntVector.zero(I);
                for (int k = 0; k != inner; k++) {
                    IntVector v = INT.cast(IntVector.fromArray(I, b, k * size + x));
                    s0 = v.mul(a[row + k]).add(s0);
                    s1 = v.mul(a[row + size + k]).add(s1);
                    s2 = v.mul(a[row + 2 * size + k]).add(s2);
                    s3 = v.mul(a[row + 3 * size + k]).add(s3);
                }
                rounding.add(s0).lanewise(ASHR, shift).max(low).min(high).intoArray(product, row + x);
                rounding.add(s1).lanewise(ASHR, shift).max(low).min(high).intoArray(product, row + size + x);
                rounding.add(s2).lanewise(ASHR, shift).max(low).min(high).intoArray(product, row + 2 * size + x);
                rounding.add(s3).lanewise(ASHR, shift).max(low).min(high).intoArray(product, row + 3 * size + x);
            }
        }
    }

    /** The two rows of {@code b} that meet one factor are added or subtracted first, which halves the products. */
    @Override
    public void multiplyMirrored(int[] matrix, int[] b, int[] product, int size, int shift) {
        IntVector rounding = INT.cast(IntVector.broadcast(I, 1 << (shift - 1)));
        IntVector low = IntVector.broadcast(I, (int) Short.MIN_VALUE);
        IntVector high = IntVector.broadcast(I, (int) Short.MAX_VALUE);
        for (int x = 0; x < size; x += LANES) {
            for (int row = 0; row < size * size; row += 4 * size) {
                IntVector s0 = IntVector.zero(I);
                IntVector s1 = IntVector.zero(I);
                IntVector s2 = IntVector.zero(I);
                IntVector s3 = IntVector.zero(I);
                for (int k = 0; k != size >> 1; k++) {
                    IntVector upper = INT.cast(IntVector.fromArray(I, b, k * size + x));
                    IntVector lower = IntVector.fromArray(I, b, (size - 1 - k) * size + x);
                    IntVector even = upper.add(lower);
                    IntVector odd = upper.sub(lower);
                    s0 = even.mul(matrix[row + k]).add(s0);
                    s1 = odd.mul(matrix[row + size + k]).add(s1);
                    s2 = even.mul(matrix[row + 2 * size + k]).add(s2);
                    s3 = odd.mul(matrix[row + 3 * size + k]).add(s3);
                }
                rounding.add(s0).lanewise(ASHR, shift).max(low).min(high).intoArray(product, row + x);
                rounding.add(s1).lanewise(ASHR, shift).max(low).min(high).intoArray(product, row + size + x);
                rounding.add(s2).lanewise(ASHR, shift).max(low).min(high).intoArray(product, row + 2 * size + x);
                rounding.add(s3).lanewise(ASHR, shift).max(low).min(high).intoArray(product, row + 3 * size + x);
            }
        }
    }

    @Override
    public long quantize(int[] coefficients, int[] magnitudes, int size, int scale, int offset, int shift) {
        long subBlocks = 0;
        for (int x = 0; x < size; x += LANES) {
            for (int y = 0; y != size; y += 4) {
                IntVector any = IntVector.zero(I);
                for (int i = 0, at = y * size + x; i < 4; i++, at += size) {
                    IntVector magnitude = INT.cast(IntVector.fromArray(I, coefficients, at))
                            .abs()
                            .mul(scale)
                            .add(offset)
                            .lanewise(ASHR, shift);
                    magnitude.intoArray(magnitudes, at);
                    any = magnitude.or(any);
                }
                if (INT.cast(IntVector.zero(I)).compare(NE, any).anyTrue()) {
                    subBlocks |= occupied(magnitudes, y * size + x, size) << (2 * y + (x >> 2));
                }
            }
        }
        return subBlocks;
    }

    @Override
    public int estimate(int[] coefficients, int log2Size, LevelPrices prices) {
        int[] distances = LevelPrices.DISTANCES[log2Size];
        IntVector costs = IntVector.zero(I);
        IntVector reaches = IntVector.zero(I);
        for (int i = 0; i < distances.length; i += LANES) {
            IntVector magnitude = INT.cast(IntVector.fromArray(I, coefficients, i))
                    .abs()
                    .mul(prices.scale)
                    .add(1 << (prices.shift - 1))
                    .lanewise(ASHR, prices.shift);
            IntVector level = magnitude.add(LevelPrices.ROUNDING).lanewise(ASHR, LevelPrices.FRACTION_BITS);
            IntVector left = magnitude.sub(level.lanewise(LSHL, LevelPrices.FRACTION_BITS));
            IntVector quarterBits =
                    level.mul(6).sub(6).min(level.add(8)).min(40).max(0);
            IntVector limited = magnitude.min(LevelPrices.LARGE);
            IntVector dropped = limited.mul(limited);
            IntVector change = left.mul(left)
                    .add(prices.level)
                    .add(quarterBits.mul(prices.quarterBit))
                    .sub(dropped);
            IntVector distance = INT.cast(IntVector.fromArray(I, distances, i));
            IntVector pays = distance.mul(prices.marginPerDistance)
                    .add(prices.margin)
                    .add(change)
                    .lanewise(ASHR, 31);
            costs = pays.and(change).add(dropped).add(costs);
            reaches = pays.and(distance).max(reaches);
        }
        int reach = INT.cast(IntVector.zero(I)).or(reaches).reduceLanes(MAX);
        int cost = INT.cast(IntVector.zero(I)).or(costs).reduceLanes(ADD);
        return reach == 0 ? -1 : cost + reach * prices.reach;
    }

    /** Which sub-blocks under one vector are not empty. JDK 17 has no quick way from a mask to bits. */
    private static long occupied(int[] magnitudes, int start, int size) {
        long bits = 0;
        for (int xS = 0; xS < LANES / 4; xS++) {
            int any = 0;
            for (int i = 0, at = start + 4 * xS; i < 4; i++, at += size) {
                any |= magnitudes[at] | magnitudes[at + 1] | magnitudes[at + 2] | magnitudes[at + 3];
            }
            bits |= (long) (-any >>> 31) << xS;
        }
        return bits;
    }
}

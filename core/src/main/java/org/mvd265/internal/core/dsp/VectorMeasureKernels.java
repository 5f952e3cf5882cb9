package org.mvd265.internal.core.dsp;

import static jdk.incubator.vector.VectorOperators.ADD;
import static jdk.incubator.vector.VectorOperators.ASHR;
import static jdk.incubator.vector.VectorOperators.B2S;
import static jdk.incubator.vector.VectorOperators.LSHL;
import static jdk.incubator.vector.VectorOperators.LSHR;

import java.lang.invoke.MethodHandles;
import java.util.Arrays;
import jdk.incubator.vector.ByteVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.ShortVector;
import jdk.incubator.vector.VectorShape;
import jdk.incubator.vector.VectorSpecies;
import org.mvd265.internal.core.picture.Plane;

/** A {@link KernelTemplate} for blocks whose width is a multiple of the lane count, or less than it. */
final class VectorMeasureKernels extends MeasureKernels {
    private static final int LANES = KernelTemplate.lanes(MethodHandles.lookup());
    private static final int EXTRA_BITS = KernelTemplate.bitDepth(MethodHandles.lookup()) - 8;
    private static final short HALF = (short) (1 << EXTRA_BITS >> 1);
    private static final VectorSpecies<Short> S =
            VectorShape.forBitSize(16 * LANES).withLanes(short.class);
    private static final VectorSpecies<Integer> I = S.withLanes(int.class);
    private static final VectorSpecies<Byte> B =
            VectorShape.forBitSize(Math.max(64, 8 * LANES)).withLanes(byte.class);
    private static final Class<? extends ShortVector> SHORT = S.vectorType().asSubclass(ShortVector.class);
    private static final Class<? extends IntVector> INT = I.vectorType().asSubclass(IntVector.class);
    private static final Class<? extends ByteVector> BYTE = B.vectorType().asSubclass(ByteVector.class);
    private static final Class<? extends LongVector> LONG =
            S.withLanes(long.class).vectorType().asSubclass(LongVector.class);

    /** A vector of ones, then one of zeros. */
    private static final int[] MASKS = new int[LANES];

    static {
        Arrays.fill(MASKS, 0, LANES / 2, -1);
    }

    /** Where the mask starts that drops the sums of the columns beyond a block. Each lane sums two columns. */
    private static int maskAt(int width) {
        return Math.max(0, LANES - width) >> 1;
    }

    @Override
    public int sad(Plane a, int aAt, Plane b, int bAt, int width, int height) {
        IntVector total = IntVector.zero(I);
        for (int x = 0; x < width; x += LANES) {
            ShortVector column = ShortVector.zero(S);
            for (int y = 0, i = aAt + x, j = bAt + x; y != height; y++, i += a.stride, j += b.stride) {
                column = SHORT.cast(ShortVector.fromArray(S, a.samples, i))
                        .sub(ShortVector.fromArray(S, b.samples, j))
                        .abs()
                        .add(column);
            }
            IntVector pairs =
                    INT.cast(SHORT.cast(ShortVector.zero(S)).or(column).reinterpretAsInts());
            total = pairs.and(0xffff).add(pairs.lanewise(LSHR, 16)).add(total);
        }
        int sum = INT.cast(IntVector.fromArray(I, MASKS, maskAt(width)))
                .and(total)
                .reduceLanes(ADD);
        return (sum + HALF) >> EXTRA_BITS;
    }

    /** At 10 bits a square needs an int, and the sum of 64x64 of them an unsigned one. */
    @Override
    public long sse(short[] a, int aAt, int stride, Plane b, int bAt, int width, int height) {
        IntVector total = IntVector.zero(I);
        for (int x = 0; x < width; x += LANES) {
            IntVector column = IntVector.zero(I);
            for (int y = 0, i = aAt + x, j = bAt + x; y != height; y++, i += stride, j += b.stride) {
                ShortVector d = SHORT.cast(ShortVector.fromArray(S, a, i)).sub(ShortVector.fromArray(S, b.samples, j));
                if (EXTRA_BITS == 0) {
                    IntVector squares = INT.cast(d.mul(d).reinterpretAsInts());
                    column = squares.and(0xffff).add(squares.lanewise(LSHR, 16)).add(column);
                } else {
                    IntVector pairs = INT.cast(d.abs().reinterpretAsInts());
                    IntVector even = pairs.and(0xffff);
                    IntVector odd = pairs.lanewise(LSHR, 16);
                    column = even.mul(even).add(odd.mul(odd)).add(column);
                }
            }
            total = INT.cast(IntVector.zero(I)).or(column).add(total);
        }
        return Integer.toUnsignedLong(INT.cast(IntVector.fromArray(I, MASKS, maskAt(width)))
                .and(total)
                .reduceLanes(ADD));
    }

    @Override
    public int sse(byte[] a, int aAt, int stride, Plane b, int bAt, int width, int height) {
        IntVector total = IntVector.zero(I);
        for (int x = 0, y = 0; y != height; y += x + LANES == width ? 1 : 0, x = x + LANES == width ? 0 : x + LANES) {
            ShortVector d = SHORT.cast(BYTE.cast(ByteVector.fromArray(B, a, aAt + y * stride + x))
                            .convertShape(B2S, S, 0))
                    .and((short) 0xff)
                    .sub(ShortVector.fromArray(S, b.samples, bAt + y * b.stride + x));
            IntVector squares = INT.cast(d.mul(d).reinterpretAsInts());
            total = squares.and(0xffff).add(squares.lanewise(LSHR, 16)).add(total);
        }
        return INT.cast(IntVector.zero(I)).or(total).reduceLanes(ADD);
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
            IntVector column = IntVector.zero(I);
            for (int y = 0, i = aAt + x, j = bAt + x; y != height; y += 4, i += 4 * m, j += 4 * n) {
                ShortVector d0 = SHORT.cast(ShortVector.fromArray(S, p, i)).sub(ShortVector.fromArray(S, q, j));
                ShortVector d1 = SHORT.cast(ShortVector.fromArray(S, p, i + m)).sub(ShortVector.fromArray(S, q, j + n));
                ShortVector d2 =
                        SHORT.cast(ShortVector.fromArray(S, p, i + 2 * m)).sub(ShortVector.fromArray(S, q, j + 2 * n));
                ShortVector d3 =
                        SHORT.cast(ShortVector.fromArray(S, p, i + 3 * m)).sub(ShortVector.fromArray(S, q, j + 3 * n));
                LongVector s01 = LONG.cast(d0.add(d1).reinterpretAsLongs());
                LongVector t01 = LONG.cast(d0.sub(d1).reinterpretAsLongs());
                LongVector s23 = LONG.cast(d2.add(d3).reinterpretAsLongs());
                LongVector t23 = LONG.cast(d2.sub(d3).reinterpretAsLongs());
                // Gather columns 0 and 1 of two rows in one vector, and columns 2 and 3 in another.
                ShortVector a01 = SHORT.cast(
                        s01.and(0xffffffffL).or(t01.lanewise(LSHL, 32)).reinterpretAsShorts());
                ShortVector a23 = SHORT.cast(
                        s01.lanewise(LSHR, 32).or(t01.and(~0xffffffffL)).reinterpretAsShorts());
                ShortVector b01 = SHORT.cast(
                        s23.and(0xffffffffL).or(t23.lanewise(LSHL, 32)).reinterpretAsShorts());
                ShortVector b23 = SHORT.cast(
                        s23.lanewise(LSHR, 32).or(t23.and(~0xffffffffL)).reinterpretAsShorts());
                ShortVector e = a01.add(a23);
                ShortVector f = a01.sub(a23);
                ShortVector g = b01.add(b23);
                ShortVector h = b01.sub(b23);
                ShortVector c0 = e.add(g).abs();
                ShortVector c1 = e.sub(g).abs();
                ShortVector c2 = f.add(h).abs();
                ShortVector c3 = f.sub(h).abs();
                ShortVector evenLanes = c0.max(SHORT.cast(INT.cast(c0.reinterpretAsInts())
                                .lanewise(LSHR, 16)
                                .reinterpretAsShorts()))
                        .add(c1.max(SHORT.cast(INT.cast(c1.reinterpretAsInts())
                                .lanewise(LSHR, 16)
                                .reinterpretAsShorts())))
                        .add(c2.max(SHORT.cast(INT.cast(c2.reinterpretAsInts())
                                .lanewise(LSHR, 16)
                                .reinterpretAsShorts())))
                        .add(c3.max(SHORT.cast(INT.cast(c3.reinterpretAsInts())
                                .lanewise(LSHR, 16)
                                .reinterpretAsShorts())));
                column = INT.cast(evenLanes.reinterpretAsInts()).and(0xffff).add(column);
            }
            total = INT.cast(IntVector.zero(I)).or(column).add(total);
        }
        int sum = INT.cast(IntVector.fromArray(I, MASKS, maskAt(width)))
                .and(total)
                .reduceLanes(ADD);
        return (sum + HALF) >> EXTRA_BITS;
    }

    /** One loop goes down all columns in turn, since a vector may be carried by one only. */
    @Override
    public void correlate(Plane a, int aAt, Plane b, int bAt, Gradients gradients, int width, int height) {
        short[] s = gradients.plane.samples;
        int stride = gradients.plane.stride;
        short least = -Gradients.LIMIT;
        short most = Gradients.LIMIT;
        IntVector xx = IntVector.zero(I);
        IntVector xy = IntVector.zero(I);
        IntVector yy = IntVector.zero(I);
        IntVector xe = IntVector.zero(I);
        IntVector ye = IntVector.zero(I);

        int band = Gradients.ROWS;
        for (int x = 0, y = 0; x < width; x += y + band == height ? LANES : 0, y = y + band == height ? 0 : y + band) {
            ShortVector xxBand = ShortVector.zero(S);
            ShortVector xyBand = ShortVector.zero(S);
            ShortVector yyBand = ShortVector.zero(S);
            ShortVector xeBand = ShortVector.zero(S);
            ShortVector yeBand = ShortVector.zero(S);
            for (int row = y; row != y + band; row++) {
                int k = gradients.at + row * stride + x;
                ShortVector horizontal =
                        SHORT.cast(ShortVector.fromArray(S, s, k + 1)).sub(ShortVector.fromArray(S, s, k - 1));
                ShortVector vertical = SHORT.cast(ShortVector.fromArray(S, s, k + stride))
                        .sub(ShortVector.fromArray(S, s, k - stride));
                ShortVector error = SHORT.cast(ShortVector.fromArray(S, a.samples, aAt + row * a.stride + x))
                        .sub(ShortVector.fromArray(S, b.samples, bAt + row * b.stride + x));
                if (EXTRA_BITS > 0) {
                    horizontal = horizontal.add(HALF).lanewise(ASHR, EXTRA_BITS);
                    vertical = vertical.add(HALF).lanewise(ASHR, EXTRA_BITS);
                    error = error.add(HALF).lanewise(ASHR, EXTRA_BITS);
                }
                horizontal = horizontal.max(least).min(most);
                vertical = vertical.max(least).min(most);
                error = error.max(least).min(most);
                xxBand = horizontal.mul(horizontal).add(xxBand);
                xyBand = horizontal.mul(vertical).add(xyBand);
                yyBand = vertical.mul(vertical).add(yyBand);
                xeBand = horizontal.mul(error).add(xeBand);
                yeBand = vertical.mul(error).add(yeBand);
            }
            IntVector xxPairs =
                    INT.cast(SHORT.cast(ShortVector.zero(S)).or(xxBand).reinterpretAsInts());
            xx = xxPairs.lanewise(LSHL, 16)
                    .lanewise(ASHR, 16)
                    .add(xxPairs.lanewise(ASHR, 16))
                    .add(xx);
            IntVector xyPairs =
                    INT.cast(SHORT.cast(ShortVector.zero(S)).or(xyBand).reinterpretAsInts());
            xy = xyPairs.lanewise(LSHL, 16)
                    .lanewise(ASHR, 16)
                    .add(xyPairs.lanewise(ASHR, 16))
                    .add(xy);
            IntVector yyPairs =
                    INT.cast(SHORT.cast(ShortVector.zero(S)).or(yyBand).reinterpretAsInts());
            yy = yyPairs.lanewise(LSHL, 16)
                    .lanewise(ASHR, 16)
                    .add(yyPairs.lanewise(ASHR, 16))
                    .add(yy);
            IntVector xePairs =
                    INT.cast(SHORT.cast(ShortVector.zero(S)).or(xeBand).reinterpretAsInts());
            xe = xePairs.lanewise(LSHL, 16)
                    .lanewise(ASHR, 16)
                    .add(xePairs.lanewise(ASHR, 16))
                    .add(xe);
            IntVector yePairs =
                    INT.cast(SHORT.cast(ShortVector.zero(S)).or(yeBand).reinterpretAsInts());
            ye = yePairs.lanewise(LSHL, 16)
                    .lanewise(ASHR, 16)
                    .add(yePairs.lanewise(ASHR, 16))
                    .add(ye);
        }
        IntVector mask = INT.cast(IntVector.fromArray(I, MASKS, maskAt(width)));
        gradients.xx = mask.and(xx).reduceLanes(ADD);
        gradients.xy = mask.and(xy).reduceLanes(ADD);
        gradients.yy = mask.and(yy).reduceLanes(ADD);
        gradients.xe = mask.and(xe).reduceLanes(ADD);
        gradients.ye = mask.and(ye).reduceLanes(ADD);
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
                ShortVector left = SHORT.cast(ShortVector.fromArray(S, s, i - 1))
                        .sub(centre)
                        .abs();
                ShortVector right = SHORT.cast(ShortVector.fromArray(S, s, i + 1))
                        .sub(centre)
                        .abs();
                ShortVector farLeft = SHORT.cast(ShortVector.fromArray(S, s, i - WarpModel.FAR))
                        .sub(centre)
                        .abs();
                ShortVector farRight = SHORT.cast(ShortVector.fromArray(S, s, i + WarpModel.FAR))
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
                ShortVector error = SHORT.cast(ShortVector.fromArray(S, a.samples, i))
                        .sub(ShortVector.fromArray(S, b.samples, j))
                        .abs();
                ShortVector near = error.min(nearLevels);
                ShortVector far = error.min(farLevels).sub(near);
                IntVector amplitudes = INT.cast(near.mul(ShortVector.fromArray(S, model.nearSlopes.samples, i))
                        .add(far.mul(ShortVector.fromArray(S, model.farSlopes.samples, i)))
                        .add(error.mul(floor))
                        .lanewise(ASHR, 3)
                        .min((short) WarpModel.MAX_AMPLITUDE)
                        .reinterpretAsInts());
                IntVector even = amplitudes.and(0xffff);
                IntVector odd = amplitudes.lanewise(LSHR, 16);
                columnPairs = even.mul(even).add(odd.mul(odd)).add(columnPairs);
            }
            total = INT.cast(IntVector.zero(I))
                    .or(columnPairs)
                    .lanewise(ASHR, 4)
                    .add(total);
        }
        return INT.cast(IntVector.fromArray(I, MASKS, maskAt(width))).and(total).reduceLanes(ADD);
    }
}

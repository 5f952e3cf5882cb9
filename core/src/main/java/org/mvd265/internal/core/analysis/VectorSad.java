package org.mvd265.internal.core.analysis;

import static jdk.incubator.vector.VectorOperators.ASHR;
import static jdk.incubator.vector.VectorOperators.LSHL;
import static jdk.incubator.vector.VectorOperators.LSHR;
import static jdk.incubator.vector.VectorOperators.XOR;

import jdk.incubator.vector.ByteVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.ShortVector;
import jdk.incubator.vector.VectorShape;
import jdk.incubator.vector.VectorSpecies;
import org.mvd265.internal.core.field.Tile;

/**
 * The SAD kernel on the Vector API. A row of an 8x8 block is one 64-bit lane, so nothing ever crosses lanes: there is
 * no conversion, shuffle or reduction, which are slow on JDK 17.
 */
final class VectorSad implements SadKernel {
    private static final VectorShape SHAPE = VectorShape.forBitSize(
            Math.min(512, Integer.getInteger("mvd265.vectorBits", ByteVector.SPECIES_PREFERRED.vectorBitSize())));
    private static final VectorSpecies<Byte> BYTES = VectorSpecies.of(byte.class, SHAPE);
    private static final VectorSpecies<Short> SHORTS = VectorSpecies.of(short.class, SHAPE);
    private static final VectorSpecies<Integer> INTS = VectorSpecies.of(int.class, SHAPE);
    private static final Class<? extends ShortVector> SHORT =
            SHORTS.vectorType().asSubclass(ShortVector.class);
    private static final Class<? extends IntVector> INT = INTS.vectorType().asSubclass(IntVector.class);
    private static final Class<? extends ByteVector> BYTE = BYTES.vectorType().asSubclass(ByteVector.class);
    private static final Class<? extends LongVector> LONG =
            INTS.withLanes(long.class).vectorType().asSubclass(LongVector.class);
    private static final VectorSpecies<Byte> ROW =
            BYTES.length() < BAND_HEIGHT ? ByteVector.SPECIES_64 : ByteVector.SPECIES_128;
    private static final Class<? extends ByteVector> ROW_BYTE = ROW.vectorType().asSubclass(ByteVector.class);
    private static final long LOW_HALF = 0xffffffffL;

    /** As {@link org.mvd265.internal.core.dsp.WarmUp}. While a class is initialised, all other threads wait for it. */
    private static final class Compiled {
        private static final int CALLS = 24;

        static {
            SadKernel kernel = new VectorSad();
            byte[] samples = new byte[Tile.SIZE * BAND_HEIGHT];
            int[] sads = new int[ENTRIES];
            for (int call = 0; call < CALLS; call++) {
                kernel.band(samples, 0, samples, 0, Tile.SIZE, sads, 0);
                kernel.keepBest(sads, 0, 0, 0, sads);
                kernel.mean(samples, 0, samples, 0, Tile.SIZE, samples, 0);
            }
        }

        static void await() {
            // The first call initialises the class.
        }
    }

    @Override
    public void prepare() {
        Compiled.await();
    }

    @Override
    public void band(byte[] current, int currentAt, byte[] reference, int referenceAt, int stride, int[] sads, int at) {
        for (int x = 0; x < Tile.SIZE; x += BYTES.length()) {
            // Pairs of differences are added as shorts, and the odd ones apart, to take their weight of 256 out later.
            ShortVector upperPairs = ShortVector.zero(SHORTS);
            ShortVector upperOdd = upperPairs;
            ShortVector lowerPairs = upperPairs;
            ShortVector lowerOdd = upperPairs;
            for (int y = 0; y < 8; y++) {
                int row = y * stride + x;
                ByteVector a = BYTE.cast(ByteVector.fromArray(BYTES, current, currentAt + row));
                ByteVector b = ByteVector.fromArray(BYTES, reference, referenceAt + row);
                ShortVector upper = SHORT.cast(a.max(b).sub(a.min(b)).reinterpretAsShorts());
                upperPairs = upper.add(upperPairs);
                upperOdd = upper.lanewise(LSHR, 8).add(upperOdd);
                a = BYTE.cast(ByteVector.fromArray(BYTES, current, currentAt + row + 8 * stride));
                b = ByteVector.fromArray(BYTES, reference, referenceAt + row + 8 * stride);
                ShortVector lower = SHORT.cast(a.max(b).sub(a.min(b)).reinterpretAsShorts());
                lowerPairs = lower.add(lowerPairs);
                lowerOdd = lower.lanewise(LSHR, 8).add(lowerOdd);
            }
            LongVector upper = LONG.cast(SHORT.cast(ShortVector.broadcast(SHORTS, (short) -255))
                    .mul(upperOdd)
                    .add(upperPairs)
                    .reinterpretAsLongs());
            LongVector lower = LONG.cast(SHORT.cast(ShortVector.broadcast(SHORTS, (short) -255))
                    .mul(lowerOdd)
                    .add(lowerPairs)
                    .reinterpretAsLongs());
            IntVector halves = INT.cast(upper.add(upper.lanewise(LSHR, 32))
                    .and(LOW_HALF)
                    .or(lower.add(lower.lanewise(LSHL, 32)).and(~LOW_HALF))
                    .reinterpretAsInts());
            halves.add(halves.lanewise(LSHL, 16)).lanewise(LSHR, 16).intoArray(sads, at + x / 4);
        }
    }

    /** The bits that either sample has, less half of those that differ: a mean that cannot overflow. */
    @Override
    public void mean(byte[] a, int aAt, byte[] b, int bAt, int stride, byte[] band, int to) {
        for (int y = 0; y != BAND_HEIGHT; y++) {
            for (int x = 0; x < BAND_HEIGHT; x += ROW.length()) {
                ByteVector p = ROW_BYTE.cast(ByteVector.fromArray(ROW, a, aAt + y * stride + x));
                ByteVector q = ByteVector.fromArray(ROW, b, bAt + y * stride + x);
                p.or(q).sub(p.lanewise(XOR, q).lanewise(ASHR, 1)).intoArray(band, to + y * Tile.SIZE + x);
            }
        }
    }

    @Override
    public void keepBest(int[] sads, int at, int bias, int order, int[] best) {
        for (int i = 0; i < ENTRIES; i += INTS.length()) {
            INT.cast(IntVector.fromArray(INTS, sads, at + i))
                    .add(bias)
                    .min(SearchRules.MAX_COST)
                    .lanewise(LSHL, SearchRules.ORDER_BITS)
                    .or(order)
                    .min(IntVector.fromArray(INTS, best, i))
                    .intoArray(best, i);
        }
    }
}

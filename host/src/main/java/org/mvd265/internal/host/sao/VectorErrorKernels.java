package org.mvd265.internal.host.sao;

import jdk.incubator.vector.ByteVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.ShortVector;
import jdk.incubator.vector.VectorMask;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorShape;
import jdk.incubator.vector.VectorSpecies;
import org.mvd265.internal.core.filter.SaoBlock;

/** The SAO statistics on the Vector API. */
final class VectorErrorKernels implements ErrorKernels {
    private static final int BITS = Math.max(128, Math.min(512, ShortVector.SPECIES_PREFERRED.vectorBitSize()));
    private static final VectorSpecies<Short> SHORTS = VectorSpecies.of(short.class, VectorShape.forBitSize(BITS));
    private static final VectorSpecies<Byte> BYTES = VectorSpecies.of(byte.class, VectorShape.forBitSize(BITS / 2));
    private static final Class<? extends ShortVector> SHORT =
            SHORTS.vectorType().asSubclass(ShortVector.class);
    private static final Class<? extends ByteVector> BYTE = BYTES.vectorType().asSubclass(ByteVector.class);
    private static final Class<? extends IntVector> INT =
            SHORTS.withLanes(int.class).vectorType().asSubclass(IntVector.class);

    @Override
    public void subtract(byte[] source, SaoBlock block, short[] errors) {
        short[] samples = block.samples;
        for (int i = SaoBlock.START, end = block.end(); i < end; i += SHORTS.length()) {
            ShortVector wide = SHORT.cast(
                    BYTE.cast(ByteVector.fromArray(BYTES, source, i)).convertShape(VectorOperators.B2S, SHORTS, 0));
            wide.and((short) 0xff)
                    .sub(ShortVector.fromArray(SHORTS, samples, i))
                    .min((short) MAX_ERROR)
                    .max((short) -MAX_ERROR)
                    .intoArray(errors, i);
        }
    }

    @Override
    public void subtract(short[] source, SaoBlock block, short[] errors) {
        short[] samples = block.samples;
        for (int i = SaoBlock.START, end = block.end(); i < end; i += SHORTS.length()) {
            SHORT.cast(ShortVector.fromArray(SHORTS, source, i))
                    .sub(ShortVector.fromArray(SHORTS, samples, i))
                    .min((short) MAX_DEEP_ERROR)
                    .max((short) -MAX_DEEP_ERROR)
                    .intoArray(errors, i);
        }
    }

    @Override
    public long sum(SaoBlock block, short[] errors, int key, int from, int to) {
        short[] classes = block.classes;
        ShortVector keys = ShortVector.broadcast(SHORTS, (short) key);
        ShortVector one = ShortVector.broadcast(SHORTS, (short) 1);
        ShortVector zero = SHORT.cast(ShortVector.zero(SHORTS));
        ShortVector counts = zero;
        ShortVector sums = zero;
        for (int i = from; i < to; i += SHORTS.length()) {
            VectorMask<Short> member =
                    SHORT.cast(ShortVector.fromArray(SHORTS, classes, i)).eq(keys);
            counts = zero.blend(one, member).add(counts);
            sums = zero.blend(ShortVector.fromArray(SHORTS, errors, i), member).add(sums);
        }
        IntVector pairs = INT.cast(zero.or(sums).reinterpretAsInts());
        IntVector even = pairs.lanewise(VectorOperators.LSHL, 16).lanewise(VectorOperators.ASHR, 16);
        long sum = even.add(pairs.lanewise(VectorOperators.ASHR, 16)).reduceLanes(VectorOperators.ADD);
        return sum << 32 | zero.or(counts).reduceLanes(VectorOperators.ADD);
    }
}

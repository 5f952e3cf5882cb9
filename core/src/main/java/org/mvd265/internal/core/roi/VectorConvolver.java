package org.mvd265.internal.core.roi;

import jdk.incubator.vector.ShortVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;

/** The Gaussians on the Vector API. Sums of 8-bit samples just fit unsigned 16-bit lanes. */
final class VectorConvolver implements Convolver {
    private static final VectorSpecies<Short> SHORTS =
            ShortVector.SPECIES_PREFERRED.length() > 16 ? ShortVector.SPECIES_256 : ShortVector.SPECIES_PREFERRED;
    private static final Class<? extends ShortVector> SHORT =
            SHORTS.vectorType().asSubclass(ShortVector.class);

    @Override
    public void convolve(short[] samples, int step, int[] taps, int first, short[] into, int from, int to) {
        for (int i = from; i < to; i += SHORTS.length()) {
            ShortVector sum = SHORT.cast(ShortVector.fromArray(SHORTS, samples, i))
                    .mul((short) taps[first])
                    .add((short) (1 << (GaussianBank.BITS - 1)));
            for (int k = 1; k <= GaussianBank.RADIUS && taps[first + k] != 0; k++) {
                ShortVector pair = SHORT.cast(ShortVector.fromArray(SHORTS, samples, i - k * step))
                        .add(ShortVector.fromArray(SHORTS, samples, i + k * step));
                sum = pair.mul((short) taps[first + k]).add(sum);
            }
            SHORT.cast(ShortVector.zero(SHORTS))
                    .or(sum)
                    .lanewise(VectorOperators.LSHR, GaussianBank.BITS)
                    .intoArray(into, i);
        }
    }
}

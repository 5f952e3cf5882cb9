package org.mvd265.internal.core.filter;

import jdk.incubator.vector.ShortVector;
import jdk.incubator.vector.VectorSpecies;

/** SAO's sample loops on the Vector API. */
final class VectorSaoKernels implements SaoKernels {
    private static final VectorSpecies<Short> SHORTS = ShortVector.SPECIES_PREFERRED.length() > ALIGNMENT
            ? ShortVector.SPECIES_512
            : ShortVector.SPECIES_PREFERRED;
    private static final Class<? extends ShortVector> SHORT =
            SHORTS.vectorType().asSubclass(ShortVector.class);

    @Override
    public void classifyEdges(short[] samples, int distance, short[] classes, int from, int to) {
        ShortVector one = ShortVector.broadcast(SHORTS, (short) 1);
        ShortVector minusOne = ShortVector.broadcast(SHORTS, (short) -1);
        for (int i = from; i < to; i += SHORTS.length()) {
            ShortVector centre = SHORT.cast(ShortVector.fromArray(SHORTS, samples, i));
            ShortVector before = centre.sub(ShortVector.fromArray(SHORTS, samples, i - distance));
            ShortVector after = centre.sub(ShortVector.fromArray(SHORTS, samples, i + distance));
            before.min(one).max(minusOne).add(after.min(one).max(minusOne)).intoArray(classes, i);
        }
    }

    @Override
    public void addOffset(short[] samples, short[] classes, int key, int offset, int maxSample, int from, int to) {
        ShortVector keys = ShortVector.broadcast(SHORTS, (short) key);
        ShortVector offsets = ShortVector.broadcast(SHORTS, (short) offset);
        ShortVector black = ShortVector.zero(SHORTS);
        ShortVector white = ShortVector.broadcast(SHORTS, (short) maxSample);
        for (int i = from; i < to; i += SHORTS.length()) {
            ShortVector old = SHORT.cast(ShortVector.fromArray(SHORTS, samples, i));
            ShortVector changed = old.add(offsets).max(black).min(white);
            old.blend(
                            changed,
                            SHORT.cast(ShortVector.fromArray(SHORTS, classes, i))
                                    .eq(keys))
                    .intoArray(samples, i);
        }
    }
}

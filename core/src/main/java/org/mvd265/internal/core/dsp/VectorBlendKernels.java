package org.mvd265.internal.core.dsp;

import static jdk.incubator.vector.VectorOperators.ADD;
import static jdk.incubator.vector.VectorOperators.ASHR;
import static jdk.incubator.vector.VectorOperators.LSHL;

import java.lang.invoke.MethodHandles;
import java.util.stream.IntStream;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorShape;
import jdk.incubator.vector.VectorSpecies;

/** A {@link KernelTemplate} for the blend kernels. A sign shifted over its lane stands in for a mask. */
final class VectorBlendKernels implements BlendKernels {
    private static final int LANES = KernelTemplate.lanes(MethodHandles.lookup());
    private static final VectorSpecies<Integer> I =
            VectorShape.forBitSize(32 * LANES).withLanes(int.class);
    private static final Class<? extends IntVector> INT = I.vectorType().asSubclass(IntVector.class);
    private static final int[] RAMP = IntStream.range(0, LANES).toArray();

    @Override
    public void blend(int[] own, int[] other, int quarters, int[] view, int from, int to) {
        for (int x = from; x < to; x += LANES) {
            IntVector mine = INT.cast(IntVector.fromArray(I, own, x));
            IntVector theirs = INT.cast(IntVector.fromArray(I, other, x));
            IntVector nearer = mine.lanewise(ASHR, 16).sub(theirs.lanewise(ASHR, 16));
            IntVector close = nearer.abs().sub(RANGE + 1).lanewise(ASHR, 31);
            IntVector hidden = nearer.add(RANGE).lanewise(ASHR, 31);
            IntVector value = mine.lanewise(LSHL, 16).lanewise(ASHR, 16);
            theirs.lanewise(LSHL, 16)
                    .lanewise(ASHR, 16)
                    .sub(value)
                    .mul(close.and(quarters).or(hidden.and(4)))
                    .add(2)
                    .lanewise(ASHR, 2)
                    .add(value)
                    .intoArray(view, x);
        }
    }

    /** The difference of two squares is the product of their roots' sum and difference. */
    @Override
    public int errorChange(int[] view, int[] before, int[] wanted, int from, int to) {
        IntVector change = IntVector.zero(I);
        for (int x = from; x < to; x += LANES) {
            IntVector now = INT.cast(IntVector.fromArray(I, view, x));
            IntVector earlier = IntVector.fromArray(I, before, x);
            IntVector aim = IntVector.fromArray(I, wanted, x);
            IntVector inside =
                    INT.cast(IntVector.fromArray(I, RAMP, 0)).add(x - to).lanewise(ASHR, 31);
            change = now.sub(earlier)
                    .mul(now.add(earlier).sub(aim).sub(aim))
                    .and(inside)
                    .add(change);
        }
        return INT.cast(IntVector.zero(I)).or(change).reduceLanes(ADD);
    }
}

package org.mvd265.internal.core.dsp;

import static jdk.incubator.vector.VectorOperators.ADD;
import static jdk.incubator.vector.VectorOperators.ASHR;

import java.lang.invoke.MethodHandles;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorShape;
import jdk.incubator.vector.VectorSpecies;

/** A {@link KernelTemplate} for the network's kernels. */
final class VectorNetworkKernels implements NetworkKernels {
    private static final int LANES = KernelTemplate.lanes(MethodHandles.lookup());
    private static final VectorSpecies<Integer> I =
            VectorShape.forBitSize(32 * LANES).withLanes(int.class);
    private static final Class<? extends IntVector> INT = I.vectorType().asSubclass(IntVector.class);

    @Override
    public void update(int[] hidden, int[] weights, long changed, int[] inputs, int[] seen) {
        for (long left = changed; left != 0; left &= left - 1) {
            int input = Long.numberOfTrailingZeros(left);
            int change = inputs[input] - seen[input];
            seen[input] = inputs[input];
            for (int unit = 0; unit < HIDDEN && change != 0; unit += LANES) {
                INT.cast(IntVector.fromArray(I, weights, input * HIDDEN + unit))
                        .mul(change)
                        .add(IntVector.fromArray(I, hidden, unit))
                        .intoArray(hidden, unit);
            }
        }
    }

    @Override
    public int output(int[] hidden, int[] weights) {
        IntVector sum = IntVector.zero(I);
        for (int unit = 0; unit < HIDDEN; unit += LANES) {
            sum = INT.cast(IntVector.fromArray(I, hidden, unit))
                    .max(0)
                    .lanewise(ASHR, SHIFT)
                    .mul(IntVector.fromArray(I, weights, unit))
                    .add(sum);
        }
        return INT.cast(IntVector.zero(I)).or(sum).reduceLanes(ADD);
    }
}

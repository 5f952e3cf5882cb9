package org.mvd265.internal.core.header;

import static org.mvd265.internal.core.bitstream.SyntaxCoder.ceilLog2;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.mvd265.internal.core.bitstream.BitstreamException;
import org.mvd265.internal.core.bitstream.SyntaxCoder;

/** The depth values that occur in a layer, so that a DC residual can count steps between them. */
public final class DepthLookupTable {
    private static final int VALUES = 256;

    /** Every value stands for itself. */
    public static final DepthLookupTable IDENTITY = new DepthLookupTable();

    public boolean dltFlag;
    private boolean dltPredFlag;
    private boolean dltValFlagsPresentFlag;
    private int maxDiff;
    private int minDiff;

    /** The values as coded: with {@link #dltPredFlag}, those in which this table differs from the first layer's. */
    private BitSet coded = new BitSet();

    private int[] values = IntStream.range(0, VALUES).toArray();
    private int[] indices = values;

    /** Every {@code step}-th value from 0, which makes a DC offset a coarser quantity. */
    public static DepthLookupTable evenlySpaced(int step) {
        DepthLookupTable table = new DepthLookupTable();
        table.dltFlag = true;
        table.maxDiff = step;
        table.minDiff = step;
        table.values = IntStream.iterate(0, value -> value < VALUES, value -> value + step)
                .toArray();
        table.indices = nearestIndices(table.values);
        IntStream.of(table.values).forEach(table.coded::set);
        return table;
    }

    /** The index of the value nearest to a depth. */
    public int indexOf(int depth) {
        return indices[depth];
    }

    /** The value some entries on from a depth. With no table it is not clipped; off a table it is 0, as in HTM. */
    public int step(int depth, int entries) {
        int index = indices[depth] + entries;
        if (!dltFlag) {
            return index;
        }
        return index >= 0 && index < values.length ? values[index] : 0;
    }

    public int size() {
        return values.length;
    }

    void code(SyntaxCoder io, DepthLookupTable first) {
        dltFlag = io.flag(dltFlag);
        if (!dltFlag) {
            return;
        }
        dltPredFlag = io.flag(dltPredFlag);
        dltValFlagsPresentFlag = !dltPredFlag && io.flag(dltValFlagsPresentFlag);
        if (dltValFlagsPresentFlag) {
            for (int depth = 0; depth < VALUES; depth++) {
                coded.set(depth, io.flag(coded.get(depth)));
            }
        } else {
            coded = codeDeltaDlt(io);
        }
        BitSet present = (BitSet) coded.clone();
        if (dltPredFlag) {
            Arrays.stream(first.values).forEach(present::flip);
        }
        BitstreamException.check(!present.isEmpty(), "a depth lookup table is empty");
        values = present.stream().toArray();
        indices = nearestIndices(values);
    }

    private BitSet codeDeltaDlt(SyntaxCoder io) {
        int count = io.u(8, coded.cardinality());
        maxDiff = count > 1 ? io.u(8, maxDiff) : 0;
        minDiff = count > 2 ? io.u(ceilLog2(maxDiff + 1), minDiff - 1) + 1 : maxDiff;
        BitSet result = new BitSet();
        int value = io.u(8, Math.max(0, coded.nextSetBit(0)));
        for (int k = 0; k < count; k++) {
            if (k > 0) {
                int excess = coded.nextSetBit(value + 1) - value - minDiff;
                value += minDiff + io.u(ceilLog2(maxDiff - minDiff + 1), excess);
            }
            result.set(BitstreamException.inRange("a depth lookup table value", value, 0, VALUES - 1));
        }
        return result;
    }

    private static int[] nearestIndices(int[] sorted) {
        int[] nearest = new int[VALUES];
        int index = 0;
        for (int depth = 0; depth < VALUES; depth++) {
            while (index + 1 < sorted.length && sorted[index + 1] - depth <= depth - sorted[index]) {
                index++;
            }
            nearest[depth] = index;
        }
        return nearest;
    }
}

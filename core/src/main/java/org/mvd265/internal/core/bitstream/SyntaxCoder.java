package org.mvd265.internal.core.bitstream;

import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;

/**
 * Either end of a header's syntax, so that each structure is stated once, as {@code field = io.ue(field)}.
 *
 * <p>A writer writes the value that it is given and returns it. A reader ignores it and returns what it reads.
 */
public interface SyntaxCoder {
    /** The length of a u(v) element that tells {@code count} values apart. */
    static int ceilLog2(int count) {
        return count <= 1 ? 0 : Integer.SIZE - Integer.numberOfLeadingZeros(count - 1);
    }

    /** Makes a list hold at least {@code size} elements, for a reader to fill. */
    static <T> void grow(List<T> list, int size, Supplier<T> factory) {
        while (list.size() < size) {
            list.add(factory.get());
        }
    }

    /** u(n), for n from 0 to 32. */
    int u(int bits, int value);

    /** ue(v), as an unsigned int. */
    int ue(int value);

    default int ue(String name, int value, int max) {
        return BitstreamException.inRange(name, ue(value), 0, max);
    }

    /** The number of bits coded so far. */
    long position();

    /** Carries syntax that we do not interpret: a reader keeps the bits that {@code skip} passes over. */
    Verbatim verbatim(Verbatim bits, Consumer<BitReader> skip);

    default boolean flag(boolean value) {
        return u(1, value ? 1 : 0) != 0;
    }

    /** An index below {@code count}, in the fewest bits that hold one. */
    default int index(String name, int value, int count) {
        return BitstreamException.inRange(name, u(ceilLog2(count), value), 0, count - 1);
    }

    /** {@code count} flags, the first in the lowest bit. */
    default long flags(int count, long mask) {
        long result = 0;
        for (int i = 0; i < count; i++) {
            result |= (long) u(1, (int) (mask >>> i) & 1) << i;
        }
        return result;
    }

    default int se(int value) {
        int code = ue(value > 0 ? 2 * value - 1 : -2 * value);
        return (code & 1) != 0 ? (code >>> 1) + 1 : -(code >>> 1);
    }

    default int se(String name, int value, int min, int max) {
        return BitstreamException.inRange(name, se(value), min, max);
    }

    default void alignWith(boolean bit) {
        while ((position() & 7) != 0) {
            flag(bit);
        }
    }

    /** byte_alignment() and rbsp_trailing_bits(). */
    default void trailingBits() {
        BitstreamException.check(flag(true), "a header does not end where it should");
        alignWith(false);
    }
}

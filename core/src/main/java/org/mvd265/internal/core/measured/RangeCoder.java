package org.mvd265.internal.core.measured;

import java.util.Arrays;
import org.mvd265.internal.core.bitstream.BitstreamException;

/**
 * A binary arithmetic coder, in either direction, so that each model is written once. Its probabilities are finer than
 * CABAC's, which cannot spend less than a fortieth of a bit on a sample.
 */
abstract sealed class RangeCoder {
    /** A probability counts in this many parts. */
    static final int ONE = 1 << 16;

    private static final long LEAST_RANGE = 1 << 24;

    long range = 0xffffffffL;

    /** Codes a bit that is 1 with a probability from 1 to 65535. A reader ignores the bit, and returns what it read. */
    abstract int code(int probability, int bit);

    /** The low bits of a value, the highest first, each as likely to be 0 as 1. */
    final long plain(int bits, long value) {
        long result = 0;
        for (int i = bits - 1; i >= 0; i--) {
            result = result << 1 | code(ONE / 2, (int) (value >> i & 1));
        }
        return result;
    }

    static final class Writer extends RangeCoder {
        private byte[] bytes = new byte[1 << 12];
        private int length;
        private long low;

        @Override
        int code(int probability, int bit) {
            long split = range * probability >>> 16;
            low += bit == 0 ? split : 0;
            range = bit == 0 ? range - split : split;
            while (range < LEAST_RANGE) {
                shift();
            }
            return bit;
        }

        byte[] finish() {
            for (int i = 0; i < Integer.BYTES; i++) {
                shift();
            }
            return Arrays.copyOf(bytes, length);
        }

        private void shift() {
            boolean carry = low >>> 32 != 0;
            for (int at = length - 1; carry; at--) {
                carry = ++bytes[at] == 0;
            }
            if (length == bytes.length) {
                bytes = Arrays.copyOf(bytes, 2 * length);
            }
            bytes[length++] = (byte) (low >> 24);
            low = (low & 0xffffff) << 8;
            range <<= 8;
        }
    }

    static final class Reader extends RangeCoder {
        private final byte[] bytes;
        private int at;
        private long offset;

        Reader(byte[] bytes) {
            this.bytes = bytes;
            for (int i = 0; i < Integer.BYTES; i++) {
                offset = offset << 8 | next();
            }
        }

        @Override
        int code(int probability, int ignored) {
            long split = range * probability >>> 16;
            int bit;
            if (offset < split) {
                bit = 1;
                range = split;
            } else {
                bit = 0;
                offset -= split;
                range -= split;
            }
            while (range < LEAST_RANGE) {
                offset = offset << 8 | next();
                range <<= 8;
            }
            return bit;
        }

        private int next() {
            BitstreamException.check(at < bytes.length, "the depth measurements are cut short");
            return bytes[at++] & 255;
        }
    }
}

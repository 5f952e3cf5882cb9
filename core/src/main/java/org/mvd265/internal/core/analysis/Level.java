package org.mvd265.internal.core.analysis;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.Arrays;
import org.mvd265.internal.core.field.Tile;

/**
 * One level of a pyramid, with its edges repeated for the size of a tile.
 *
 * <p>Samples are stored less 128, since Java's bytes compare as signed.
 */
final class Level {
    private static final int MARGIN = Tile.SIZE;
    private static final long SIGN_BITS = 0x8080808080808080L;
    private static final long EVEN_BYTES = 0x00ff00ff00ff00ffL;
    private static final VarHandle LONGS = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);
    private static final VarHandle INTS = MethodHandles.byteArrayViewVarHandle(int[].class, ByteOrder.LITTLE_ENDIAN);

    final int width;
    final int height;
    final int stride;
    final byte[] samples;

    Level(int width, int height) {
        this.width = width;
        this.height = height;
        // An odd number of cache lines spreads a tile's rows over all cache sets.
        stride = (Tile.count(width + 2 * MARGIN) | 1) * 64;
        samples = new byte[stride * (height + 2 * MARGIN)];
    }

    /** Where a tile at any position starts. Beyond the margin it would hold the same samples as at the margin. */
    int tileOffset(int x, int y) {
        return index(Math.max(-MARGIN, Math.min(width, x)), Math.max(-MARGIN, Math.min(height, y)));
    }

    /** The sample, from 0 to 255, at a position within the margin. */
    int sample(int x, int y) {
        return samples[index(x, y)] + 128;
    }

    void copy(byte[] source) {
        for (int y = 0; y < height; y++) {
            copyRow(source, y * width, index(0, y));
        }
        repeatEdges();
    }

    /** Takes the rounded mean of each 2x2 samples of the finer level. */
    void halve(Level finer) {
        for (int y = 0; y < height; y++) {
            halveRow(finer, finer.index(0, 2 * y), index(0, y));
        }
        repeatEdges();
    }

    private void copyRow(byte[] source, int from, int to) {
        for (int x = 0; x < width; x += 8) {
            LONGS.set(samples, to + x, (long) LONGS.get(source, from + x) ^ SIGN_BITS);
        }
    }

    /** Four means at a time in the 16-bit fields of a long, which is quick enough to need no vector kernel. */
    private void halveRow(Level finer, int from, int to) {
        for (int x = 0; x < width; x += 4) {
            long sums = finer.pairSums(from + 2 * x) + finer.pairSums(from + finer.stride + 2 * x);
            long means = (sums + 0x0002000200020002L) >>> 2 & EVEN_BYTES;
            means |= means >>> 8;
            INTS.set(samples, to + x, (int) ((means & 0xffff | means >>> 16 & 0xffff0000L) ^ SIGN_BITS));
        }
    }

    private long pairSums(int at) {
        long eight = (long) LONGS.get(samples, at) ^ SIGN_BITS;
        return (eight & EVEN_BYTES) + (eight >>> 8 & EVEN_BYTES);
    }

    private void repeatEdges() {
        for (int y = 0; y < height; y++) {
            int left = index(0, y);
            int right = left + width;
            Arrays.fill(samples, left - MARGIN, left, samples[left]);
            Arrays.fill(samples, right, right + MARGIN, samples[right - 1]);
        }
        for (int i = 1; i <= MARGIN; i++) {
            System.arraycopy(samples, index(-MARGIN, 0), samples, index(-MARGIN, -i), stride);
            System.arraycopy(samples, index(-MARGIN, height - 1), samples, index(-MARGIN, height - 1 + i), stride);
        }
    }

    private int index(int x, int y) {
        return (y + MARGIN) * stride + x + MARGIN;
    }
}

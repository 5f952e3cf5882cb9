package org.mvd265.internal.core.depth;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.mvd265.internal.core.bitstream.BitstreamException;

/** The standard's lists of wedgelets: the ways in which a straight line cuts a block in two. */
public final class Wedgelets {
    /** Larger blocks double the patterns of this size. */
    private static final int MAX_LOG2_SIZE = 4;

    private static final int[][][] PATTERNS = {{}, {}, generate(4), generate(8), generate(16)};

    private Wedgelets() {}

    public static int count(int log2Size) {
        return PATTERNS[Math.min(log2Size, MAX_LOG2_SIZE)].length;
    }

    /** Sets, per row, bit x for the samples of the second segment. */
    public static void pattern(int log2Size, int index, int[] rows) {
        BitstreamException.inRange("wedge_full_tab_idx", index, 0, count(log2Size) - 1);
        int[] pattern = PATTERNS[Math.min(log2Size, MAX_LOG2_SIZE)][index];
        if (log2Size <= MAX_LOG2_SIZE) {
            System.arraycopy(pattern, 0, rows, 0, pattern.length);
            return;
        }
        for (int y = 0; y < 2 * pattern.length; y++) {
            rows[y] = doubled(pattern[y >> 1]);
        }
    }

    /** Repeats each of the low 16 bits. */
    private static int doubled(int bits) {
        int spread = (bits | bits << 8) & 0x00ff00ff;
        spread = (spread | spread << 4) & 0x0f0f0f0f;
        spread = (spread | spread << 2) & 0x33333333;
        spread = (spread | spread << 1) & 0x55555555;
        return spread | spread << 1;
    }

    /** Lines from the top to the left edge and their three rotations, then from top to bottom and their rotation. */
    private static int[][] generate(int size) {
        Catalogue catalogue = new Catalogue(size);
        int shift = size < 16 ? 1 : 0;
        int positions = size << shift;
        int step = 2 - shift;
        for (int start = 0; start < positions; start += step) {
            for (int end = 0; end < positions; end += step) {
                catalogue.add(leftOfLine(size, shift, start, 0, end));
            }
        }
        int rotated = catalogue.rotateFrom(catalogue.rotateFrom(0));
        catalogue.rotateFrom(rotated);
        int upright = catalogue.patterns.size();
        for (int start = 0; start < positions; start += step) {
            for (int end = 0; end < positions; end++) {
                catalogue.add(leftOfLine(size, shift, start, end, positions - 1));
            }
        }
        catalogue.rotateFrom(upright);
        return catalogue.patterns.toArray(int[][]::new);
    }

    /** The line from (xStart, 0) to (xEnd, yEnd), on a grid 2^shift times as fine, and all to the left of it. */
    private static int[] leftOfLine(int size, int shift, int xStart, int xEnd, int yEnd) {
        int[] rows = new int[size];
        int width = Math.abs(xEnd - xStart);
        boolean steep = yEnd > width;
        int major = Math.max(width, yEnd);
        int minor = Math.min(width, yEnd);
        // The line is drawn towards rising values of its longer axis, which decides how ties round.
        boolean fromEnd = !steep && xStart > xEnd;
        for (int i = 0; i <= major; i++) {
            int aside = major == 0 ? 0 : (2 * i * minor + major) / (2 * major);
            int x = steep ? xStart + Integer.signum(xEnd - xStart) * aside : Math.min(xStart, xEnd) + i;
            int y = fromEnd ? yEnd - aside : aside;
            rows[(steep ? i : y) >> shift] |= 1 << (x >> shift);
        }
        for (int y = 0; y <= yEnd >> shift; y++) {
            rows[y] |= rows[y] - 1;
        }
        return rows;
    }

    /** Patterns in order of arrival, without the blank one and without repeats, inverted or not. */
    private static final class Catalogue {
        final List<int[]> patterns = new ArrayList<>();
        private final Set<String> seen = new HashSet<>();
        private final int size;

        Catalogue(int size) {
            this.size = size;
            seen.add(key(new int[size]));
        }

        void add(int[] rows) {
            if (seen.add(key(rows))) {
                patterns.add(rows);
            }
        }

        /** Adds the patterns from an index on, turned clockwise and inverted. Returns where the additions start. */
        int rotateFrom(int first) {
            int end = patterns.size();
            for (int i = first; i < end; i++) {
                int[] source = patterns.get(i);
                int[] rows = new int[size];
                for (int y = 0; y < size; y++) {
                    for (int x = 0; x < size; x++) {
                        rows[y] |= (~source[size - 1 - x] >> y & 1) << x;
                    }
                }
                add(rows);
            }
            return end;
        }

        private String key(int[] rows) {
            int inversion = (rows[0] & 1) == 0 ? 0 : (1 << size) - 1;
            char[] key = new char[size];
            for (int y = 0; y < size; y++) {
                key[y] = (char) (rows[y] ^ inversion);
            }
            return new String(key);
        }
    }
}

package org.mvd265.internal.host.search.vso;

import java.util.Arrays;
import org.mvd265.internal.core.dsp.BlendKernels;

/**
 * Moves the samples of one line to where a camera further along would see them.
 *
 * <p>Lines are laid out so that nearer samples move left, and are drawn from the right. A sample is then hidden
 * exactly if it lands on what is drawn already, so all that a part of the line needs of the rest is that frontier.
 */
final class LineWarp {
    /** How many samples a texture line has before its first and after its last. */
    static final int MARGIN = 3;

    /** The depth of a target where nothing is seen. Its value is that of the background beside it. */
    private static final int HOLE = -1000;

    /** Neighbours that land further apart, in quarter samples, belong to different objects. */
    private static final int MAX_STRETCH = 8;

    private static final int[][] TAPS = {
        {0, 64, 0, 0}, {-4, 54, 16, -2}, {-4, 36, 36, -4}, {-2, 16, 54, -4}, {0, 0, 64, 0}
    };

    /**
     * By 8 * (stretch - 1) + distance: the taps of the fraction that a target falls on, 16 bits each. Multiplied by
     * four samples that are packed the other way round, they leave the filtered sum in the top 16 bits.
     */
    private static final long[] FILTERS = new long[MAX_STRETCH * MAX_STRETCH];

    /** Rounds the sum, and makes up for what negative products borrow from it. */
    private static final long ROUNDING = (32L << 48) + (1L << 47);

    static {
        for (int i = 0; i < FILTERS.length; i++) {
            int stretch = i / MAX_STRETCH + 1;
            for (int tap : TAPS[Math.min(4, (4 * (i % MAX_STRETCH) + stretch / 2) / stretch)]) {
                FILTERS[i] = (FILTERS[i] << 16) + tap;
            }
        }
    }

    /** By target position: a depth in the upper half, and a value in the lower. */
    final int[] drawn;

    Shift shift = new Shift(0, 0);

    /** The leftmost target that is drawn. */
    int frontier;

    /** Where the sample that was drawn last has landed, in quarter samples. */
    int place;

    private final int width;

    LineWarp(int width) {
        drawn = new int[width + BlendKernels.SPARE];
        this.width = width;
    }

    int placeOf(int x, int depth) {
        return 4 * x + shift.of(depth);
    }

    /** Draws a whole line, whose depth has one sample after its last. */
    void drawAll(short[] texture, short[] depth) {
        frontier = width;
        place = placeOf(frontier, depth[frontier]);
        draw(texture, depth, 0, frontier);
        Arrays.fill(drawn, 0, frontier, HOLE << 16 | texture[MARGIN]);
    }

    /** Goes on with the samples [first, end) of a line with margins, each up to the next one's place. */
    void draw(short[] texture, short[] depth, int first, int end) {
        int target = frontier;
        int next = place;
        int at = end + MARGIN;
        long window = (long) texture[at + 1] << 32 | texture[at] << 16 | texture[at - 1];
        for (int x = end - 1; x != first - 1; x--) {
            window = window << 16 | texture[x + MARGIN - 1];
            int level = depth[x];
            int landing = placeOf(x, level);
            int stretch = next - landing;
            int distance = 4 * (target - 1) - landing;
            if ((distance & ~3) == 0 && distance < stretch && stretch <= MAX_STRETCH && target > 0) {
                drawn[--target] = level << 16 | filter(window, stretch, distance);
            } else if (distance >= 0) {
                target = cover(window, level, landing, stretch, target);
            }
            next = landing;
        }
        frontier = target;
        place = next;
    }

    /** Draws any number of targets, where depth changes, and returns the new frontier. */
    private int cover(long window, int level, int landing, int stretch, int from) {
        int target = from;
        for (int distance = 4 * (target - 1) - landing; distance >= 0 && target > 0; distance -= 4) {
            boolean joined = stretch <= MAX_STRETCH && distance < stretch;
            boolean seen = joined || distance < 2;
            int value = joined ? filter(window, stretch, distance) : (char) (window >> (seen ? 16 : 32));
            drawn[--target] = (seen ? level : HOLE) << 16 | value;
        }
        return target;
    }

    private static char filter(long window, int stretch, int distance) {
        return (char) (window * FILTERS[MAX_STRETCH * (stretch - 1) + distance & FILTERS.length - 1] + ROUNDING >> 54);
    }
}

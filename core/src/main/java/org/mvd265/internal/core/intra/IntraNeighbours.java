package org.mvd265.internal.core.intra;

import java.util.Arrays;
import org.mvd265.internal.core.picture.Availability;
import org.mvd265.internal.core.picture.BlockMap;
import org.mvd265.internal.core.picture.Canvas;
import org.mvd265.internal.core.picture.Picture;
import org.mvd265.internal.core.picture.Plane;

/** The samples around an intra block. Both arrays hold the corner at {@link #CORNER} and run away from it. */
public final class IntraNeighbours {
    /** Leaves room before the corner for samples projected from the other side. */
    public static final int CORNER = 64;

    public final short[] above = new short[CORNER + 2 * 64 + 2];
    public final short[] left = new short[above.length];

    /**
     * Reads the neighbours of the block at luma position (x, y), and substitutes those that are not available.
     *
     * <p>Slices and tiles hold whole CTUs, so each side is available as a whole or up to the picture's edge.
     */
    public void load(Picture picture, Availability availability, int cIdx, int x, int y, int size) {
        int shift = Canvas.subsampling(cIdx);
        int lumaSize = size << shift;
        Plane plane = picture.planes[cIdx];
        int at = plane.index(x >> shift, y >> shift);
        boolean hasAbove = availability.hasAbove(y);
        boolean hasLeft = availability.hasLeft(x);
        boolean hasAboveRight = availability.isAvailable(x, y, x + lumaSize, y - 1);
        int rightCount = hasAboveRight ? Math.min(size, plane.width - (x >> shift) - size) : 0;
        int first = CORNER + 1;
        System.arraycopy(plane.samples, at - plane.stride, above, first, size + rightCount);
        if (hasLeft) {
            boolean hasBelowLeft = availability.isAvailable(x, y, x - 1, y + lumaSize);
            loadLeft(plane, at - 1, hasBelowLeft ? Math.min(2 * size, plane.height - (y >> shift)) : size, size);
            above[CORNER] =
                    availability.isAvailable(x, y, x - 1, y - 1) ? plane.samples[at - plane.stride - 1] : left[first];
        } else {
            above[CORNER] = hasAbove || hasAboveRight ? above[hasAbove ? first : first + size] : middle(picture);
            Arrays.fill(left, first, first + 2 * size, above[CORNER]);
        }
        left[CORNER] = above[CORNER];
        if (!hasAbove) {
            Arrays.fill(above, first, first + size, above[CORNER]);
        }
        Arrays.fill(above, first + size + rightCount, first + 2 * size, above[CORNER + size + rightCount]);
    }

    /** As {@link #load}, where only the samples of intra coding units count. */
    void loadConstrained(Picture picture, Availability availability, int cIdx, int x, int y, int size) {
        int scale = 1 << Canvas.subsampling(cIdx);
        Plane plane = picture.planes[cIdx];
        short last = -1;
        // From the lowest left neighbour, through the corner at 0, to the last one above.
        for (int i = -2 * size; i <= 2 * size; i++) {
            int xN = x + scale * Math.max(-1, i - 1);
            int yN = y + scale * Math.max(-1, -i - 1);
            if (availability.isAvailable(x, y, xN, yN) && (picture.blocks.codingUnit(xN, yN) & BlockMap.INTRA) != 0) {
                short sample = plane.samples[plane.index(xN / scale, yN / scale)];
                if (last < 0) {
                    fill(size, sample);
                }
                last = sample;
            }
            (i < 0 ? left : above)[CORNER + Math.abs(i)] = last;
        }
        if (last < 0) {
            fill(size, middle(picture));
        }
        left[CORNER] = above[CORNER];
    }

    private static short middle(Picture picture) {
        return (short) (1 << picture.format.bitDepth() >> 1);
    }

    private void fill(int size, short sample) {
        Arrays.fill(left, CORNER, CORNER + 2 * size + 1, sample);
        Arrays.fill(above, CORNER, CORNER + 2 * size + 1, sample);
    }

    private void loadLeft(Plane plane, int at, int count, int size) {
        for (int i = 0; i < count; i++) {
            left[CORNER + 1 + i] = plane.samples[at + i * plane.stride];
        }
        Arrays.fill(left, CORNER + 1 + count, CORNER + 1 + 2 * size, left[CORNER + count]);
    }

    /** Sets these neighbours to a smoothed copy of others. */
    void smooth(IntraNeighbours from, int size, boolean strongEnabled, int bitDepth) {
        if (strongEnabled && size == 32 && isLinear(from.above, bitDepth) && isLinear(from.left, bitDepth)) {
            interpolate(from.above, above);
            interpolate(from.left, left);
            return;
        }
        lowPass(from.above, above, size);
        lowPass(from.left, left, size);
        above[CORNER] = (short) ((from.left[CORNER + 1] + 2 * from.above[CORNER] + from.above[CORNER + 1] + 2) >> 2);
        left[CORNER] = above[CORNER];
    }

    private static boolean isLinear(short[] side, int bitDepth) {
        return Math.abs(side[CORNER] + side[CORNER + 64] - 2 * side[CORNER + 32]) < 1 << (bitDepth - 5);
    }

    private static void interpolate(short[] from, short[] to) {
        for (int i = 0; i <= 64; i++) {
            to[CORNER + i] = (short) (((64 - i) * from[CORNER] + i * from[CORNER + 64] + 32) >> 6);
        }
    }

    private static void lowPass(short[] from, short[] to, int size) {
        int last = CORNER + 2 * size;
        for (int i = CORNER + 1; i < last; i++) {
            to[i] = (short) ((from[i - 1] + 2 * from[i] + from[i + 1] + 2) >> 2);
        }
        to[last] = from[last];
    }
}

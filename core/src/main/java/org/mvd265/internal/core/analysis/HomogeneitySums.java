package org.mvd265.internal.core.analysis;

import org.jspecify.annotations.Nullable;
import org.mvd265.internal.core.analysis.MotionNeighbourhood.Field;
import org.mvd265.internal.core.field.Tile;
import org.mvd265.internal.core.field.VectorField;
import org.mvd265.internal.core.picture.Mv;

/**
 * Motion homogeneity: the mean absolute deviation of the vectors of a CTU and 14 neighbours about their weighted mean.
 *
 * <p>The four 4x4 blocks of an 8x8 block share its vector, so the means over 8x8 blocks are those over 4x4 blocks.
 */
final class HomogeneitySums {
    /** The CTU itself, then 4 spatial, 5 temporal and 5 inter-view neighbours. */
    private static final int[] COLUMN = {0, -1, -1, 0, 1, 0, -1, 1, 0, 0, 0, -1, 1, 0, 0};

    private static final int[] ROW = {0, 0, -1, -1, -1, 0, 0, 0, -1, 1, 0, 0, 0, -1, 1};
    private static final int[] WEIGHT = {0, 10, 10, 10, 10, 5, 5, 5, 5, 5, 7, 7, 7, 7, 7};

    private HomogeneitySums() {}

    static void measure(MotionNeighbourhood motion, Homogeneity result) {
        int ctu = 0;
        for (int y = 0; y < result.height; y += Tile.SIZE) {
            for (int x = 0; x < result.width; x += Tile.SIZE) {
                result.values[ctu++] = deviation(motion, x, y, 0) + deviation(motion, x, y, 1);
            }
        }
    }

    /** MHx for component 0, MHy for 1. */
    private static int deviation(MotionNeighbourhood motion, int x, int y, int component) {
        int mean = weightedMean(motion, x, y, component);
        int sum = 0;
        int count = 0;
        for (int member = 0; member < WEIGHT.length; member++) {
            Field field = field(motion, member);
            int left = x + COLUMN[member] * Tile.SIZE;
            int top = y + ROW[member] * Tile.SIZE;
            if (field != null && blocks(field, left, top) > 0) {
                sum += sum(field, left, top, component, mean, true);
                count += blocks(field, left, top);
            }
        }
        return sum / count;
    }

    private static int weightedMean(MotionNeighbourhood motion, int x, int y, int component) {
        long sum = 0;
        int weight = 0;
        for (int member = 1; member < WEIGHT.length; member++) {
            Field field = field(motion, member);
            int left = x + COLUMN[member] * Tile.SIZE;
            int top = y + ROW[member] * Tile.SIZE;
            if (field != null && blocks(field, left, top) > 0) {
                sum += (long) WEIGHT[member] * sum(field, left, top, component, 0, false);
                weight += WEIGHT[member] * blocks(field, left, top);
            }
        }
        if (weight == 0) {
            return sum(motion.current(), x, y, component, 0, false) / blocks(motion.current(), x, y);
        }
        return (int) (sum / weight);
    }

    private static @Nullable Field field(MotionNeighbourhood motion, int member) {
        return member < 5 ? motion.current() : member < 10 ? motion.temporal() : motion.interView();
    }

    /** How many 8x8 blocks of a CTU lie in the picture. */
    private static int blocks(Field field, int left, int top) {
        int width = Math.min(Tile.SIZE, field.vectors().width - left);
        int height = Math.min(Tile.SIZE, field.vectors().height - top);
        return left < 0 || top < 0 || width <= 0 || height <= 0 ? 0 : width * height / 64;
    }

    /** Adds up, over a CTU, one component in 1/256 sample per picture, less {@code centre}. */
    private static int sum(Field field, int left, int top, int component, int centre, boolean absolute) {
        VectorField vectors = field.vectors();
        int scale = 65536 / field.distance();
        int first = Tile.index(Tile.count(vectors.width), 3, left, top);
        boolean whole = blocks(field, left, top) == Tile.FIRST_16;
        int sum = 0;
        for (int block = 0; block < Tile.FIRST_16; block++) {
            if (whole || (left + Tile.x(block) < vectors.width && top + Tile.y(block) < vectors.height)) {
                int mv = vectors.vectors[first + block];
                int value = (((component == 0 ? Mv.x(mv) : Mv.y(mv)) * scale + 128) >> 8) - centre;
                sum += absolute ? Math.abs(value) : value;
            }
        }
        return sum;
    }
}

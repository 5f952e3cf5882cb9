package org.mvd265.internal.core.render;

import static org.mvd265.internal.core.render.WarpedLine.FULL_TRUST;

/** Joins a left and a right warped line into one, and fills what neither view sees. */
final class LineBlender {
    private static final int WEIGHT_BITS = 6;
    private static final int WHOLE = 1 << WEIGHT_BITS;

    /** Further apart than this in depth, the views show different surfaces, and the nearer hides the other. */
    private static final int SAME_SURFACE = 80;

    private static final int TRUST_BITS = 3;
    private static final byte BLACK = 16;
    private static final byte NEUTRAL = (byte) 128;

    private final int width;

    /** Per luma sample: the right view's weight. */
    private final int[] weights;

    /** By the trust in the left and the right view: the right view's weight. */
    private final int[] weightByTrust = new int[1 << 2 * TRUST_BITS];

    /** Three to a hole: its first sample, its end, and the sample that fills it. */
    private final int[] holes;

    private int holesEnd;
    private int evenWeight;

    LineBlender(int width) {
        this.width = width;
        weights = new int[width];
        holes = new int[3 * (width / 2 + 1)];
    }

    /** Weighs the views by how close the viewpoint is to each. */
    void aim(double rightShare) {
        for (int left = 0; left <= FULL_TRUST; left++) {
            for (int right = 0; right <= FULL_TRUST; right++) {
                double total = left * (1 - rightShare) + right * rightShare;
                weightByTrust[left << TRUST_BITS | right] =
                        total == 0 ? 0 : (int) Math.round(WHOLE * right * rightShare / total);
            }
        }
        evenWeight = weightByTrust[FULL_TRUST << TRUST_BITS | FULL_TRUST];
    }

    static boolean showSameSurface(WarpedLine left, WarpedLine right, int x) {
        return left.trust[x] > 0 && right.trust[x] > 0 && Math.abs(rightLead(left, right, x)) <= SAME_SURFACE;
    }

    void weigh(WarpedLine left, WarpedLine right) {
        boolean anyHole = false;
        for (int x = 0; x < width; x++) {
            int leftTrust = left.trust[x];
            int rightTrust = right.trust[x];
            int lead = rightLead(left, right, x);
            if (Math.abs(lead) > SAME_SURFACE && leftTrust > 0 && rightTrust > 0) {
                weights[x] = lead > 0 ? WHOLE : 0;
            } else {
                weights[x] = weightByTrust[leftTrust << TRUST_BITS | rightTrust];
                anyHole |= (leftTrust | rightTrust) == 0;
            }
        }
        holesEnd = 0;
        if (anyHole) {
            findHoles(left, right);
        }
    }

    /**
     * Writes a line of one plane.
     *
     * @param mismatch how much higher the right camera's values are; evened out where one view outweighs its share
     */
    void blend(int[] left, int[] right, int mismatch, int cIdx, byte[] plane, int y) {
        int shift = cIdx == 0 ? 0 : 1;
        int length = width >> shift;
        int start = y * length;
        int bias = evenWeight * mismatch + WHOLE / 2;
        for (int x = 0; x < length; x++) {
            int value = left[x] + ((weights[x << shift] * (right[x] - left[x] - mismatch) + bias) >> WEIGHT_BITS);
            plane[start + x] = (byte) ((value & ~0xff) == 0 ? value : ~value >> 31);
        }
        for (int i = 0; i < holesEnd; i += 3) {
            int source = holes[i + 2] < holes[i] ? holes[i + 2] >> shift : (holes[i + 2] + shift) >> shift;
            byte fill = source < length ? plane[start + source] : cIdx == 0 ? BLACK : NEUTRAL;
            for (int x = (holes[i] + shift) >> shift; x < (holes[i + 1] + shift) >> shift; x++) {
                plane[start + x] = fill;
            }
        }
    }

    /** A hole is uncovered background, so it takes the colour of its farther side. */
    private void findHoles(WarpedLine left, WarpedLine right) {
        for (int x = 0; x < width; x++) {
            int from = x;
            while (x < width && (left.trust[x] | right.trust[x]) == 0) {
                x++;
            }
            if (x > from) {
                boolean fromBefore =
                        from > 0 && (x >= width - 1 || nearness(left, right, from - 1) <= nearness(left, right, x));
                holes[holesEnd++] = from;
                holes[holesEnd++] = x;
                holes[holesEnd++] = fromBefore ? from - 1 : x;
            }
        }
    }

    private int nearness(WarpedLine left, WarpedLine right, int x) {
        WarpedLine shown = weights[x] > WHOLE / 2 ? right : left;
        return shown.nearness[shown.depths[x]];
    }

    private static int rightLead(WarpedLine left, WarpedLine right, int x) {
        return right.nearness[right.depths[x]] - left.nearness[left.depths[x]];
    }
}

package org.mvd265.internal.host.search.vso;

/**
 * Moves the samples of one line to where a camera further along would see them.
 *
 * <p>Lines are laid out so that nearer samples move left, and are drawn from the right. A sample is then hidden
 * exactly if it lands on what is drawn already, so all that a part of the line needs of the rest is that frontier.
 */
final class LineWarp {
    /** In {@link #depths}: nothing is seen here, and {@link #values} holds the background beside the hole. */
    static final short HOLE = -1;

    /** How many samples a texture line has before its first and after its last. */
    static final int MARGIN = 3;

    /** Neighbours that land further apart, in quarter samples, belong to different objects. */
    private static final int MAX_STRETCH = 8;

    private static final int[] TAPS = {0, 64, 0, 0, -4, 54, 16, -2, -4, 36, 36, -4, -2, 16, 54, -4, 0, 0, 64, 0};

    /** By 8 * (stretch - 1) + distance: the index in {@link #TAPS} of the fraction that a target falls on. */
    private static final int[] FRACTIONS = new int[MAX_STRETCH * MAX_STRETCH];

    static {
        for (int i = 0; i < FRACTIONS.length; i++) {
            int stretch = i / MAX_STRETCH + 1;
            FRACTIONS[i] = 4 * Math.min(4, (4 * (i % MAX_STRETCH) + stretch / 2) / stretch);
        }
    }

    /** By target position. */
    final short[] values;

    final short[] depths;

    /** By depth value: the move in quarter samples. */
    int[] shifts = {};

    LineWarp(int width) {
        values = new short[width];
        depths = new short[width];
    }

    /**
     * Draws the samples from {@code last} down to {@code first}, each up to the next one's place.
     *
     * @param texture a line with its margins
     * @param depth by position, valid up to {@code last + 1}
     * @param frontier the leftmost target that is drawn
     * @return the new frontier
     */
    int draw(short[] texture, short[] depth, int first, int last, int frontier) {
        int target = frontier;
        int next = 4 * (last + 1) + shifts[depth[last + 1]];
        for (int x = last; x >= first; x--) {
            int place = 4 * x + shifts[depth[x]];
            int stretch = next - place;
            int at = x + MARGIN;
            for (int end = Math.max(0, (place + 3) >> 2); target > end; ) {
                int distance = 4 * --target - place;
                if (stretch <= MAX_STRETCH && distance < stretch) {
                    int tap = FRACTIONS[MAX_STRETCH * (stretch - 1) + distance];
                    int sum = TAPS[tap] * texture[at - 1]
                            + TAPS[tap + 1] * texture[at]
                            + TAPS[tap + 2] * texture[at + 1]
                            + TAPS[tap + 3] * texture[at + 2];
                    values[target] = (short) ((sum + 32) >> 6);
                    depths[target] = depth[x];
                } else {
                    values[target] = texture[distance < 2 ? at : at + 1];
                    depths[target] = distance < 2 ? depth[x] : HOLE;
                }
            }
            next = place;
        }
        return target;
    }

    /** Marks what lies before the first sample's place as a hole. */
    void finish(short[] texture, int frontier) {
        for (int target = 0; target < frontier; target++) {
            values[target] = texture[MARGIN];
            depths[target] = HOLE;
        }
    }
}

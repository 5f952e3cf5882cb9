package org.mvd265.internal.core.proposal;

import java.util.Arrays;
import org.mvd265.internal.core.dsp.Dsp;
import org.mvd265.internal.core.intra.IntraModes;
import org.mvd265.internal.core.intra.IntraPredictor;
import org.mvd265.internal.core.picture.Block;
import org.mvd265.internal.core.picture.Plane;

/** Ranks the intra modes of a block, predicted from the source samples around it, which stand in for coded ones. */
final class SourceIntra {
    private static final int CORNER = 64;
    private static final int KEPT = 3;

    private final Matcher matcher;
    private final short[] above = new short[4 * CORNER];
    private final short[] left = new short[4 * CORNER];
    private final Plane upright = new Plane(32, 32, 0);
    private final Plane transposed = new Plane(32, 32, 0);

    /** By mode: its Hadamard cost above six bits of the mode. */
    private final int[] keys = new int[IntraModes.COUNT];

    private final Block area = new Block();

    SourceIntra(Matcher matcher) {
        this.matcher = matcher;
    }

    /** Returns the three best modes, a byte each, and leaves the first one's prediction in the matcher. */
    int rank(int x, int y, int size) {
        area.set(x, y, size, size);
        loadNeighbours();
        Dsp.transpose(matcher.source, matcher.at(area), transposed, 0, size);
        Arrays.fill(keys, Integer.MAX_VALUE);
        measure(IntraModes.PLANAR);
        measure(IntraModes.DC);
        for (int mode = 2; mode < IntraModes.COUNT; mode += 4) {
            measure(mode);
        }
        for (int step = 2; step > 0; step--) {
            int centre = best(2);
            measure(Math.max(2, centre - step));
            measure(Math.min(IntraModes.COUNT - 1, centre + step));
        }
        int modes = 0;
        for (int rank = 0; rank < KEPT; rank++) {
            int mode = best(0);
            modes |= mode << 8 * rank;
            keys[mode] = Integer.MAX_VALUE;
        }
        draw(modes & 0xff);
        return modes;
    }

    private int best(int from) {
        int least = Integer.MAX_VALUE;
        for (int mode = from; mode < keys.length; mode++) {
            least = Math.min(least, keys[mode]);
        }
        return least & 63;
    }

    /** Samples beyond the picture, and those that will not be coded yet, repeat the nearest. */
    private void loadNeighbours() {
        int size = area.width;
        boolean right = CodingOrder.precedes(area.x + size, area.y - 1, area.x, area.y, matcher.width, matcher.height);
        boolean below = CodingOrder.precedes(area.x - 1, area.y + size, area.x, area.y, matcher.width, matcher.height);
        for (int i = -1; i < 2 * size; i++) {
            above[CORNER + 1 + i] = sample(area.x + (right ? i : Math.min(i, size - 1)), area.y - 1);
            left[CORNER + 1 + i] = sample(area.x - 1, area.y + (below ? i : Math.min(i, size - 1)));
        }
    }

    private short sample(int x, int y) {
        int row = Math.max(0, Math.min(matcher.height - 1, y));
        return (short)
                (matcher.search.source()[row * matcher.width + Math.max(0, Math.min(matcher.width - 1, x))] & 0xff);
    }

    private void measure(int mode) {
        if (keys[mode] != Integer.MAX_VALUE) {
            return;
        }
        int size = area.width;
        predictUpright(mode);
        boolean mirrored = IntraPredictor.isMirrored(mode);
        int error = matcher.dsp
                .measures(size)
                .satd(mirrored ? transposed : matcher.source, mirrored ? 0 : matcher.at(area), upright, 0, size, size);
        keys[mode] = error << 6 | mode;
    }

    private void draw(int mode) {
        predictUpright(mode);
        if (IntraPredictor.isMirrored(mode)) {
            Dsp.transpose(upright, 0, matcher.predicted, matcher.at(area), area.width);
        } else {
            Dsp.copy(upright, 0, matcher.predicted, matcher.at(area), area.width, area.height);
        }
    }

    /** The standard's prediction with none of its filters. Horizontal modes come out transposed. */
    private void predictUpright(int mode) {
        int size = area.width;
        if (mode == IntraModes.PLANAR) {
            matcher.dsp.samples(size).planar(above, left, CORNER, upright, 0, size);
        } else if (mode == IntraModes.DC) {
            int sum = size;
            for (int i = CORNER + 1; i <= CORNER + size; i++) {
                sum += above[i] + left[i];
            }
            Arrays.fill(upright.samples, 0, size * upright.stride, (short) (sum / (2 * size)));
        } else if (IntraPredictor.isMirrored(mode)) {
            angular(left, above, IntraModes.HORIZONTAL - mode);
        } else {
            angular(above, left, mode - IntraModes.VERTICAL);
        }
    }

    private void angular(short[] main, short[] side, int slant) {
        int angle = IntraPredictor.project(main, side, CORNER, slant, area.width);
        matcher.dsp.samples(area.width).angular(main, CORNER, angle, upright, 0, area.width);
    }
}

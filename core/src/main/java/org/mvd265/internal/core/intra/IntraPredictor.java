package org.mvd265.internal.core.intra;

import static org.mvd265.internal.core.intra.IntraNeighbours.CORNER;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.mvd265.internal.core.dsp.Dsp;
import org.mvd265.internal.core.picture.Availability;
import org.mvd265.internal.core.picture.Plane;
import org.mvd265.internal.core.picture.Slice;

/** Intra sample prediction: prepare a block once, then predict it in any number of modes. */
public final class IntraPredictor {
    /** |intraPredAngle| and |invAngle| by a mode's distance from horizontal or vertical. */
    private static final int[] ANGLES = {0, 2, 5, 9, 13, 17, 21, 26, 32};

    private static final int[] INVERSE_ANGLES = {0, 4096, 1638, 910, 630, 482, 390, 315, 256};

    /** intraHorVerDistThres by log2 of the size; blocks of 4 and of 64 are never smoothed. */
    private static final int[] SMOOTHING_THRESHOLDS = {0, 0, 10, 7, 1, 0, 10};

    private final Dsp dsp;
    private final Availability availability;
    private final IntraNeighbours plain = new IntraNeighbours();
    private final IntraNeighbours smoothed = new IntraNeighbours();
    private final Plane mirrored = new Plane(32, 32, 0);
    private boolean smoothedIsCurrent;
    private boolean strongSmoothing;
    private boolean luma;
    private int log2Size;
    private int size;

    public IntraPredictor(Dsp dsp, Availability availability) {
        this.dsp = dsp;
        this.availability = availability;
    }

    /** Takes the neighbours of the block at luma position (x, y), whose size is in samples of its component. */
    public void prepare(Slice slice, int cIdx, int x, int y, int log2BlockSize) {
        log2Size = log2BlockSize;
        size = 1 << log2Size;
        luma = cIdx == 0;
        strongSmoothing = slice.sps.strongIntraSmoothingEnabledFlag;
        smoothedIsCurrent = false;
        if (slice.pps.constrainedIntraPredFlag) {
            plain.loadConstrained(slice.picture, availability, cIdx, x, y, size);
        } else {
            plain.load(slice.picture, availability, cIdx, x, y, size);
        }
    }

    /** The prepared neighbours, unfiltered. */
    public IntraNeighbours neighbours() {
        return plain;
    }

    /** Whether {@link #predictUpright} gives this mode's prediction transposed. */
    public static boolean isMirrored(int mode) {
        return mode > IntraModes.DC && mode < IntraModes.DIAGONAL;
    }

    public void predict(int mode, Plane target, int to) {
        if (mode == IntraModes.HORIZONTAL && !filtersEdges()) {
            for (int y = 0, at = to; y < size; y++, at += target.stride) {
                Arrays.fill(target.samples, at, at + size, plain.left[CORNER + 1 + y]);
            }
        } else if (isMirrored(mode)) {
            predictUpright(mode, mirrored, 0);
            Dsp.transpose(mirrored, 0, target, to, size);
        } else {
            predictUpright(mode, target, to);
        }
    }

    /** As {@link #predict}, but leaves horizontal modes transposed, which is quicker when modes are only ranked. */
    public void predictUpright(int mode, Plane target, int to) {
        IntraNeighbours from = neighboursFor(mode);
        if (mode == IntraModes.PLANAR) {
            dsp.samples(size).planar(from.above, from.left, CORNER, target, to, size);
        } else if (mode == IntraModes.DC) {
            dc(target, to);
        } else if (isMirrored(mode)) {
            angular(from.left, from.above, IntraModes.HORIZONTAL - mode, target, to);
        } else {
            angular(from.above, from.left, mode - IntraModes.VERTICAL, target, to);
        }
    }

    private IntraNeighbours neighboursFor(int mode) {
        int distance = Math.min(Math.abs(mode - IntraModes.VERTICAL), Math.abs(mode - IntraModes.HORIZONTAL));
        if (!luma || mode == IntraModes.DC || distance <= SMOOTHING_THRESHOLDS[log2Size]) {
            return plain;
        }
        if (!smoothedIsCurrent) {
            smoothed.smooth(plain, size, strongSmoothing, dsp.bitDepth);
            smoothedIsCurrent = true;
        }
        return smoothed;
    }

    /**
     * Extends the main neighbours before their corner with those of the side, and returns intraPredAngle.
     *
     * @param slant the mode's signed distance from horizontal or vertical
     */
    public static int project(short[] main, short[] side, int corner, int slant, int size) {
        int angle = Integer.signum(slant) * ANGLES[Math.abs(slant)];
        for (int i = -(size * angle >> 5) - 1; i > 0; i--) {
            main[corner - i] = side[corner + ((i * INVERSE_ANGLES[-slant] + 128) >> 8)];
        }
        return angle;
    }

    /** The tables of {@link #project}, for kernels in another language. */
    public static IntStream angles(boolean inverse) {
        return IntStream.of(inverse ? INVERSE_ANGLES : ANGLES);
    }

    private void angular(short[] main, short[] side, int slant, Plane target, int to) {
        int angle = project(main, side, CORNER, slant, size);
        dsp.samples(size).angular(main, CORNER, angle, target, to, size);
        if (slant == 0 && filtersEdges()) {
            for (int y = 0; y < size; y++) {
                int sample = main[CORNER + 1] + ((side[CORNER + 1 + y] - side[CORNER]) >> 1);
                target.samples[to + y * target.stride] = (short) Math.max(0, Math.min(dsp.maxSample, sample));
            }
        }
    }

    private void dc(Plane target, int to) {
        int sum = size;
        for (int i = CORNER + 1; i <= CORNER + size; i++) {
            sum += plain.above[i] + plain.left[i];
        }
        int dcVal = sum >> (log2Size + 1);
        for (int y = 0; y < size; y++) {
            Arrays.fill(target.samples, to + y * target.stride, to + y * target.stride + size, (short) dcVal);
        }
        if (filtersEdges()) {
            for (int i = 1; i < size; i++) {
                target.samples[to + i] = (short) ((plain.above[CORNER + 1 + i] + 3 * dcVal + 2) >> 2);
                target.samples[to + i * target.stride] = (short) ((plain.left[CORNER + 1 + i] + 3 * dcVal + 2) >> 2);
            }
            target.samples[to] = (short) ((plain.left[CORNER + 1] + 2 * dcVal + plain.above[CORNER + 1] + 2) >> 2);
        }
    }

    private boolean filtersEdges() {
        return luma && size < 32;
    }
}

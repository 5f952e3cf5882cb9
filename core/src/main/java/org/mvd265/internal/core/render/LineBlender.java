package org.mvd265.internal.core.render;

import static org.mvd265.internal.core.render.WarpedLine.FULL_TRUST;

import java.util.Arrays;
import org.mvd265.api.media.Frame;
import org.mvd265.internal.core.picture.Samples;

/**
 * Joins a left and a right warped line into one, and fills what neither view sees.
 *
 * <p>The loops over whole lines have no branches and no tables, so that the JIT compiler vectorises them.
 */
final class LineBlender {
    private static final int WEIGHT_BITS = 6;
    private static final int WHOLE = 1 << WEIGHT_BITS;

    /** Further apart than this in depth, the views show different surfaces, and the nearer hides the other. */
    private static final int SAME_SURFACE = 80;

    private static final int TRUST_BITS = 3;
    private static final int BLACK = 16;
    private static final int NEUTRAL = 128;

    private final int width;

    /** Per luma sample: the right view's weight. */
    private final int[] weights;

    private final int[] chromaWeights;

    /** The low bits of each are the sample, clipped. */
    private final int[] blended;

    private final byte[] fullTrust;

    /** By the trust in the left and the right view: the right view's weight. */
    private final int[] weightByTrust = new int[1 << 2 * TRUST_BITS];

    /** Three to a hole: its first sample, its end, and the sample that fills it. */
    private final int[] holes;

    private int holesEnd;
    private int evenWeight;

    LineBlender(int width) {
        this.width = width;
        weights = new int[width];
        chromaWeights = new int[width / 2];
        blended = new int[width];
        fullTrust = new byte[width];
        Arrays.fill(fullTrust, (byte) FULL_TRUST);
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
        weighByDepth(left, right);
        boolean anyHole = weighByTrust(left, right, left.trust);
        weighByTrust(left, right, right.trust);
        for (int x = 0; x < chromaWeights.length; x++) {
            chromaWeights[x] = weights[2 * x];
        }
        holesEnd = 0;
        if (anyHole) {
            findHoles(left, right);
        }
    }

    private void weighByDepth(WarpedLine left, WarpedLine right) {
        int even = evenWeight;
        for (int x = 0; x < weights.length; x++) {
            int lead = rightLead(left, right, x);
            int rightInFront = (SAME_SURFACE - lead) >> 31;
            int leftInFront = (SAME_SURFACE + lead) >> 31;
            weights[x] = even + (rightInFront & (WHOLE - even)) - (leftInFront & even);
        }
    }

    /** Corrects the weights where one view's {@code trust} is not full. Returns whether neither sees some sample. */
    private boolean weighByTrust(WarpedLine left, WarpedLine right, byte[] trust) {
        boolean anyHole = false;
        for (int x = 0; x < width; x++) {
            if (trust[x] == FULL_TRUST) {
                int run = Arrays.mismatch(trust, x, width, fullTrust, x, width);
                if (run < 0) {
                    break;
                }
                x += run;
            }
            if (left.trust[x] == 0 || right.trust[x] == 0 || showSameSurface(left, right, x)) {
                weights[x] = weightByTrust[left.trust[x] << TRUST_BITS | right.trust[x]];
                anyHole |= (left.trust[x] | right.trust[x]) == 0;
            }
        }
        return anyHole;
    }

    /**
     * Writes a line of one plane.
     *
     * @param mismatch how much higher the right camera's values are; evened out where one view outweighs its share
     */
    void blend(int[] left, int[] right, int mismatch, int cIdx, Frame frame, int y) {
        int shift = cIdx == 0 ? 0 : 1;
        int length = width >> shift;
        int start = y * length;
        mix(left, right, cIdx == 0 ? weights : chromaWeights, mismatch, Samples.max(frame.bitDepth()));
        if (frame.bitDepth() == 8) {
            narrow(frame.plane(cIdx), start, length);
        } else {
            narrow(frame.deepPlane(cIdx), start, length, Samples.max(frame.bitDepth()));
        }
        for (int i = 0; i < holesEnd; i += 3) {
            int source = holes[i + 2] < holes[i] ? holes[i + 2] >> shift : (holes[i + 2] + shift) >> shift;
            int fill = source < length
                    ? Samples.get(frame, cIdx, start + source)
                    : (cIdx == 0 ? BLACK : NEUTRAL) << (frame.bitDepth() - 8);
            Samples.fill(
                    frame,
                    cIdx,
                    start + ((holes[i] + shift) >> shift),
                    start + ((holes[i + 1] + shift) >> shift),
                    fill);
        }
    }

    private void mix(int[] left, int[] right, int[] rightWeights, int mismatch, int maxSample) {
        int bias = evenWeight * mismatch + WHOLE / 2;
        for (int x = 0; x < rightWeights.length; x++) {
            int value = left[x] + ((rightWeights[x] * (right[x] - left[x] - mismatch) + bias) >> WEIGHT_BITS);
            blended[x] = (value & ~(value >> 31)) | (maxSample - value) >> 31;
        }
    }

    private void narrow(byte[] plane, int start, int length) {
        for (int x = 0; x < length; x++) {
            plane[start + x] = (byte) blended[x];
        }
    }

    private void narrow(short[] plane, int start, int length, int maxSample) {
        for (int x = 0; x < length; x++) {
            plane[start + x] = (short) (blended[x] & maxSample);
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
        return (weights[x] > WHOLE / 2 ? right : left).nearness(x);
    }

    private static int rightLead(WarpedLine left, WarpedLine right, int x) {
        return right.nearness(x) - left.nearness(x);
    }
}

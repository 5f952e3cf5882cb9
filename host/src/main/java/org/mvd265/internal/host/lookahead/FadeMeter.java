package org.mvd265.internal.host.lookahead;

import java.util.Arrays;
import org.mvd265.api.media.Frame;
import org.mvd265.internal.core.field.VectorField;
import org.mvd265.internal.core.picture.Mv;

/**
 * Finds the fade from one picture to the next, by the brightness of matching blocks. It draws a line through the median
 * change of the darker blocks and that of the brighter ones, so neither a pan nor a local change of light is taken for
 * one.
 */
final class FadeMeter {
    private static final int BLOCK = 16;

    /** A block's brightness is the sum of a lattice of so many samples a side. */
    private static final int LATTICE = 4;

    private static final int SAMPLES = LATTICE * LATTICE;
    private static final int MOST_BLOCKS = 1024;

    /** With fewer blocks a median is as noisy as a fade is slow. */
    private static final int LEAST_BLOCKS = 16;

    /** The darker and the brighter blocks must be so many sample values apart to tell a gain. */
    private static final double LEAST_SPREAD = 6;

    private static final double MOST_GAIN = 4;

    private final int step;

    /** The sum of a block's brightness in both pictures, above 16 bits of their biased difference. */
    private final int[] blocks = new int[MOST_BLOCKS];

    private int count;

    FadeMeter(int width, int height) {

        int side = BLOCK;
        while ((width / side + 1) * (height / side + 1) > MOST_BLOCKS) {
            side += BLOCK;
        }
        step = side;
    }

    /** {@code field} points into {@code before}. */
    Fade measure(Frame picture, Frame before, VectorField field) {
        return Fade.map(cIdx -> {
            gather(picture, before, field, cIdx);
            return count < LEAST_BLOCKS ? Fade.Line.SAME : fit();
        });
    }

    private void gather(Frame picture, Frame before, VectorField field, int cIdx) {
        count = 0;
        for (int y = 0; y + BLOCK <= picture.height(); y += step) {
            for (int x = 0; x + BLOCK <= picture.width(); x += step) {
                // The largest square's vector is the least misled by the fade itself.
                int left = x + Mv.x(field.mv(6, x, y));
                int top = y + Mv.y(field.mv(6, x, y));
                if (left >= 0 && top >= 0 && left + BLOCK <= picture.width() && top + BLOCK <= picture.height()) {
                    int now = brightness(picture, cIdx, x, y);
                    int then = brightness(before, cIdx, left, top);
                    blocks[count++] = (now + then) << 16 | (now - then - Short.MIN_VALUE);
                }
            }
        }
    }

    private static int brightness(Frame frame, int cIdx, int x, int y) {
        int shift = Math.min(cIdx, 1);
        byte[] samples = frame.plane(cIdx);
        int sum = 0;
        for (int i = 0; i < SAMPLES; i++) {
            sum += samples[
                            ((y + BLOCK / LATTICE * (i / LATTICE)) >> shift) * (frame.width() >> shift)
                                    + ((x + BLOCK / LATTICE * (i % LATTICE)) >> shift)]
                    & 0xff;
        }
        return sum;
    }

    private Fade.Line fit() {
        Arrays.sort(blocks, 0, count);
        double dark = (blocks[count / 4] >> 16) / (2.0 * SAMPLES);
        double bright = (blocks[3 * count / 4] >> 16) / (2.0 * SAMPLES);
        double darkChange = medianChange(0, count / 2);
        double brightChange = medianChange(count / 2, count);
        // Changes that chance could have made would add up to a fade that is not there.
        if (Math.abs(darkChange) <= doubt(0, count / 2) && Math.abs(brightChange) <= doubt(count / 2, count)) {
            return Fade.Line.SAME;
        }
        double widening = (brightChange - darkChange) / 2;
        double gain =
                bright - dark < LEAST_SPREAD ? 1 : (bright - dark + widening) / Math.max(1, bright - dark - widening);
        gain = Math.max(1 / MOST_GAIN, Math.min(MOST_GAIN, gain));
        double middle = (dark + bright) / 2;
        double change = (darkChange + brightChange) / 2;
        return new Fade.Line(gain, middle + change / 2 - gain * (middle - change / 2));
    }

    /** About three standard errors of the median of sorted changes. */
    private double doubt(int from, int to) {
        int quarter = (to - from) / 4;
        return 3.0 * (blocks[to - 1 - quarter] - blocks[from + quarter]) / (SAMPLES * Math.sqrt(to - from));
    }

    private double medianChange(int from, int to) {
        for (int i = from; i < to; i++) {
            blocks[i] &= 0xffff;
        }
        Arrays.sort(blocks, from, to);
        return (double) (blocks[(from + to) / 2] + Short.MIN_VALUE) / SAMPLES;
    }
}

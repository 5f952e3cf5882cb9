package org.mvd265.internal.core.measured;

import static org.mvd265.internal.core.measured.SymbolPlane.HOLE;
import static org.mvd265.internal.core.measured.SymbolPlane.MARGIN;

import java.util.Arrays;

/**
 * For depth in which neighbours mostly differ, as a time-of-flight sensor or a renderer gives it. It blends several
 * predictions, each by how well it has done nearby, and codes what is left.
 */
final class SlopeModel implements SampleModel {
    /** Predictions count in 16ths of a symbol. */
    private static final int FRACTION = 4;

    private static final int PREDICTORS = 6;

    /** The misses of each predictor, and of their blend. */
    private static final int MISSES = PREDICTORS + 1;

    private static final int SCALES = 160;
    private static final int CLASSES = 4 * SCALES;

    private final Odds holes = new Odds(1 << 7);
    private final Odds flags = new Odds(2 * CLASSES);
    private final Odds sizes = new Odds(2 * CLASSES * Odds.NUMBER_CONTEXTS);
    private final long[] predictions = new long[PREDICTORS];
    private final long[] expected = new long[MISSES];
    private final int stride;

    /** By place and predictor, for this row and the one above. */
    private long[] misses;

    private long[] missesAbove;

    /** The samples with their holes filled, and the same with less noise; then both of the frame before. */
    private long[] filled;

    private long[] smooth;
    private long[] pastFilled;
    private long[] pastSmooth;

    SlopeModel(SymbolPlane shape) {
        stride = shape.stride;
        misses = new long[stride * MISSES];
        missesAbove = new long[stride * MISSES];
        filled = new long[shape.symbols.length];
        smooth = new long[filled.length];
        pastFilled = new long[filled.length];
        pastSmooth = new long[filled.length];
    }

    @Override
    public void codeRow(RangeCoder coder, SymbolPlane plane, SymbolPlane previous, int y, Leeway leeway) {
        if (y == 0) {
            startFrame();
        }
        int start = plane.rowStart(y);
        Arrays.fill(filled, start - MARGIN, start, filled[start - stride]);
        Arrays.fill(smooth, start - MARGIN, start, smooth[start - stride]);
        for (int x = 0, at = start; x < plane.width; x++, at++) {
            int column = (x + MARGIN) * MISSES;
            predict(at);
            expect(column);
            if (holes.flag(coder, holePattern(plane.symbols, previous.symbols, at), leeway.allows(x, HOLE))) {
                plane.symbols[at] = HOLE;
                passHole(at, column);
            } else {
                long blend = blend();
                plane.symbols[at] = codeSymbol(coder, blend, leeway, x);
                learn(at, column, (long) plane.symbols[at] << FRACTION, blend);
            }
        }
        int end = start + plane.width;
        Arrays.fill(filled, end, end + MARGIN, filled[end - 1]);
        Arrays.fill(smooth, end, end + MARGIN, smooth[end - 1]);
        long[] done = misses;
        misses = missesAbove;
        missesAbove = done;
    }

    private void startFrame() {
        long[] spare = pastFilled;
        pastFilled = filled;
        filled = spare;
        spare = pastSmooth;
        pastSmooth = smooth;
        smooth = spare;
        Arrays.fill(missesAbove, 0);
    }

    private int holePattern(int[] now, int[] past, int at) {
        return (now[at - 1] == HOLE ? 1 : 0)
                | (now[at - stride] == HOLE ? 2 : 0)
                | (now[at - stride + 1] == HOLE ? 4 : 0)
                | (now[at - stride - 1] == HOLE ? 8 : 0)
                | (past[at] == HOLE ? 16 : 0)
                | (past[at + 1] == HOLE ? 32 : 0)
                | (past[at + stride] == HOLE ? 64 : 0);
    }

    private void predict(int at) {
        long left = filled[at - 1];
        long above = filled[at - stride];
        long plane = left + above - filled[at - stride - 1];
        predictions[0] = Math.max(Math.min(left, above), Math.min(Math.max(left, above), plane));
        predictions[1] = plane;
        predictions[2] = fit(filled, at);
        predictions[3] = fit(smooth, at);
        predictions[4] = pastFilled[at] + (left - pastFilled[at - 1] + above - pastFilled[at - stride] >> 1);
        predictions[5] = pastSmooth[at] + (beside(smooth, at) - beside(pastSmooth, at) >> 2);
    }

    /** The plane that fits the neighbours, close to least squares. */
    private long fit(long[] values, int at) {
        int above = at - stride;
        int higher = above - stride;
        long beside = 11 * values[at - 1] + 9 * values[at - 2];
        long near = 2 * values[above - 2]
                + 3 * values[above - 1]
                + 5 * values[above]
                + 6 * values[above + 1]
                + 8 * values[above + 2];
        long far = 5 * values[higher - 2] + 4 * values[higher - 1] + 3 * values[higher];
        return beside + near - far + 16 >> 5;
    }

    private long beside(long[] values, int at) {
        return values[at - 1] + values[at - stride - 1] + values[at - stride] + values[at - stride + 1];
    }

    private void expect(int column) {
        for (int i = 0, at = column; i < MISSES; i++, at++) {
            expected[i] = 2 * misses[at - MISSES] + missesAbove[at] + missesAbove[at + MISSES] >> 2;
        }
    }

    /** Each prediction counts by the inverse of the fourth power of its misses. */
    private long blend() {
        long least = Long.MAX_VALUE;
        for (int i = 0; i < PREDICTORS; i++) {
            least = Math.min(least, expected[i]);
        }
        long sum = 0;
        long total = 0;
        for (int i = 0; i < PREDICTORS; i++) {
            long share = (least + 1 << 8) / (expected[i] + 1);
            long weight = share * share * share * share >> 16;
            sum += weight * predictions[i];
            total += weight;
        }
        return Math.floorDiv(sum + total / 2, total);
    }

    private int codeSymbol(RangeCoder coder, long blend, Leeway leeway, int x) {
        int base = (int) Math.max(HOLE + 1, Math.min(Integer.MAX_VALUE, blend + 8 >> FRACTION));
        int fraction = (int) (blend + 8 & 15) - 8;
        long miss = expected[PREDICTORS] + 4;
        int octave = Long.SIZE - 3 - Long.numberOfLeadingZeros(miss);
        int scale = Math.min(SCALES - 1, 4 * octave + (int) (miss >> octave & 3));
        int context = 4 * scale + (octave > 7 ? 0 : Math.min(3, Math.abs(fraction) >> 1));
        long step = (long) leeway.nearest(x, base) - base;
        if (flags.flag(coder, 2 * context, step == 0)) {
            return base;
        }
        boolean onward = flags.flag(coder, 2 * context + 1, step < 0 == fraction < 0);
        int plain = Math.max(0, Math.min(32, octave - 8));
        long rest = Math.abs(step) - 1;
        long high = sizes.number(coder, (2 * context + (onward ? 1 : 0)) * Odds.NUMBER_CONTEXTS, rest >> plain);
        long size = 1 + (high << plain | coder.plain(plain, rest));
        return (int) (onward == fraction < 0 ? base - size : base + size);
    }

    private void learn(int at, int column, long value, long blend) {
        for (int i = 0; i < MISSES; i++) {
            long miss = Math.abs(value - (i < PREDICTORS ? predictions[i] : blend));
            misses[column + i] = expected[i] + (16 * miss - expected[i] >> 2);
        }
        filled[at] = value;
        boolean edge = 4 * Math.abs(value - blend) > expected[PREDICTORS] + 64;
        smooth[at] = edge ? value : blend + (value - blend + 2 >> 2);
    }

    private void passHole(int at, int column) {
        System.arraycopy(expected, 0, misses, column, MISSES);
        filled[at] = predictions[0];
        smooth[at] = predictions[0];
    }
}

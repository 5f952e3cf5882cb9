package org.mvd265.internal.core.measured;

import static org.mvd265.internal.core.measured.SymbolPlane.HOLE;
import static org.mvd265.internal.core.measured.SymbolPlane.MARGIN;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * For depth in which neighbours mostly differ, as a time-of-flight sensor or a renderer gives it. It blends several
 * predictions, each by how well it has done nearby, and codes what is left.
 */
final class SlopeModel implements SampleModel {
    /** Predictions count in 16ths of a symbol. */
    private static final int FRACTION = 4;

    private static final int NEAR_PREDICTORS = 6;
    /** The place of the blend's misses, after each predictor's. */
    private static final int BLEND = NEAR_PREDICTORS + 2;

    private static final int MISSES = BLEND + 1;

    private static final int SCALES = 160;
    private static final int CLASSES = 6 * SCALES;
    /** By the 128ths that a predictor misses more than the best. The power is high, since noise makes misses alike. */
    private static final int[] WEIGHTS = IntStream.rangeClosed(0, 128)
            .map(excess -> (int) Math.round(4096 * StrictMath.pow(1 + excess / 128.0, -16)))
            .toArray();

    private final Odds holes = new Odds(1 << 7);
    private final Odds flags = new Odds(2 * CLASSES);
    private final Odds sizes = new Odds(2 * CLASSES * Odds.NUMBER_CONTEXTS);
    private final long[] predictions = new long[BLEND];
    private final long[] expected = new long[MISSES];
    private final int stride;
    /** Version 1 has no wide fits and no edges, and weighs misses otherwise. */
    private final boolean firstVersion;

    private final int predictors;
    private final WideFit middling;
    private final WideFit wide;
    private final EdgeSides edges;

    /** By place and predictor, for this row and the one above. */
    private long[] misses;

    private long[] missesAbove;

    /** The samples with their holes filled, and the same with less noise; then both of the frame before. */
    private long[] filled;

    private long[] smooth;
    private long[] pastFilled;
    private long[] pastSmooth;

    SlopeModel(SymbolPlane shape, int version) {
        firstVersion = version == 1;
        predictors = firstVersion ? NEAR_PREDICTORS : BLEND;
        middling = new WideFit(shape.width, 3);
        wide = new WideFit(shape.width, 7);
        edges = new EdgeSides(shape);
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
        middling.fit(filled, plane, y);
        wide.fit(filled, plane, y);
        for (int x = 0, at = start; x < plane.width; x++, at++) {
            int column = (x + MARGIN) * MISSES;
            predict(at, x);
            expect(column);
            if (holes.flag(coder, holePattern(plane.symbols, previous.symbols, at), leeway.allows(x, HOLE))) {
                plane.symbols[at] = HOLE;
                passHole(at, column);
            } else {
                int side = firstVersion
                        ? EdgeSides.NO_EDGE
                        : edges.code(coder, filled, at, x, (long) leeway.lowest[x] << FRACTION);
                long blend = side == EdgeSides.NO_EDGE ? blend() : edges.prediction;
                plane.symbols[at] = codeSymbol(coder, blend, side, leeway, x);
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
        edges.startFrame();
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

    private void predict(int at, int x) {
        long left = filled[at - 1];
        long above = filled[at - stride];
        long plane = left + above - filled[at - stride - 1];
        predictions[0] = Math.max(Math.min(left, above), Math.min(Math.max(left, above), plane));
        predictions[1] = plane;
        predictions[2] = fit(filled, at);
        predictions[3] = fit(smooth, at);
        predictions[4] = pastFilled[at] + (left - pastFilled[at - 1] + above - pastFilled[at - stride] >> 1);
        predictions[5] = pastSmooth[at] + (beside(smooth, at) - beside(pastSmooth, at) >> 2);
        predictions[6] = middling.predictions[x];
        predictions[7] = wide.predictions[x];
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

    /** Each prediction counts by the inverse of a power of its misses. */
    private long blend() {
        long least = Long.MAX_VALUE;
        for (int i = 0; i < predictors; i++) {
            least = Math.min(least, expected[i]);
        }
        long inverse = (1L << 56) / (least + 1);
        long sum = 0;
        long total = 0;
        for (int i = 0; i < predictors; i++) {
            long weight = firstVersion
                    ? fourthPower((least + 1 << 8) / (expected[i] + 1))
                    : WEIGHTS[(int) (Math.min(expected[i] - least, least + 1) * inverse >> 49)];
            sum += weight * predictions[i];
            total += weight;
        }
        return Math.floorDiv(sum + total / 2, total);
    }

    private static long fourthPower(long share) {
        return share * share * share * share >> 16;
    }

    private int codeSymbol(RangeCoder coder, long blend, int side, Leeway leeway, int x) {
        int base = (int) Math.max(HOLE + 1, Math.min(Integer.MAX_VALUE, blend + 8 >> FRACTION));
        int fraction = (int) (blend + 8 & 15) - 8;
        long miss = expected[BLEND] + 4;
        int octave = Long.SIZE - 3 - Long.numberOfLeadingZeros(miss);
        int scale = Math.min(SCALES - 1, 4 * octave + (int) (miss >> octave & 3));
        int part = octave > 7 ? 0 : Math.min(3, Math.abs(fraction) >> 1);
        int context = side == EdgeSides.NO_EDGE ? 4 * scale + part : (3 + side) * SCALES + scale / 4;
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
        // The miss at an edge says nothing of the samples after it.
        long most = firstVersion ? Long.MAX_VALUE : 6 * (expected[BLEND] + 64 >> 4);
        int inertia = firstVersion ? 2 : 3;
        for (int i = 0; i < predictors; i++) {
            misses[column + i] =
                    expected[i] + (16 * Math.min(most, Math.abs(value - predictions[i])) - expected[i] >> inertia);
        }
        misses[column + BLEND] =
                expected[BLEND] + (16 * Math.min(most, Math.abs(value - blend)) - expected[BLEND] >> 2);
        filled[at] = value;
        boolean edge = 4 * Math.abs(value - blend) > expected[BLEND] + 64;
        smooth[at] = edge ? value : blend + (value - blend + 2 >> 2);
    }

    private void passHole(int at, int column) {
        System.arraycopy(expected, 0, misses, column, MISSES);
        filled[at] = predictions[0];
        smooth[at] = predictions[0];
    }
}

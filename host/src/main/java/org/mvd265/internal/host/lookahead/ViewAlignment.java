package org.mvd265.internal.host.lookahead;

import java.util.Arrays;
import org.mvd265.api.media.Frame;
import org.mvd265.internal.core.field.VectorField;
import org.mvd265.internal.core.picture.Mv;

/**
 * How a view's luma differs from the base view's as a whole, since two real cameras match neither in aim nor in
 * exposure. Disparity is searched in a copy of the base view that makes up for both.
 *
 * @param rows how much lower the view's content lies in the base view
 * @param brightness what becomes of the base view's brightness in the view
 */
record ViewAlignment(int rows, Fade.Line brightness) {
    static final ViewAlignment NONE = new ViewAlignment(0, Fade.Line.SAME);

    /** Within the reach of the encoder's vectors, with room for the search around it. */
    private static final int MOST_ROWS = 96;

    /** The search finds less by itself. */
    private static final int LEAST_ROWS = 3;

    /** The correlation that an offset needs, and its lead over none. */
    private static final double LEAST_CORRELATION = 0.4;

    private static final double LEAD = 0.15;

    /** The views' edges show different things, so a smaller difference in brightness may be none. */
    private static final double LEAST_BRIGHTNESS_CHANGE = 6;

    private static final int COLUMN_STEP = 4;

    static ViewAlignment of(Frame view, Frame base) {
        RowSums own = new RowSums(view);
        RowSums other = new RowSums(base);
        int best = 0;
        double least = Math.max(LEAST_CORRELATION, own.correlation(other, 0) + LEAD);
        int reach = Math.min(MOST_ROWS, view.height() / 4);
        for (int rows = -reach; rows <= reach; rows++) {
            double correlation = own.correlation(other, rows);
            best = correlation > least ? rows : best;
            least = Math.max(least, correlation);
        }
        Fade.Line brightness = own.brightnessFrom(other, best);
        return new ViewAlignment(
                Math.abs(best) < LEAST_ROWS ? 0 : best,
                brightness.strength() < LEAST_BRIGHTNESS_CHANGE ? Fade.Line.SAME : brightness);
    }

    /** Draws the base view's luma as the view's camera would have seen it. */
    void apply(Frame base, byte[] aligned) {
        byte[] table = new byte[256];
        for (int value = 0; value < table.length; value++) {
            table[value] = (byte) Math.max(0, Math.min(255, Math.round(brightness.of(value))));
        }
        byte[] luma = base.plane(0);
        int width = base.width();
        for (int y = 0; y < base.height(); y++) {
            int from = Math.max(0, Math.min(base.height() - 1, y + rows)) * width;
            for (int x = 0; x < width; x++) {
                aligned[y * width + x] = table[luma[from + x] & 0xff];
            }
        }
    }

    /** Makes vectors into the aligned copy point into the base view. */
    void restore(VectorField field) {
        if (rows != 0) {
            Arrays.setAll(field.vectors, i -> Mv.add(field.vectors[i], Mv.of(0, rows)));
        }
    }

    /** A row's sum hardly changes with disparity, which moves things along it. */
    private static final class RowSums {
        private final long[] sums;
        private final long[] squares;
        private final int columns;

        RowSums(Frame frame) {
            sums = new long[frame.height()];
            squares = new long[frame.height()];
            columns = frame.width() / COLUMN_STEP;
            byte[] luma = frame.plane(0);
            for (int y = 0; y < sums.length; y++) {
                int sum = 0;
                int square = 0;
                for (int x = 0; x < columns; x++) {
                    int value = luma[y * frame.width() + COLUMN_STEP * x] & 0xff;
                    sum += value;
                    square += value * value;
                }
                sums[y] = sum;
                squares[y] = square;
            }
        }

        /** Of the steps from row to row, with the other's taken so many rows lower. */
        double correlation(RowSums other, int rows) {
            long product = 0;
            long own = 1;
            long others = 1;
            for (int y = Math.max(0, -rows) + 1; y < sums.length - Math.max(0, rows); y++) {
                long a = sums[y] - sums[y - 1];
                long b = other.sums[y + rows] - other.sums[y + rows - 1];
                product += a * b;
                own += a * a;
                others += b * b;
            }
            return product / Math.sqrt((double) own * others);
        }

        /** The line that gives the other's shared rows the mean and the spread of these. */
        Fade.Line brightnessFrom(RowSums other, int rows) {
            int from = Math.max(0, -rows);
            int to = sums.length - Math.max(0, rows);
            double mean = mean(sums, from, to);
            double otherMean = mean(other.sums, from + rows, to + rows);
            double variance = mean(squares, from, to) - mean * mean;
            double otherVariance = mean(other.squares, from + rows, to + rows) - otherMean * otherMean;
            double gain = Math.sqrt((variance + 1) / (otherVariance + 1));
            return new Fade.Line(gain, mean - gain * otherMean);
        }

        private double mean(long[] byRow, int from, int to) {
            return (double) Arrays.stream(byRow, from, to).sum() / ((long) columns * (to - from));
        }
    }
}

package org.mvd265.internal.workflow.video;

import java.util.Arrays;
import org.mvd265.api.media.Frame;

/**
 * Takes samples from one bit depth to another, by the formulas of H.273. Limited range grows by powers of two. Full
 * range keeps its ends, so that 255 is 1023 and not 1020, and its chroma keeps its middle.
 */
public final class BitScale {
    /** Of a fraction. A 10-bit result still fits an int. */
    private static final int BITS = 20;

    /** Bayer's order, in which the samples of a square are rounded up. Its grain is the finest, and stands still. */
    private static final int[][] ORDER = {{0, 8, 2, 10}, {12, 4, 14, 6}, {3, 11, 1, 9}, {15, 7, 13, 5}};

    private final int gain;
    private final int offset;

    /** For values that are each the sum of so many samples of a plane. */
    BitScale(int from, int to, boolean fullRange, int plane, int terms) {
        gain = (int) Math.round(span(to, fullRange) / span(from, fullRange) / terms * (1 << BITS));
        offset = plane == 0 ? 0 : (1 << to - 1 + BITS) - gain * (terms << from - 1);
    }

    private static double span(int bitDepth, boolean fullRange) {
        return (1 << bitDepth) - (fullRange ? 1 : 0);
    }

    /** Fills a texture from one of another bit depth. Bits that are dropped are dithered, or gradients show bands. */
    public static void convert(Frame from, Frame to, boolean fullRange) {
        for (int plane = 0; plane < from.planeCount(); plane++) {
            BitScale scale = new BitScale(from.bitDepth(), to.bitDepth(), fullRange, plane, 1);
            int[] row = Planes.newRow(from, plane);
            int[][] thresholds = thresholds(row.length);
            for (int y = 0; y < Planes.height(from, plane); y++) {
                Planes.readRow(from, plane, y, row);
                if (to.bitDepth() < from.bitDepth()) {
                    scale.dither(row, thresholds[y % ORDER.length]);
                } else {
                    scale.round(row);
                }
                Planes.writeRow(to, plane, y, row);
            }
        }
        to.setCapture(from.capture());
    }

    /** Evenly spread between 0 and 1, so that the mean of a flat area stays. */
    private static int[][] thresholds(int width) {
        int[][] rows = new int[ORDER.length][width];
        for (int y = 0; y < rows.length; y++) {
            int[] order = ORDER[y];
            Arrays.setAll(rows[y], x -> (2 * order[x % order.length] + 1 << BITS) / (2 * ORDER.length * order.length));
        }
        return rows;
    }

    void round(int[] row) {
        for (int x = 0; x < row.length; x++) {
            row[x] = row[x] * gain + offset + (1 << BITS - 1) >> BITS;
        }
    }

    private void dither(int[] row, int[] thresholds) {
        for (int x = 0; x < row.length; x++) {
            row[x] = row[x] * gain + offset + thresholds[x] >> BITS;
        }
    }
}

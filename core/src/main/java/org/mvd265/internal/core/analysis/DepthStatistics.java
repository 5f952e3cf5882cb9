package org.mvd265.internal.core.analysis;

import org.mvd265.internal.core.field.Tile;

/**
 * The reusable SA and SG of every depth CU from 8x8 to 64x64: the mean and the spread of its corners and centre.
 *
 * <p>The histograms count the CUs that lie wholly inside the picture; that of SG counts the background ones only.
 */
public final class DepthStatistics {
    public static final int BINS = 256;
    public static final int SIZES = 4;

    public final int width;
    public final int height;

    /** For back ends: SA, plus SG times 256, placed as {@link Tile#index} says. */
    public final int[] values;

    /** For back ends: the SA histograms from 8x8 to 64x64, then the SG histograms. */
    public final int[] histograms = new int[2 * SIZES * BINS];

    private final int tileColumns;

    public DepthStatistics(int width, int height) {
        this.width = width;
        this.height = height;
        tileColumns = Tile.count(width);
        values = new int[tileColumns * Tile.count(height) * Tile.BLOCKS];
    }

    /** SA of the CU that holds the sample (x, y). */
    public int average(int log2Size, int x, int y) {
        return values[Tile.index(tileColumns, log2Size, x, y)] & 255;
    }

    /** SG of the CU that holds the sample (x, y). */
    public int gradient(int log2Size, int x, int y) {
        return values[Tile.index(tileColumns, log2Size, x, y)] >> 8;
    }

    /** AvgThr, the median SA: a CU below it is background. This walks a histogram, so ask once. */
    public int averageThreshold(int log2Size) {
        return median(averageHistogram(log2Size));
    }

    /** GradThr, the median SG of the background. This walks a histogram, so ask once. */
    public int gradientThreshold(int log2Size) {
        return median(gradientHistogram(log2Size));
    }

    static int averageHistogram(int log2Size) {
        return (log2Size - 3) * BINS;
    }

    static int gradientHistogram(int log2Size) {
        return (SIZES + log2Size - 3) * BINS;
    }

    /** The first bin at which half of the count is reached; 0 if the histogram is empty. */
    private int median(int first) {
        int count = 0;
        for (int bin = 0; bin < BINS; bin++) {
            count += histograms[first + bin];
        }
        int bin = 0;
        for (int sum = histograms[first]; 2 * sum < count; sum += histograms[first + bin]) {
            bin++;
        }
        return bin;
    }
}

package org.mvd265.internal.host.rules;

import org.mvd265.internal.core.analysis.DepthStatistics;

/** Tells a picture's region of interest from the far, even part of the scene, by its depth. */
public final class RoiClasses {
    /** The first two make up the region of interest. */
    public enum Kind {
        FOREGROUND,
        UNEVEN_BACKGROUND,
        EVEN_BACKGROUND
    }

    private final DepthStatistics statistics;
    private final int[] avgThr = new int[7];
    private final int[] gradThr = new int[7];

    public RoiClasses(DepthStatistics statistics) {
        this.statistics = statistics;
        for (int log2Size = 4; log2Size < avgThr.length; log2Size++) {
            avgThr[log2Size] = statistics.averageThreshold(log2Size);
            gradThr[log2Size] = statistics.gradientThreshold(log2Size);
        }
    }

    /** Of the unit, 16x16 or larger, that holds the sample (x, y). */
    public Kind of(int log2Size, int x, int y) {
        if (statistics.average(log2Size, x, y) >= avgThr[log2Size]) {
            return Kind.FOREGROUND;
        }
        return statistics.gradient(log2Size, x, y) > gradThr[log2Size] ? Kind.UNEVEN_BACKGROUND : Kind.EVEN_BACKGROUND;
    }
}

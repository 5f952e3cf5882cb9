package org.mvd265.internal.host.rules;

import org.mvd265.internal.core.analysis.DepthStatistics;
import org.mvd265.internal.core.picture.Block;

/** A texture unit in the far, even part of the scene is not split. */
final class RoiSplit implements Rule {
    private final DepthStatistics statistics;
    private final int[] avgThr = new int[7];
    private final int[] gradThr = new int[7];

    RoiSplit(DepthStatistics statistics) {
        this.statistics = statistics;
        for (int log2Size = 4; log2Size < avgThr.length; log2Size++) {
            avgThr[log2Size] = statistics.averageThreshold(log2Size);
            gradThr[log2Size] = statistics.gradientThreshold(log2Size);
        }
    }

    @Override
    public boolean narrow(Block unit, Allowance allowance) {
        int log2Size = Integer.numberOfTrailingZeros(unit.width);
        boolean outsideRoi = log2Size > 3
                && statistics.average(log2Size, unit.x, unit.y) < avgThr[log2Size]
                && statistics.gradient(log2Size, unit.x, unit.y) <= gradThr[log2Size];
        allowance.split &= !outsideRoi;
        return outsideRoi;
    }
}

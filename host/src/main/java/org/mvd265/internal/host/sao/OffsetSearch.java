package org.mvd265.internal.host.sao;

import static org.mvd265.internal.host.sao.SaoStatistics.OFFSETS;

import java.util.Arrays;
import org.mvd265.internal.core.filter.SaoBlock;
import org.mvd265.internal.core.picture.SaoParameters;

/** Finds the best new SAO parameters for the components that share a type: luma alone, or Cb with Cr. */
final class OffsetSearch {
    private final SaoStatistics[] statistics;
    private final SaoCosts costs;
    private final long[] bandCosts = new long[SaoBlock.BANDS];
    private final int[] bandPositions = new int[3];

    /** The offset that {@link #searchOffset} found last. */
    private int offset;

    OffsetSearch(SaoStatistics[] statistics, SaoCosts costs) {
        this.statistics = statistics;
        this.costs = costs;
    }

    /** Sets components [first, last] of {@code sao}, and returns their cost. */
    long search(SaoParameters sao, int first, int last) {
        long best = costs.ofRate(SaoCosts.TYPE_OFF);
        int type = SaoParameters.OFF;
        int bestClass = 0;
        for (int eoClass = 0; eoClass < SaoStatistics.EDGE_CLASSES; eoClass++) {
            long cost = costs.ofRate(SaoCosts.TYPE_ON + SaoCosts.EDGE_CLASS);
            for (int c = first; c <= last; c++) {
                cost += searchEdges(c, eoClass, sao.offsets[c]);
            }
            if (cost < best) {
                best = cost;
                type = SaoParameters.EDGE;
                bestClass = eoClass;
            }
        }
        long bandCost = costs.ofRate(SaoCosts.TYPE_ON);
        for (int c = first; c <= last; c++) {
            bandCost += searchBands(c);
        }
        for (int c = first; c <= last; c++) {
            adopt(sao, c, bandCost < best ? SaoParameters.BAND : type, bestClass);
        }
        return Math.min(best, bandCost);
    }

    private void adopt(SaoParameters sao, int cIdx, int type, int eoClass) {
        sao.typeIdx[cIdx] = type;
        sao.eoClass[cIdx] = eoClass;
        sao.bandPosition[cIdx] = bandPositions[cIdx];
        Arrays.fill(sao.offsets[cIdx], 0);
        if (type == SaoParameters.EDGE) {
            searchEdges(cIdx, eoClass, sao.offsets[cIdx]);
        } else if (type == SaoParameters.BAND) {
            for (int k = 0; k < OFFSETS; k++) {
                searchOffset(cIdx, SaoStatistics.bandBin(bandPositions[cIdx], k), 0);
                sao.offsets[cIdx][k] = offset;
            }
        }
    }

    private long searchEdges(int cIdx, int eoClass, int[] offsets) {
        long cost = 0;
        for (int k = 0; k < OFFSETS; k++) {
            // Edge offsets only smooth: valleys rise and peaks fall.
            cost += searchOffset(cIdx, SaoStatistics.edgeBin(eoClass, k), k < 2 ? 1 : -1);
            offsets[k] = offset;
        }
        return cost;
    }

    private long searchBands(int cIdx) {
        for (int band = 0; band < SaoBlock.BANDS; band++) {
            bandCosts[band] = searchOffset(cIdx, band, 0);
        }
        long best = Long.MAX_VALUE;
        for (int position = 0; position < SaoBlock.BANDS; position++) {
            long cost = costs.ofRate(SaoCosts.BAND_POSITION);
            for (int k = 0; k < OFFSETS; k++) {
                cost += bandCosts[SaoStatistics.bandBin(position, k)];
            }
            if (cost < best) {
                best = cost;
                bandPositions[cIdx] = position;
            }
        }
        return best;
    }

    /** The cost is convex in the offset, so this climbs from 0 while it falls. A sign of 0 means that it is coded. */
    private long searchOffset(int cIdx, int bin, int sign) {
        SaoStatistics component = statistics[cIdx];
        int step = sign != 0 ? sign : Integer.signum(component.errorSum(bin));
        long best = costs.ofRate(costs.offsetRate(0, false));
        offset = 0;
        for (int tried = step; step != 0 && Math.abs(tried) <= costs.maxOffset; tried += step) {
            long cost = costs.ofDistortion(component.distortionChange(bin, tried))
                    + costs.ofRate(costs.offsetRate(tried, sign == 0));
            if (cost >= best) {
                break;
            }
            best = cost;
            offset = tried;
        }
        return best;
    }
}

package org.mvd265.internal.host.sao;

import java.util.Arrays;
import org.mvd265.api.media.Frame;
import org.mvd265.internal.core.filter.SaoBlock;
import org.mvd265.internal.core.filter.SaoLines;
import org.mvd265.internal.core.header.SliceHeader;
import org.mvd265.internal.core.picture.BlockMap;
import org.mvd265.internal.core.picture.Picture;
import org.mvd265.internal.core.picture.SaoParameters;

/**
 * Chooses the SAO parameters of a CTU row, between the two halves of its loop filter step. One worker's scratch.
 *
 * <p>Only the components that the slice header enables get offsets.
 */
public final class SaoDecision {
    private static final SaoParameters NONE = new SaoParameters();

    private final SaoBlock block;
    private final SaoStatistics[] statistics = new SaoStatistics[3];
    private final SaoCosts costs;
    private final OffsetSearch search;

    public SaoDecision(boolean vectorised, int bitDepth) {
        costs = new SaoCosts(bitDepth);
        search = new OffsetSearch(statistics, costs);
        block = new SaoBlock(vectorised);
        ErrorKernels kernels = ErrorKernels.of(vectorised);
        Arrays.setAll(statistics, c -> new SaoStatistics(kernels, bitDepth));
    }

    /** Whether any CTU of a finished picture has offsets in a component; if not, its slice flag can be cleared. */
    public static boolean isUsed(Picture picture, int cIdx) {
        for (SaoParameters sao : picture.sao) {
            if (sao.typeIdx[cIdx] != SaoParameters.OFF) {
                return true;
            }
        }
        return false;
    }

    /**
     * Fills a row of {@link Picture#sao}.
     *
     * @param source the original, padded to the coded size
     * @param lambdas for each CTU of the picture, the squared error that one bit is worth
     */
    public void decideRow(Picture picture, SaoLines lines, Frame source, int ctuRow, double[] lambdas) {
        int columns = picture.format.widthInCtbs();
        for (int column = 0; column < columns; column++) {
            int ctbAddr = ctuRow * columns + column;
            costs.setLambda(lambdas[ctbAddr]);
            SaoParameters sao = picture.sao[ctbAddr];
            sao.copyOffsets(NONE);
            // A skipped CTU copies samples that have had their offsets already.
            boolean measured = !isSkipped(picture, column, ctuRow);
            long cost = measured ? searchNew(picture, lines, source, ctbAddr) : Long.MAX_VALUE / 2;
            boolean hasLeft = column > 0 && canMerge(picture, ctbAddr, ctbAddr - 1);
            boolean hasUp = ctuRow > 0 && canMerge(picture, ctbAddr, ctbAddr - columns);
            long passLeft = hasLeft ? costs.ofRate(SaoCosts.NO_MERGE) : 0;
            long left = hasLeft ? mergeCost(picture.sao[ctbAddr - 1], measured) : Long.MAX_VALUE;
            long up = hasUp ? passLeft + mergeCost(picture.sao[ctbAddr - columns], measured) : Long.MAX_VALUE;
            cost += passLeft + (hasUp ? costs.ofRate(SaoCosts.NO_MERGE) : 0);
            sao.mergeLeft = left <= Math.min(up, cost);
            sao.mergeUp = !sao.mergeLeft && up <= cost;
            if (sao.mergeLeft || sao.mergeUp) {
                sao.copyOffsets(picture.sao[ctbAddr - (sao.mergeLeft ? 1 : columns)]);
            }
        }
    }

    private long searchNew(Picture picture, SaoLines lines, Frame source, int ctbAddr) {
        SliceHeader header = picture.slices[ctbAddr].header;
        boolean chroma = header.sliceSaoChromaFlag && picture.format.hasChroma();
        for (int c = header.sliceSaoLumaFlag ? 0 : 1; c < (chroma ? 3 : 1); c++) {
            block.load(picture, lines, c, ctbAddr);
            statistics[c].gather(block, source, c);
        }
        SaoParameters sao = picture.sao[ctbAddr];
        return (header.sliceSaoLumaFlag ? search.search(sao, 0, 0) : 0) + (chroma ? search.search(sao, 1, 2) : 0);
    }

    /** A CTU that was not measured merges only with one that has no offsets. */
    private long mergeCost(SaoParameters candidate, boolean measured) {
        long cost = costs.ofRate(SaoCosts.MERGE);
        for (int c = 0; c < statistics.length; c++) {
            if (!measured && candidate.typeIdx[c] != SaoParameters.OFF) {
                return Long.MAX_VALUE / 4 * 3;
            }
            cost += costs.ofDistortion(statistics[c].distortionChange(candidate, c));
        }
        return cost;
    }

    private static boolean canMerge(Picture picture, int ctbAddr, int neighbour) {
        return picture.slices[ctbAddr].header == picture.slices[neighbour].header
                && picture.tileIds[ctbAddr] == picture.tileIds[neighbour];
    }

    private static boolean isSkipped(Picture picture, int ctuColumn, int ctuRow) {
        int log2Size = picture.format.ctbLog2Size();
        int right = Math.min((ctuColumn + 1) << log2Size, picture.format.width());
        int bottom = Math.min((ctuRow + 1) << log2Size, picture.format.height());
        for (int y = ctuRow << log2Size; y < bottom; y += 8) {
            for (int x = ctuColumn << log2Size; x < right; ) {
                int codingUnit = picture.blocks.codingUnit(x, y);
                if ((codingUnit & BlockMap.SKIP) == 0) {
                    return false;
                }
                x += 1 << BlockMap.log2Size(codingUnit);
            }
        }
        return true;
    }
}

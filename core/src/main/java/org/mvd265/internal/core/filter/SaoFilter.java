package org.mvd265.internal.core.filter;

import org.mvd265.internal.core.header.SliceHeader;
import org.mvd265.internal.core.picture.Picture;
import org.mvd265.internal.core.picture.SaoParameters;

/** Applies sample adaptive offsets to a deblocked CTU row. */
final class SaoFilter {
    /** A CTB is stored only after the next has been loaded, since that one reads it as it was before SAO. */
    private final SaoBlock[] blocks;

    SaoFilter(SaoKernels kernels) {
        blocks = new SaoBlock[] {new SaoBlock(kernels), new SaoBlock(kernels)};
    }

    void filterRow(Picture picture, SaoLines lines, int cIdx, int ctuRow) {
        int columns = picture.format.widthInCtbs();
        boolean pending = false;
        for (int column = 0; column <= columns; column++) {
            int ctbAddr = ctuRow * columns + column;
            boolean active = column < columns && isActive(picture, cIdx, ctbAddr);
            if (active) {
                blocks[column & 1].load(picture, lines, cIdx, ctbAddr);
                addOffsets(blocks[column & 1], picture.sao[ctbAddr], cIdx);
            }
            if (pending) {
                blocks[~column & 1].store(picture.planes[cIdx]);
            }
            pending = active;
        }
    }

    private static boolean isActive(Picture picture, int cIdx, int ctbAddr) {
        SliceHeader header = picture.slices[ctbAddr].header;
        return (cIdx == 0 ? header.sliceSaoLumaFlag : header.sliceSaoChromaFlag)
                && picture.sao[ctbAddr].typeIdx[cIdx] != SaoParameters.OFF;
    }

    private static void addOffsets(SaoBlock block, SaoParameters sao, int cIdx) {
        boolean band = sao.typeIdx[cIdx] == SaoParameters.BAND;
        if (band) {
            block.classifyBands();
        } else {
            block.classifyEdges(sao.eoClass[cIdx]);
        }
        for (int k = 0; k < 4; k++) {
            int key = band ? (sao.bandPosition[cIdx] + k) % SaoBlock.BANDS : SaoBlock.edgeKey(k);
            block.addOffset(key, sao.offsets[cIdx][k]);
        }
    }
}

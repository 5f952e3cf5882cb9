package org.mvd265.internal.core.filter;

import org.mvd265.internal.core.picture.BlockMap;
import org.mvd265.internal.core.picture.PartMode;
import org.mvd265.internal.core.picture.Picture;
import org.mvd265.internal.core.picture.Plane;
import org.mvd265.internal.core.picture.Samples;
import org.mvd265.internal.core.picture.Slice;

/**
 * Finds the transform and prediction block edges on the 8x8 grid and filters them.
 *
 * <p>It strides from block to block, so the inside of a large block costs nothing. Taking each strip of 8 lines in
 * turn, vertical edges first, gives the same samples as the standard's two passes over the whole picture.
 */
final class Deblocker {
    private static final int GRID = 8;
    private static final int CHROMA_GRID = 16;
    private static final int INTRA_STRENGTH = 2;

    private final EdgeFilter edge = new EdgeFilter();
    private boolean vertical;

    /** Filters the edges of the 8x8 blocks in luma lines [from, to). */
    void filter(Picture picture, int from, int to) {
        edge.maxSample = Samples.max(picture.format.bitDepth());
        for (int y = from; y < to; y += GRID) {
            filterStrip(picture, y, true);
            if (y > 0) {
                filterStrip(picture, y, false);
            }
        }
    }

    private void filterStrip(Picture picture, int y, boolean verticalEdges) {
        vertical = verticalEdges;
        BlockMap blocks = picture.blocks;
        int width = picture.format.width();
        for (int x = 0; x < width; ) {
            int codingUnit = blocks.codingUnit(x, y);
            if (!picture.slices[picture.ctbAddr(x, y)].header.sliceDeblockingFilterDisabledFlag) {
                if (verticalEdges) {
                    verticalEdges(picture, x, y, codingUnit);
                } else {
                    horizontalEdges(picture, x, y, codingUnit);
                }
            }
            x += 1 << BlockMap.log2Size(codingUnit);
        }
    }

    private void verticalEdges(Picture picture, int left, int y, int codingUnit) {
        int size = 1 << BlockMap.log2Size(codingUnit);
        int partition = left + (size * BlockMap.partMode(codingUnit).widthQuarters >> 2);
        for (int x = left, next; x < left + size; x = next) {
            next = x + transformSize(picture.blocks, x, y);
            if (x > 0) {
                filterEdge(picture, x, y, true);
            }
            if (partition > x && partition < next && partition % GRID == 0) {
                filterEdge(picture, partition, y, false);
            }
        }
    }

    private void horizontalEdges(Picture picture, int left, int y, int codingUnit) {
        int size = 1 << BlockMap.log2Size(codingUnit);
        PartMode partMode = BlockMap.partMode(codingUnit);
        boolean partition = (y & (size - 1)) == size * partMode.heightQuarters >> 2;
        for (int x = left, next; x < left + size; x = next) {
            int transformSize = transformSize(picture.blocks, x, y);
            next = x + transformSize;
            boolean transformEdge = (y & (transformSize - 1)) == 0;
            if (transformEdge || partition) {
                for (int at = x; at < next; at += GRID) {
                    filterEdge(picture, at, y, transformEdge);
                }
            }
        }
    }

    private static int transformSize(BlockMap blocks, int x, int y) {
        return Math.max(GRID, 1 << BlockMap.log2Size(blocks.transforms[blocks.index4(x, y)]));
    }

    /** Filters the left or top edge of the 8x8 block Q at (x, y), which has block P on its other side. */
    private void filterEdge(Picture picture, int x, int y, boolean transformEdge) {
        int ctbP = vertical ? picture.ctbAddr(x - 1, y) : picture.ctbAddr(x, y - 1);
        int ctbQ = picture.ctbAddr(x, y);
        if (ctbP != ctbQ && !FilterLimits.open(picture, ctbP, ctbQ)) {
            return;
        }
        BlockMap blocks = picture.blocks;
        int q8 = blocks.index8(x, y);
        int p8 = q8 - (vertical ? 1 : blocks.stride8);
        Slice slice = picture.slices[ctbQ];
        int first = INTRA_STRENGTH;
        int second = INTRA_STRENGTH;
        if (((blocks.codingUnits[p8] | blocks.codingUnits[q8]) & BlockMap.INTRA) == 0) {
            int q4 = blocks.index4(x, y);
            Slice sliceP = picture.slices[ctbP];
            first = interStrength(sliceP, slice, q4, transformEdge);
            second = interStrength(sliceP, slice, q4 + (vertical ? blocks.stride4 : 1), transformEdge);
        }
        if ((first | second) != 0) {
            int exempt = FilterLimits.exemptFlags(slice);
            edge.select((blocks.codingUnits[p8] & exempt) == 0, (blocks.codingUnits[q8] & exempt) == 0);
            filterSamples(slice, x, y, (blocks.qps[p8] + blocks.qps[q8] + 1) >> 1, first, second);
        }
    }

    private int interStrength(Slice sliceP, Slice sliceQ, int q4, boolean transformEdge) {
        BlockMap blocks = sliceQ.picture.blocks;
        int p4 = q4 - (vertical ? 1 : blocks.stride4);
        boolean coded = transformEdge && ((blocks.transforms[p4] | blocks.transforms[q4]) & BlockMap.CBF_LUMA) != 0;
        return coded || BoundaryStrength.motionDiffers(sliceP, p4, sliceQ, q4) ? 1 : 0;
    }

    /** {@code first} and {@code second} are the strengths of the edge's two halves. */
    private void filterSamples(Slice slice, int x, int y, int qp, int first, int second) {
        Plane[] planes = slice.picture.planes;
        int tcOffset = 2 * slice.header.sliceTcOffsetDiv2 + 2 * (Math.max(first, second) - 1);
        int extraBits = slice.picture.format.bitDepth() - 8;
        int beta = Thresholds.beta(qp + 2 * slice.header.sliceBetaOffsetDiv2) << extraBits;
        int tc = Thresholds.tc(qp + tcOffset) << extraBits;
        edge.orient(planes[0], vertical);
        for (int half = first == 0 ? 4 : 0; half <= (second == 0 ? 0 : 4); half += 4) {
            edge.luma(vertical ? planes[0].index(x, y + half) : planes[0].index(x + half, y), beta, tc);
        }
        if (first == INTRA_STRENGTH && (vertical ? x : y) % CHROMA_GRID == 0) {
            for (int c = 1; c < planes.length; c++) {
                int qpC = Thresholds.chromaQp(qp + (c == 1 ? slice.pps.ppsCbQpOffset : slice.pps.ppsCrQpOffset));
                edge.orient(planes[c], vertical);
                edge.chroma(planes[c].index(x >> 1, y >> 1), Thresholds.tc(qpC + tcOffset) << extraBits);
            }
        }
    }
}

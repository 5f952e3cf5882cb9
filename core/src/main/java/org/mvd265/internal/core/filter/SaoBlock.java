package org.mvd265.internal.core.filter;

import java.util.Arrays;
import org.mvd265.internal.core.picture.Block;
import org.mvd265.internal.core.picture.Picture;
import org.mvd265.internal.core.picture.PictureFormat;
import org.mvd265.internal.core.picture.Plane;
import org.mvd265.internal.core.picture.Samples;

/**
 * A copy of one deblocked CTB with a ring of its neighbours, and the SAO class of each sample.
 *
 * <p>The filter and the encoder's statistics both classify through it. Positions in [{@link #START}, {@link #end})
 * that SAO must leave alone, the ring among them, have a class that matches no key.
 */
public final class SaoBlock {
    /** The index of the CTB's first sample. */
    public static final int START = 96;

    /** The length of the arrays. */
    public static final int CAPACITY = 2 * START + 66 * 64;

    public static final int BANDS = 32;

    private static final short EXEMPT = -128;
    private static final int[] EDGE_KEYS = {-2, -1, 1, 2};

    /** By SaoEoClass: the step to the neighbour that comes later in raster order. */
    private static final int[] STEP_X = {1, 0, 1, -1};

    private static final int[] STEP_Y = {0, 1, 1, 1};
    private static final int ALL_OPEN = 0x1ff;

    public final short[] samples = new short[CAPACITY];
    public final short[] classes = new short[CAPACITY];

    /** The CTB, in samples of its own plane. */
    public final Block area = new Block();

    private final SaoKernels kernels;
    private int bitDepth;
    private int stride;
    private int end;

    /** A bit for each of the 3x3 CTUs around this one, in raster order: SAO may read it. */
    private int openNeighbours;

    /** A bit for each 8x8 luma block of the CTU, 8 to a row: it is coded losslessly. */
    private long exemptBlocks;

    private int exemptSize;

    public SaoBlock(boolean vectorised) {
        this(SaoKernels.of(vectorised));
    }

    SaoBlock(SaoKernels kernels) {
        this.kernels = kernels;
    }

    /** The class of the samples that edge offset {@code k}, from 0 to 3, applies to. */
    public static int edgeKey(int k) {
        return EDGE_KEYS[k];
    }

    public int stride() {
        return stride;
    }

    /** The index after the last sample, rounded up to whole vectors. */
    public int end() {
        return end;
    }

    /** Copies a CTB of the row being filtered. No CTB beside it may have had SAO applied yet. */
    public void load(Picture picture, SaoLines lines, int cIdx, int ctbAddr) {
        int columns = picture.format.widthInCtbs();
        bitDepth = picture.format.bitDepth();
        int ctuRow = ctbAddr / columns;
        int ctuColumn = ctbAddr % columns;
        Plane plane = picture.planes[cIdx];
        int shift = cIdx == 0 ? 0 : 1;
        int size = 1 << (picture.format.ctbLog2Size() - shift);
        int x = ctuColumn * size;
        int y = ctuRow * size;
        area.set(x, y, Math.min(size, plane.width - x), Math.min(size, plane.height - y));
        stride = area.width + 2;
        end = (START + area.height * stride + SaoKernels.ALIGNMENT - 1) & -SaoKernels.ALIGNMENT;
        System.arraycopy(lines.above(cIdx, ctuRow), x, samples, START - stride - 1, stride);
        for (int row = 0; row <= area.height; row++) {
            System.arraycopy(plane.samples, plane.index(x - 1, y + row), samples, START - 1 + row * stride, stride);
        }
        openNeighbours = findOpenNeighbours(picture, ctuColumn, ctuRow);
        exemptSize = 8 >> shift;
        exemptBlocks = findExemptBlocks(picture, ctbAddr, shift);
    }

    /** The band of the sample at an index. */
    public int band(int at) {
        return samples[at] >> (bitDepth - 5);
    }

    /** Sets each sample's class to its band. */
    public void classifyBands() {
        for (int i = START; i < end; i++) {
            classes[i] = (short) band(i);
        }
        exemptRingAndLossless();
    }

    /** Sets each sample's class to one of the {@link #edgeKey}s, or to 0. */
    public void classifyEdges(int eoClass) {
        int dx = STEP_X[eoClass];
        int dy = STEP_Y[eoClass];
        kernels.classifyEdges(samples, dy * stride + dx, classes, START, end);
        exemptRingAndLossless();
        if (openNeighbours != ALL_OPEN) {
            exemptTowards(dx, dy);
            exemptTowards(-dx, -dy);
        }
    }

    void addOffset(int key, int offset) {
        if (offset != 0) {
            kernels.addOffset(samples, classes, key, offset, Samples.max(bitDepth), START, end);
        }
    }

    void store(Plane plane) {
        for (int row = 0; row < area.height; row++) {
            System.arraycopy(
                    samples, START + row * stride, plane.samples, plane.index(area.x, area.y + row), area.width);
        }
    }

    private static int findOpenNeighbours(Picture picture, int ctuColumn, int ctuRow) {
        PictureFormat format = picture.format;
        int columns = format.widthInCtbs();
        int open = 0;
        for (int i = 0; i < 9; i++) {
            int x = ctuColumn + i % 3 - 1;
            int y = ctuRow + i / 3 - 1;
            boolean inside = x >= 0 && x < columns && y >= 0 && y < format.heightInCtbs();
            if (inside && FilterLimits.open(picture, ctuRow * columns + ctuColumn, y * columns + x)) {
                open |= 1 << i;
            }
        }
        return open;
    }

    private long findExemptBlocks(Picture picture, int ctbAddr, int shift) {
        int flags = FilterLimits.exemptFlags(picture.slices[ctbAddr]);
        long found = 0;
        for (int i = 0; flags != 0 && i < Long.SIZE; i++) {
            int x = i % 8 * exemptSize;
            int y = i / 8 * exemptSize;
            if (x < area.width
                    && y < area.height
                    && (picture.blocks.codingUnit((area.x + x) << shift, (area.y + y) << shift) & flags) != 0) {
                found |= 1L << i;
            }
        }
        return found;
    }

    private void exemptRingAndLossless() {
        int last = START + area.height * stride;
        for (int at = START + area.width; at < last; at += stride) {
            classes[at] = EXEMPT;
            classes[at + 1] = EXEMPT;
        }
        Arrays.fill(classes, last, end, EXEMPT);
        for (long rest = exemptBlocks; rest != 0; rest &= rest - 1) {
            int i = Long.numberOfTrailingZeros(rest);
            exempt(i % 8 * exemptSize, i / 8 * exemptSize, exemptSize, exemptSize);
        }
    }

    /** Exempts the samples whose neighbour at (dx, dy) lies in a CTU that may not be read. */
    private void exemptTowards(int dx, int dy) {
        int outerX = dx > 0 ? area.width - 1 : 0;
        int outerY = dy > 0 ? area.height - 1 : 0;
        if (dx != 0 && isClosed(dx, 0)) {
            exempt(outerX, dy < 0 ? 1 : 0, 1, area.height - Math.abs(dy));
        }
        if (dy != 0 && isClosed(0, dy)) {
            exempt(dx < 0 ? 1 : 0, outerY, area.width - Math.abs(dx), 1);
        }
        if (dx != 0 && dy != 0 && isClosed(dx, dy)) {
            exempt(outerX, outerY, 1, 1);
        }
    }

    private boolean isClosed(int dx, int dy) {
        return (openNeighbours >> (4 + 3 * dy + dx) & 1) == 0;
    }

    private void exempt(int x, int y, int width, int height) {
        for (int row = y; row < y + height; row++) {
            int at = START + row * stride + x;
            Arrays.fill(classes, at, at + width, EXEMPT);
        }
    }
}

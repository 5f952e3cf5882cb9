package org.mvd265.internal.host.sao;

import java.util.Arrays;
import org.mvd265.api.media.Frame;
import org.mvd265.internal.core.filter.SaoBlock;
import org.mvd265.internal.core.picture.Block;
import org.mvd265.internal.core.picture.Canvas;
import org.mvd265.internal.core.picture.SaoParameters;

/** For one CTB, how many samples each band and each edge category has, and the sum of their errors. */
final class SaoStatistics {
    static final int EDGE_CLASSES = 4;
    static final int OFFSETS = 4;

    private final ErrorKernels kernels;
    private final byte[] source = new byte[SaoBlock.CAPACITY];
    private final short[] deepSource = new short[SaoBlock.CAPACITY];
    private final short[] errors = new short[SaoBlock.CAPACITY];

    /** The bands, then the categories of each edge class; packed as {@link ErrorKernels#sum} returns them. */
    private final long[] bins = new long[SaoBlock.BANDS + EDGE_CLASSES * OFFSETS];

    private final int run;

    SaoStatistics(ErrorKernels kernels, int bitDepth) {
        run = ErrorKernels.RUN >> (bitDepth - 8);
        this.kernels = kernels;
    }

    static int bandBin(int bandPosition, int k) {
        return (bandPosition + k) % SaoBlock.BANDS;
    }

    static int edgeBin(int eoClass, int k) {
        return SaoBlock.BANDS + eoClass * OFFSETS + k;
    }

    void gather(SaoBlock block, Frame original, int cIdx) {
        int stride = original.width() >> Canvas.subsampling(cIdx);
        if (original.bitDepth() == 8) {
            layOut(original.plane(cIdx), stride, block, source);
            kernels.subtract(source, block, errors);
        } else {
            layOut(original.deepPlane(cIdx), stride, block, deepSource);
            kernels.subtract(deepSource, block, errors);
        }
        for (int eoClass = 0; eoClass < EDGE_CLASSES; eoClass++) {
            block.classifyEdges(eoClass);
            for (int k = 0; k < OFFSETS; k++) {
                bins[edgeBin(eoClass, k)] = sum(block, SaoBlock.edgeKey(k));
            }
        }
        gatherBands(block);
    }

    /** Copies the block's area of a plane to an array of the same type. */
    private static <T> void layOut(T plane, int stride, SaoBlock block, T target) {
        Block area = block.area;
        for (int row = 0; row < area.height; row++) {
            int from = (area.y + row) * stride + area.x;
            System.arraycopy(plane, from, target, SaoBlock.START + row * block.stride(), area.width);
        }
    }

    private long sum(SaoBlock block, int key) {
        long sum = 0;
        for (int from = SaoBlock.START; from < block.end(); from += run) {
            sum += kernels.sum(block, errors, key, from, Math.min(from + run, block.end()));
        }
        return sum;
    }

    /** A CTB spans few bands, so this works outwards from one that it has until every sample is counted. */
    private void gatherBands(SaoBlock block) {
        block.classifyBands();
        Arrays.fill(bins, 0, SaoBlock.BANDS, 0);
        int missing = block.area.width * block.area.height;
        int seed = block.band(SaoBlock.START + block.area.height / 2 * block.stride());
        for (int i = 0; missing > 0 && i < 2 * SaoBlock.BANDS; i++) {
            int band = seed + (i % 2 == 0 ? i / 2 : -1 - i / 2);
            if (band >= 0 && band < SaoBlock.BANDS) {
                bins[band] = sum(block, band);
                missing -= count(band);
            }
        }
    }

    int count(int bin) {
        return (int) bins[bin];
    }

    int errorSum(int bin) {
        return (int) (bins[bin] >> 32);
    }

    /** How the squared error changes when a bin gets an offset, clipping aside. */
    int distortionChange(int bin, int offset) {
        return offset * (count(bin) * offset - 2 * errorSum(bin));
    }

    /** How the squared error changes under a CTU's parameters for this component. */
    int distortionChange(SaoParameters sao, int cIdx) {
        int change = 0;
        for (int k = 0; sao.typeIdx[cIdx] != SaoParameters.OFF && k < OFFSETS; k++) {
            boolean band = sao.typeIdx[cIdx] == SaoParameters.BAND;
            int bin = band ? bandBin(sao.bandPosition[cIdx], k) : edgeBin(sao.eoClass[cIdx], k);
            change += distortionChange(bin, sao.offsets[cIdx][k]);
        }
        return change;
    }
}

package org.mvd265.internal.core.dsp;

import jdk.incubator.vector.ShortVector;
import org.mvd265.api.media.Frame;
import org.mvd265.internal.core.jvm.VectorCompiler;
import org.mvd265.internal.core.picture.Canvas;
import org.mvd265.internal.core.picture.Plane;
import org.mvd265.internal.core.picture.Samples;

/**
 * The table of kernels by block width, for samples of one depth. Every such table gives the same results.
 *
 * <p>A family that has a copy for each width is a class, since a call that meets several copies is dearer through an
 * interface.
 */
public final class Dsp {
    /** The width whose kernels serve whole rows. */
    public static final int WIDEST = 64;

    private static final int MIN_VECTOR_BITS = 128;
    private static final int MAX_VECTOR_BITS = 512;

    /** By the number of trailing zeros of the width. */
    private final SampleKernels[] samples = new SampleKernels[7];

    private final MeasureKernels[] measures = new MeasureKernels[7];
    private final FilterKernels[] filters = new FilterKernels[7];

    private final ResidualKernels[] residuals = new ResidualKernels[6];

    public final NetworkKernels network;
    public final BlendKernels blending;

    public final int bitDepth;
    public final int maxSample;

    /** What a squared error of 1 is on the 8-bit scale, on which all costs are. */
    public final double squaredUnit;

    private final int vectorBits;

    /** Uses vectors of up to {@code vectorBits}; 0 gives the scalar kernels. */
    Dsp(int vectorBits, int bitDepth) {
        this.vectorBits = vectorBits;
        this.bitDepth = bitDepth;
        maxSample = Samples.max(bitDepth);
        squaredUnit = 1.0 / (1 << 2 * (bitDepth - 8));
        SampleKernels scalarSamples = new ScalarSampleKernels(bitDepth);
        MeasureKernels scalarMeasures = new ScalarMeasureKernels(bitDepth);
        FilterKernels scalarFilters = new ScalarFilterKernels(bitDepth);
        for (int log2 = 0; log2 < samples.length; log2++) {
            int bits = Math.min(16 << log2, vectorBits);
            samples[log2] = bits < MIN_VECTOR_BITS
                    ? scalarSamples
                    : KernelTemplate.instantiate(SampleKernels.class, "VectorSampleKernels", bits / 16, bitDepth);
            measures[log2] = bits < MIN_VECTOR_BITS
                    ? scalarMeasures
                    : KernelTemplate.instantiate(MeasureKernels.class, "VectorMeasureKernels", bits / 16, bitDepth);
            filters[log2] = bits < MIN_VECTOR_BITS
                    ? scalarFilters
                    : KernelTemplate.instantiate(FilterKernels.class, "VectorFilterKernels", bits / 16, bitDepth);
        }
        if (vectorBits >= MIN_VECTOR_BITS) {
            samples[2] = new NarrowSampleKernels(bitDepth);
            measures[2] = new NarrowMeasureKernels(bitDepth);
        }
        network = vectorBits < MIN_VECTOR_BITS
                ? new ScalarNetworkKernels()
                : KernelTemplate.instantiate(NetworkKernels.class, "VectorNetworkKernels", vectorBits / 32);
        blending = vectorBits < MIN_VECTOR_BITS
                ? new ScalarBlendKernels()
                : KernelTemplate.instantiate(BlendKernels.class, "VectorBlendKernels", vectorBits / 32);
        ResidualKernels scalarResiduals = new ScalarResidualKernels();
        for (int log2 = 0; log2 < residuals.length; log2++) {
            int bits = Math.min(32 << log2, vectorBits);
            residuals[log2] = bits < MIN_VECTOR_BITS
                    ? scalarResiduals
                    : KernelTemplate.instantiate(ResidualKernels.class, "VectorResidualKernels", bits / 32);
        }
    }

    /** For 8 bits. */
    public static Dsp scalar() {
        return new Dsp(0, 8);
    }

    /** For 8 bits, the widest vectors of this processor, or the scalar kernels if {@link #hasVectorApi} is false. */
    public static Dsp vector() {
        return new Dsp(hasVectorApi() ? Math.min(MAX_VECTOR_BITS, Hardware.vectorBits()) : 0, 8);
    }

    /** Whether the module jdk.incubator.vector is loaded, in a JVM that makes it fast. */
    public static boolean hasVectorApi() {
        try {
            return VectorCompiler.obstacle().isEmpty() && Hardware.vectorBits() > 0;
        } catch (LinkageError e) {
            return false;
        }
    }

    /** The same kind of table for samples of 8 or 10 bits. */
    public Dsp at(int depth) {
        return depth == bitDepth ? this : new Dsp(vectorBits, depth);
    }

    /** The kernels for blocks of this width, which is at most 64. */
    public SampleKernels samples(int width) {
        return samples[Integer.numberOfTrailingZeros(width)];
    }

    public MeasureKernels measures(int width) {
        return measures[Integer.numberOfTrailingZeros(width)];
    }

    public FilterKernels filters(int width) {
        return filters[Integer.numberOfTrailingZeros(width)];
    }

    /** The width to work at where spare columns do no harm: the next one that has vector kernels, if any has. */
    public int padded(int width) {
        return samples[3] == samples[0] ? width : (width + 7) & ~7;
    }

    public ResidualKernels residuals(int log2Size) {
        return residuals[log2Size];
    }

    /** Copies the block at (x, y) of a frame's plane to index 0 of the target. */
    public void load(Frame frame, int cIdx, int x, int y, Plane target, int width, int height) {
        int stride = frame.width() >> Canvas.subsampling(cIdx);
        int at = y * stride + x;
        if (frame.bitDepth() == 8) {
            samples(width).widen(frame.plane(cIdx), at, stride, target, width, height);
        } else {
            samples(width).copy(frame.deepPlane(cIdx), at, stride, target, width, height);
        }
    }

    /** Fills a frame's plane from a block as large as it is. */
    public void store(Plane source, int at, Frame frame, int cIdx) {
        store(source, at, frame, cIdx, 0, frame.height() >> Canvas.subsampling(cIdx));
    }

    /** Fills so many of its rows, from {@code top} on. */
    public void store(Plane source, int at, Frame frame, int cIdx, int top, int height) {
        int width = frame.width() >> Canvas.subsampling(cIdx);
        if (frame.bitDepth() == 8) {
            samples(WIDEST).narrow(source.samples, at, source.stride, frame.plane(cIdx), top * width, width, height);
            return;
        }
        for (int y = 0; y < height; y++) {
            System.arraycopy(source.samples, at + y * source.stride, frame.deepPlane(cIdx), (top + y) * width, width);
        }
    }

    /** Rounds a 10-bit frame to an 8-bit one of its size. */
    public void round(Frame deep, Frame rounded) {
        for (int cIdx = 0; cIdx < deep.planeCount(); cIdx++) {
            int width = deep.width() >> Canvas.subsampling(cIdx);
            int height = deep.height() >> Canvas.subsampling(cIdx);
            samples(WIDEST).narrow(deep.deepPlane(cIdx), 0, width, rounded.plane(cIdx), 0, width, height);
        }
    }

    /** The squared error of a picture's block at (x, y), against the same block of a frame of the picture's size. */
    public long sse(Frame frame, int cIdx, Plane plane, int x, int y, int width, int height) {
        int from = y * plane.width + x;
        return frame.bitDepth() == 8
                ? measures(width).sse(frame.plane(cIdx), from, plane.width, plane, plane.index(x, y), width, height)
                : measures(width)
                        .sse(frame.deepPlane(cIdx), from, plane.width, plane, plane.index(x, y), width, height);
    }

    public static void copy(Plane source, int at, Plane target, int to, int width, int height) {
        for (int y = 0; y < height; y++) {
            System.arraycopy(source.samples, at + y * source.stride, target.samples, to + y * target.stride, width);
        }
    }

    public static void transpose(Plane source, int at, Plane target, int to, int size) {
        for (int y = 0; y < size; y++) {
            for (int x = 0; x < size; x++) {
                target.samples[to + y * target.stride + x] = source.samples[at + x * source.stride + y];
            }
        }
    }

    /** Apart, so that the table loads without the Vector API. */
    private static final class Hardware {
        static int vectorBits() {
            return ShortVector.SPECIES_PREFERRED.vectorBitSize();
        }
    }
}

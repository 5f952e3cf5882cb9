package org.mvd265.internal.core.dsp;

import jdk.incubator.vector.ShortVector;
import org.mvd265.internal.core.jvm.VectorCompiler;
import org.mvd265.internal.core.picture.Plane;

/**
 * The table of kernels by block width. Every table gives the same results.
 *
 * <p>A family that has a copy for each width is a class, since a call that meets several copies is dearer through an
 * interface.
 */
public final class Dsp {
    private static final int MIN_VECTOR_BITS = 128;
    private static final int MAX_VECTOR_BITS = 512;

    /** By the number of trailing zeros of the width. */
    private final SampleKernels[] samples = new SampleKernels[7];

    private final MeasureKernels[] measures = new MeasureKernels[7];
    private final FilterKernels[] filters = new FilterKernels[7];

    private final ResidualKernels[] residuals = new ResidualKernels[6];

    public final NetworkKernels network;
    public final BlendKernels blending;

    /** Uses vectors of up to {@code vectorBits}; 0 gives the scalar kernels. */
    Dsp(int vectorBits) {
        SampleKernels scalarSamples = new ScalarSampleKernels();
        MeasureKernels scalarMeasures = new ScalarMeasureKernels();
        FilterKernels scalarFilters = new ScalarFilterKernels();
        for (int log2 = 0; log2 < samples.length; log2++) {
            int bits = Math.min(16 << log2, vectorBits);
            samples[log2] = bits < MIN_VECTOR_BITS
                    ? scalarSamples
                    : KernelTemplate.instantiate(SampleKernels.class, "VectorSampleKernels", bits / 16);
            measures[log2] = bits < MIN_VECTOR_BITS
                    ? scalarMeasures
                    : KernelTemplate.instantiate(MeasureKernels.class, "VectorMeasureKernels", bits / 16);
            filters[log2] = bits < MIN_VECTOR_BITS
                    ? scalarFilters
                    : KernelTemplate.instantiate(FilterKernels.class, "VectorFilterKernels", bits / 16);
        }
        if (vectorBits >= MIN_VECTOR_BITS) {
            samples[2] = new NarrowSampleKernels();
            measures[2] = new NarrowMeasureKernels();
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

    public static Dsp scalar() {
        return new Dsp(0);
    }

    /** The widest vectors of this processor, or the scalar kernels if {@link #hasVectorApi} is false. */
    public static Dsp vector() {
        return new Dsp(hasVectorApi() ? Math.min(MAX_VECTOR_BITS, Hardware.vectorBits()) : 0);
    }

    /** Whether the module jdk.incubator.vector is loaded, in a JVM that makes it fast. */
    public static boolean hasVectorApi() {
        try {
            return VectorCompiler.obstacle().isEmpty() && Hardware.vectorBits() > 0;
        } catch (LinkageError e) {
            return false;
        }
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

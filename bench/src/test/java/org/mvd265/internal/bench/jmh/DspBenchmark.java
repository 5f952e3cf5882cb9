package org.mvd265.internal.bench.jmh;

import java.util.Random;
import java.util.concurrent.TimeUnit;
import org.mvd265.internal.core.dsp.Dsp;
import org.mvd265.internal.core.dsp.FilterKernels;
import org.mvd265.internal.core.dsp.Gradients;
import org.mvd265.internal.core.dsp.MeasureKernels;
import org.mvd265.internal.core.dsp.ResidualKernels;
import org.mvd265.internal.core.dsp.SampleKernels;
import org.mvd265.internal.core.dsp.Taps;
import org.mvd265.internal.core.picture.Plane;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** The host's block kernels. They have no OpenCL form: a block is too little work to send to a device. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
// Compiled as under the launcher.
@Fork(value = 1, jvmArgsAppend = "-XX:CompileCommand=dontinline,org.mvd265.internal.core.dsp.Vector*::*")
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 5, time = 300, timeUnit = TimeUnit.MILLISECONDS)
public class DspBenchmark {
    private static final int CORNER = 64;

    @Param({"8", "32"})
    public int size;

    @Param({"scalar", "vector"})
    public String kind;

    private final Plane a = new Plane(96, 96, 0);
    private final Plane b = new Plane(96, 96, 0);
    private final Plane target = new Plane(64, 64, 0);
    private final Taps quarter = Taps.of(false, 1);
    private final Gradients gradients = new Gradients();
    private final int[] residual = new int[32 * 32];
    private final int[] matrix = new int[32 * 32];
    private final int[] product = new int[32 * 32];
    private SampleKernels samples;
    private MeasureKernels measures;
    private FilterKernels filters;
    private ResidualKernels residuals;

    @Setup
    public void fill() {
        Dsp dsp = kind.equals("vector") ? Dsp.vector() : Dsp.scalar();
        samples = dsp.samples(size);
        measures = dsp.measures(size);
        filters = dsp.filters(size);
        residuals = dsp.residuals(Integer.numberOfTrailingZeros(size));
        Random random = new Random(1);
        for (int i = 0; i < a.samples.length; i++) {
            a.samples[i] = (short) random.nextInt(256);
            b.samples[i] = (short) random.nextInt(256);
        }
        for (int i = 0; i < residual.length; i++) {
            residual[i] = random.nextInt(511) - 255;
            matrix[i] = random.nextInt(181) - 90;
        }
    }

    @Benchmark
    public int sad() {
        return measures.sad(a, 0, b, 3, size, size);
    }

    @Benchmark
    public long sse() {
        return measures.sse(a, 0, b, 3, size, size);
    }

    @Benchmark
    public int satd() {
        return measures.satd(a, 0, b, 3, size, size);
    }

    @Benchmark
    public void correlate() {
        gradients.of(b, b.stride + 1);
        measures.correlate(a, 0, b, 3, gradients, size, size);
    }

    @Benchmark
    public void horizontal() {
        filters.horizontal(a, 3, quarter, target, size, size);
    }

    @Benchmark
    public void vertical() {
        filters.vertical(a, 3, quarter, target, size, size);
    }

    @Benchmark
    public void verticalAgain() {
        filters.verticalAgain(a, 0, quarter, target, size, size);
    }

    @Benchmark
    public void average() {
        samples.average(a, b, target, 0, size, size);
    }

    @Benchmark
    public void angular() {
        samples.angular(a.samples, CORNER, 13, target, 0, size);
    }

    @Benchmark
    public void planar() {
        samples.planar(a.samples, b.samples, CORNER, target, 0, size);
    }

    @Benchmark
    public void subtract() {
        residuals.subtract(a, 0, b, 3, product, size);
    }

    @Benchmark
    public void add() {
        residuals.add(a, 0, residual, target, 0, size, 255);
    }

    @Benchmark
    public void transformPass() {
        residuals.multiply(matrix, residual, product, size, size, 7);
    }

    @Benchmark
    public long quantize() {
        return residuals.quantize(residual, product, size, 26_214, 1 << 19, 21);
    }
}

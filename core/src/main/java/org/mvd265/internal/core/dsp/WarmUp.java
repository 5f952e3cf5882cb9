package org.mvd265.internal.core.dsp;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;
import org.mvd265.internal.core.picture.Plane;

/**
 * Gets the vector kernels compiled by calling them on the smallest blocks that take every branch.
 *
 * <p>Until then they are a thousand times slower, and on real blocks they would also make the Vector API's own slow
 * paths hot enough to be compiled. This pays only with the launcher's flags, which compile a kernel after a few calls.
 */
public final class WarmUp {
    private static final int CALLS = 16;
    private static final int ROWS = 2;
    /** One for each vector width, and more than one vector wide. */
    private static final int[] WIDTHS = {64, 48, 24};

    private static final int MOST_THREADS = 8;
    private static volatile @Nullable Round latest;

    /** The steps for one depth. */
    private record Round(boolean encoding, int bitDepth, AtomicInteger next, CountDownLatch finished) {}

    private final Dsp dsp;
    private final Plane a = new Plane(64, 64, 8);
    private final Plane target = new Plane(64, 64, 8);
    private final int at = a.index(0, 0);
    private final WarpModel model = new WarpModel();
    private final Gradients gradients = new Gradients();
    private final byte[] bytes = new byte[ROWS * 128];
    private final int[] values = new int[32 * 32];
    private final int[] results = new int[32 * 32];

    WarmUp(int bitDepth) {
        dsp = Dsp.vector().at(bitDepth);
        values[0] = 1;
    }

    /** Starts on threads of its own, so that it overlaps the reading of options and headers. */
    public static void start(boolean encoding) {
        start(encoding, 8);
    }

    /** Where a warm-up has started, leaves what remains of it for the kernels of a greater depth. */
    public static synchronized void turnTo(int bitDepth) {
        Round round = latest;
        if (round != null && round.bitDepth < bitDepth) {
            round.next.set(Short.MAX_VALUE);
            start(round.encoding, bitDepth);
        }
    }

    private static void start(boolean encoding, int bitDepth) {
        int threads = Math.max(1, Math.min(MOST_THREADS, Runtime.getRuntime().availableProcessors() / 2));
        CountDownLatch finished = new CountDownLatch(threads);
        AtomicInteger next = new AtomicInteger();
        for (int i = 0; i < threads; i++) {
            Thread thread = new Thread(
                    () -> {
                        try {
                            new WarmUp(bitDepth).run(encoding, next);
                        } finally {
                            finished.countDown();
                        }
                    },
                    "mvd265-warm-up");
            thread.setDaemon(true);
            thread.start();
        }
        latest = new Round(encoding, bitDepth, next, finished);
    }

    /** Waits for a warm-up that has started. Many threads in kernels that are not compiled would hold it up. */
    public static void await() {
        Round round = latest;
        try {
            if (round != null && round.finished.getCount() > 0) {
                round.finished.await();
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    /** Takes steps until none is left. They come as a stream needs them: an intra picture is first. */
    void run(boolean encoding, AtomicInteger next) {
        List<Runnable> steps = new ArrayList<>();
        if (encoding && dsp.bitDepth > 8) {
            repeat(steps, this::takeDeepSource, Dsp.WIDEST);
        }
        repeat(steps, log2Size -> reconstruct(log2Size, encoding), 5, 3, 2);
        repeat(steps, this::predictIntra, 32, 16, 8, 4);
        if (encoding) {
            repeat(steps, this::measure, WIDTHS);
            repeat(steps, this::measureCtu, 64);
        }
        repeat(steps, this::combine, WIDTHS);
        repeat(steps, this::interpolate, WIDTHS);
        repeat(steps, this::average, 12);
        if (dsp.bitDepth == 8) {
            repeat(steps, this::narrow, Dsp.WIDEST);
        }
        for (int step = next.getAndIncrement(); step < steps.size(); step = next.getAndIncrement()) {
            steps.get(step).run();
        }
    }

    private static void repeat(List<Runnable> steps, IntConsumer calls, int... sizes) {
        for (int size : sizes) {
            steps.add(() -> {
                for (int call = 0; call < CALLS; call++) {
                    calls.accept(size);
                }
            });
        }
    }

    private void narrow(int width) {
        dsp.samples(width).narrow(a.samples, at, a.stride, bytes, 0, width + 1, ROWS);
    }

    private void takeDeepSource(int width) {
        narrow(width);
        dsp.samples(width).usedBits(a.samples, 0, width + 1);
        dsp.samples(width).copy(a.samples, at, a.stride, target, width, ROWS);
    }

    private void reconstruct(int log2Size, boolean encoding) {
        ResidualKernels kernels = dsp.residuals(log2Size);
        int size = 1 << log2Size;
        kernels.multiply(values, values, results, size, 2, 1);
        kernels.add(a, at, values, target, at, size, dsp.maxSample);
        if (encoding) {
            kernels.subtract(a, at, a, at, results, size);
            kernels.quantize(values, results, size, 1, 0, 0);
        }
        if (encoding && size >= ResidualKernels.LEAST_MIRRORED_SIZE) {
            kernels.multiplyMirrored(values, values, results, size, 1);
        }
    }

    private void predictIntra(int size) {
        dsp.samples(size).angular(a.samples, at, 2, target, at, size);
        dsp.samples(size).planar(a.samples, a.samples, at, target, at, size);
    }

    private void measure(int width) {
        MeasureKernels kernels = dsp.measures(width);
        kernels.sad(a, at, a, at, width, ROWS);
        kernels.sse(a, at, a, at, width, ROWS);
        kernels.satd(a, at, a, at, width, 4 * ROWS);
        gradients.of(a, at);
        kernels.correlate(a, at, a, at, gradients, width, 2 * Gradients.ROWS);
        if (dsp.bitDepth == 8) {
            kernels.warpError(a, 0, a, 0, model, width, ROWS);
        }
    }

    private void measureCtu(int width) {
        MeasureKernels kernels = dsp.measures(width);
        if (dsp.bitDepth == 8) {
            kernels.sse(bytes, 0, width, a, at, width, ROWS);
            dsp.samples(width).widen(bytes, 0, width, target, width, ROWS);
            kernels.warpSlopes(a, at, model, width, ROWS);
            dsp.blending.blend(values, values, 2, results, 0, 2 * BlendKernels.SPARE);
            dsp.blending.errorChange(values, values, values, 0, 2 * BlendKernels.SPARE);
        }
        dsp.residuals(ResidualKernels.LOG2_ESTIMATE_SIZE).estimate(values, 3, new LevelPrices());
        dsp.network.update(results, values, 3, values, new int[2]);
        dsp.network.output(results, values);
    }

    private void average(int width) {
        dsp.samples(width).average(a, a, target, at, width, ROWS);
        dsp.samples(width).average(a, target, target, at, width, ROWS);
    }

    private void combine(int width) {
        SampleKernels kernels = dsp.samples(width);
        kernels.mean(a, at, a, at, target, at, width, ROWS);
        kernels.lift(a, at, target, at, width, ROWS);
        average(width);
    }

    private void interpolate(int width) {
        for (int fraction = 0; fraction < 4; fraction++) {
            Taps taps = Taps.of(fraction == 0, Math.max(1, fraction));
            dsp.filters(width).horizontal(a, at, taps, target, width, ROWS);
            dsp.filters(width).vertical(a, at, taps, target, width, ROWS);
            dsp.filters(width).verticalAgain(a, at, taps, target, width, ROWS);
        }
    }
}

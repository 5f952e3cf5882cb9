package org.mvd265.internal.host.device;

import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.mvd265.internal.core.analysis.Analyzer;
import org.mvd265.internal.core.analysis.DepthStatistics;
import org.mvd265.internal.core.analysis.DisparitySeed;
import org.mvd265.internal.core.analysis.Homogeneity;
import org.mvd265.internal.core.analysis.MotionNeighbourhood;
import org.mvd265.internal.core.analysis.Pyramid;
import org.mvd265.internal.core.analysis.SearchRange;
import org.mvd265.internal.core.analysis.VectorField;
import org.mvd265.internal.core.memory.Pool;
import org.mvd265.internal.gpu.opencl.DeviceException;

/** Runs on a device until it first fails, then repeats that call and makes all later ones on the CPU. */
final class FallbackAnalyzer implements Analyzer {
    private final Analyzer device;
    private final Analyzer cpu;
    private final Consumer<String> notices;
    private final AtomicBoolean failed = new AtomicBoolean();
    private final Pool.BySize<Kept> pool = new Pool.BySize<>(Kept::new);

    FallbackAnalyzer(Analyzer device, Analyzer cpu, Consumer<String> notices) {
        this.device = device;
        this.cpu = cpu;
        this.notices = notices;
    }

    @Override
    public Pyramid load(byte[] samples, int width, int height) {
        Pyramid.checkPlane(samples, width, height);
        Kept kept = pool.of(width, height).take();
        System.arraycopy(samples, 0, kept.samples, 0, kept.samples.length);
        run(kept::on);
        return kept;
    }

    @Override
    public void search(
            Pyramid current, Pyramid reference, SearchRange range, @Nullable DisparitySeed seed, VectorField result) {
        run(analyzer -> analyzer.search(
                ((Kept) current).on(analyzer),
                ((Kept) reference).on(analyzer),
                range,
                seed == null ? null : new DisparitySeed(((Kept) seed.depth()).on(analyzer), seed.shifts()),
                result));
    }

    @Override
    public void homogeneity(MotionNeighbourhood motion, Homogeneity result) {
        run(analyzer -> analyzer.homogeneity(motion, result));
    }

    @Override
    public void depthStatistics(Pyramid depth, DepthStatistics result) {
        run(analyzer -> analyzer.depthStatistics(((Kept) depth).on(analyzer), result));
    }

    /** A failed device stays open until now, since other threads may have been in it. */
    @Override
    public void close() {
        pool.clear();
        cpu.close();
        device.close();
    }

    private void run(Consumer<Analyzer> call) {
        if (!failed.get()) {
            try {
                call.accept(device);
                return;
            } catch (DeviceException e) {
                if (failed.compareAndSet(false, true)) {
                    notices.accept(e.getMessage() + "; going on with the CPU, which gives the same bytes");
                }
            }
        }
        call.accept(cpu);
    }

    /** Keeps a copy of the plane, because a failed device cannot give it back. */
    private final class Kept implements Pyramid {
        private final int width;
        private final int height;
        private final byte[] samples;
        private @Nullable Pyramid onDevice;
        private @Nullable Pyramid onCpu;

        Kept(int width, int height) {
            this.width = width;
            this.height = height;
            samples = new byte[width * height];
        }

        synchronized Pyramid on(Analyzer analyzer) {
            if (analyzer == cpu) {
                onCpu = onCpu != null ? onCpu : cpu.load(samples, width, height);
                return onCpu;
            }
            onDevice = onDevice != null ? onDevice : device.load(samples, width, height);
            return onDevice;
        }

        @Override
        public int width() {
            return width;
        }

        @Override
        public int height() {
            return height;
        }

        @Override
        public synchronized void release() {
            if (onDevice != null) {
                onDevice.release();
                onDevice = null;
            }
            if (onCpu != null) {
                onCpu.release();
                onCpu = null;
            }
            pool.of(width, height).give(this);
        }
    }
}

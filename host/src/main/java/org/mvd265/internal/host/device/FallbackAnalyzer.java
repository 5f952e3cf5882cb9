package org.mvd265.internal.host.device;

import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import java.util.function.Function;
import org.mvd265.internal.core.analysis.Analyzer;
import org.mvd265.internal.core.analysis.Pyramid;
import org.mvd265.internal.core.analysis.Task;
import org.mvd265.internal.core.proposal.CodedPlane;
import org.mvd265.internal.core.proposal.Reference;
import org.mvd265.internal.gpu.opencl.DeviceException;

/** Runs on a device until it first fails, then repeats that call and makes all later ones on the CPU. */
final class FallbackAnalyzer implements Analyzer {
    private final Analyzer device;
    private final Analyzer cpu;
    private final Consumer<String> notices;
    private final AtomicBoolean failed = new AtomicBoolean();

    FallbackAnalyzer(Analyzer device, Analyzer cpu, Consumer<String> notices) {
        this.device = device;
        this.cpu = cpu;
        this.notices = notices;
    }

    @Override
    public Pyramid load(byte[] samples, int width, int height) {
        Pyramid.checkPlane(samples, width, height);
        Twins<Pyramid> twins = new Twins<>(analyzer -> analyzer.load(samples, width, height), Pyramid::release);
        attempt(twins::on);
        return new Kept(width, height, twins);
    }

    @Override
    public Reference hold(CodedPlane picture) {
        Twins<Reference> twins = new Twins<>(analyzer -> analyzer.hold(picture), Reference::release);
        attempt(twins::on);
        return new Held(twins);
    }

    @Override
    public void run(List<Task> tasks) {
        attempt(analyzer -> {
            Task.Handles handles = new Task.Handles(
                    pyramid -> ((Kept) pyramid).twins.on(analyzer), reference -> ((Held) reference).twins.on(analyzer));
            analyzer.run(tasks.stream().map(task -> task.on(handles)).toList());
        });
    }

    @Override
    public boolean prefersBatches() {
        return !failed.get() && device.prefersBatches();
    }

    /** A failed device stays open until now, since other threads may have been in it. */
    @Override
    public void close() {
        cpu.close();
        device.close();
    }

    private void attempt(Consumer<Analyzer> call) {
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

    /** One picture on the device and on the CPU, each of which is given it when it first needs it. */
    private static final class Twins<T> {
        private final Map<Analyzer, T> handles = new IdentityHashMap<>(2);
        private final Function<Analyzer, T> give;
        private final Consumer<T> takeBack;

        Twins(Function<Analyzer, T> give, Consumer<T> takeBack) {
            this.give = give;
            this.takeBack = takeBack;
        }

        synchronized T on(Analyzer analyzer) {
            return handles.computeIfAbsent(analyzer, give);
        }

        synchronized void release() {
            handles.values().forEach(takeBack);
            handles.clear();
        }
    }

    private record Held(Twins<Reference> twins) implements Reference {
        @Override
        public void release() {
            twins.release();
        }
    }

    private record Kept(int width, int height, Twins<Pyramid> twins) implements Pyramid {
        @Override
        public void release() {
            twins.release();
        }
    }
}

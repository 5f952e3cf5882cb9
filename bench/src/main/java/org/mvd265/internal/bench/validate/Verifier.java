package org.mvd265.internal.bench.validate;

import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import org.mvd265.internal.core.analysis.Analyzer;
import org.mvd265.internal.core.analysis.Analyzers;
import org.mvd265.internal.core.analysis.Task;
import org.mvd265.internal.gpu.opencl.DeviceException;

/** Repeats every task of an encode on the scalar reference, and fails as a device does if the results differ. */
final class Verifier implements WatchedAnalyzer.Watcher {
    private final Analyzer tested;
    private final CaseFolder cases;
    private final Analyzer scalar = Analyzers.scalar();
    private final AtomicInteger calls = new AtomicInteger();

    Verifier(Analyzer tested, CaseFolder cases) {
        this.cases = cases;
        this.tested = tested;
    }

    /** The analyzer to encode with. */
    Analyzer analyzer() {
        return new WatchedAnalyzer(tested, this);
    }

    /** How many tasks have been compared. */
    int calls() {
        return calls.get();
    }

    @Override
    public void finished(Task task, Supplier<KernelCase> input) {
        calls.incrementAndGet();
        compare(input.get(), Output.of(task)).ifPresent(mismatch -> {
            KernelCase small = KernelCheck.shrink(mismatch, cut -> compare(cut, KernelRunner.analyse(tested, cut)));
            throw new DeviceException(cases.save(mismatch, small));
        });
    }

    private Optional<Mismatch> compare(KernelCase input, List<Output> actual) {
        return Output.compare(input, KernelRunner.analyse(scalar, input), actual);
    }
}

package org.mvd265.internal.bench.validate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;
import org.mvd265.internal.core.analysis.Analyzer;
import org.mvd265.internal.core.analysis.Analyzers;
import org.mvd265.internal.core.analysis.DepthStatistics;
import org.mvd265.internal.core.analysis.DisparitySeed;
import org.mvd265.internal.core.analysis.Homogeneity;
import org.mvd265.internal.core.analysis.MotionNeighbourhood;
import org.mvd265.internal.core.analysis.Pyramid;
import org.mvd265.internal.core.analysis.SearchRange;
import org.mvd265.internal.core.analysis.VectorField;
import org.mvd265.internal.gpu.opencl.DeviceException;

/** Repeats every call of an encode on the scalar reference, and fails as a device does if the results differ. */
final class VerifyingAnalyzer implements Analyzer {
    private final Analyzer tested;
    private final CaseFolder cases;
    private final Analyzer scalar = Analyzers.scalar();
    private final AtomicInteger loads = new AtomicInteger();
    private final AtomicInteger calls = new AtomicInteger();

    @SuppressWarnings("ArrayRecordComponent")
    private record Kept(int number, byte[] samples, Pyramid tested) implements Pyramid {
        @Override
        public int width() {
            return tested.width();
        }

        @Override
        public int height() {
            return tested.height();
        }

        @Override
        public void release() {
            tested.release();
        }
    }

    VerifyingAnalyzer(Analyzer tested, CaseFolder cases) {
        this.cases = cases;
        this.tested = tested;
    }

    /** How many calls have been compared. */
    int calls() {
        return calls.get();
    }

    @Override
    public Pyramid load(byte[] samples, int width, int height) {
        Pyramid pyramid = tested.load(samples, width, height);
        return new Kept(loads.getAndIncrement(), Arrays.copyOf(samples, width * height), pyramid);
    }

    @Override
    public void search(
            Pyramid current, Pyramid reference, SearchRange range, @Nullable DisparitySeed seed, VectorField result) {
        Kept from = (Kept) current;
        Kept to = (Kept) reference;
        List<byte[]> planes = new ArrayList<>(List.of(from.samples, to.samples));
        DisparitySeed testedSeed = null;
        if (seed != null) {
            planes.add(((Kept) seed.depth()).samples);
            testedSeed = new DisparitySeed(((Kept) seed.depth()).tested, seed.shifts());
        }
        tested.search(from.tested, to.tested, range, testedSeed, result);
        String picture = "source picture " + from.number + " against " + to.number;
        verify(
                KernelCase.search(picture, result.width, planes, range, seed == null ? new int[0] : seed.shifts()),
                Output.of(result));
    }

    @Override
    public void homogeneity(MotionNeighbourhood motion, Homogeneity result) {
        tested.homogeneity(motion, result);
        verify(KernelCase.homogeneity("the motion of call " + calls.get(), motion), Output.of(result));
    }

    @Override
    public void depthStatistics(Pyramid depth, DepthStatistics result) {
        Kept kept = (Kept) depth;
        tested.depthStatistics(kept.tested, result);
        verify(
                KernelCase.depthStatistics("source picture " + kept.number, result.width, kept.samples),
                Output.of(result));
    }

    @Override
    public void close() {
        scalar.close();
        tested.close();
    }

    private void verify(KernelCase input, List<Output> actual) {
        calls.incrementAndGet();
        compare(input, actual).ifPresent(mismatch -> {
            KernelCase small = KernelCheck.shrink(mismatch, cut -> compare(cut, KernelRunner.analyse(tested, cut)));
            throw new DeviceException(cases.save(mismatch, small));
        });
    }

    private Optional<Mismatch> compare(KernelCase input, List<Output> actual) {
        return Output.compare(input, KernelRunner.analyse(scalar, input), actual);
    }
}

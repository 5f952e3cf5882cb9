package org.mvd265.internal.bench.validate;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mvd265.internal.core.analysis.Analyzer;
import org.mvd265.internal.core.analysis.DisparitySeed;
import org.mvd265.internal.core.analysis.Pyramid;
import org.mvd265.internal.core.analysis.Task;
import org.mvd265.internal.core.proposal.CodedPlane;
import org.mvd265.internal.core.proposal.Reference;

/** Passes all calls on, and shows a watcher each finished task with the means to make a case of it. */
public final class WatchedAnalyzer implements Analyzer {
    private final Analyzer inner;
    private final Watcher watcher;
    private final AtomicInteger loads = new AtomicInteger();

    /** May be called by several threads at once. */
    public interface Watcher {
        /** The supplier is valid until this returns. */
        void finished(Task task, Supplier<KernelCase> input);

        default void loaded() {}

        default void held() {}
    }

    @SuppressWarnings("ArrayRecordComponent")
    private record Kept(int number, byte[] samples, Pyramid inner) implements Pyramid {
        @Override
        public int width() {
            return inner.width();
        }

        @Override
        public int height() {
            return inner.height();
        }

        @Override
        public void release() {
            inner.release();
        }
    }

    private record Held(CodedPlane picture, Reference inner) implements Reference {
        @Override
        public void release() {
            inner.release();
        }
    }

    public WatchedAnalyzer(Analyzer inner, Watcher watcher) {
        this.inner = inner;
        this.watcher = watcher;
    }

    @Override
    public Pyramid load(byte[] samples, int width, int height) {
        Pyramid pyramid = inner.load(samples, width, height);
        watcher.loaded();
        return new Kept(loads.getAndIncrement(), Arrays.copyOf(samples, width * height), pyramid);
    }

    @Override
    public Reference hold(CodedPlane picture) {
        watcher.held();
        return new Held(picture, inner.hold(picture));
    }

    @Override
    public void run(List<Task> tasks) {
        Task.Handles handles =
                new Task.Handles(pyramid -> ((Kept) pyramid).inner, reference -> ((Held) reference).inner);
        inner.run(tasks.stream().map(task -> task.on(handles)).toList());
        tasks.forEach(task -> watcher.finished(task, () -> caseOf(task)));
    }

    @Override
    public boolean prefersBatches() {
        return inner.prefersBatches();
    }

    @Override
    public void close() {
        inner.close();
    }

    private static KernelCase caseOf(Task task) {
        if (task instanceof Task.Search search) {
            DisparitySeed seed = search.seed();
            List<byte[]> planes =
                    planes(Stream.of(search.current(), search.reference(), seed == null ? null : seed.depth()));
            String picture = name(search.current()) + " against " + ((Kept) search.reference()).number;
            return KernelCase.search(
                    picture, task.width(), planes, search.range(), seed == null ? new int[0] : seed.shifts());
        } else if (task instanceof Task.SampleDepth sample) {
            return KernelCase.depthStatistics(name(sample.depth()), task.width(), ((Kept) sample.depth()).samples);
        } else if (task instanceof Task.Estimate estimate) {
            List<byte[]> planes = planes(Stream.concat(
                    Stream.of(estimate.current()), estimate.links().stream().map(Task.Estimate.Link::reference)));
            return KernelCase.lookaheadCosts(
                    name(estimate.current()),
                    task.width(),
                    planes,
                    estimate.links().stream().map(Task.Estimate.Link::vectors).toList());
        } else if (task instanceof Task.FilterTemporally temporalFilter) {
            return TemporalFilterCase.of("a picture of the encode", temporalFilter);
        } else if (task instanceof Task.Propose propose) {
            return ProposalCase.of("a picture of the encode", propose, reference -> ((Held) reference).picture);
        }
        return KernelCase.homogeneity("the motion of a picture", ((Task.MeasureMotion) task).motion());
    }

    private static List<byte[]> planes(Stream<@Nullable Pyramid> pyramids) {
        return pyramids.filter(Objects::nonNull)
                .map(pyramid -> ((Kept) pyramid).samples)
                .toList();
    }

    private static String name(Pyramid pyramid) {
        return "source picture " + ((Kept) pyramid).number;
    }
}

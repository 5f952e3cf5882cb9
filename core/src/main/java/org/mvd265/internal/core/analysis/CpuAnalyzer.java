package org.mvd265.internal.core.analysis;

import java.util.List;
import java.util.function.Consumer;
import org.mvd265.internal.core.dsp.Dsp;
import org.mvd265.internal.core.memory.Pool;
import org.mvd265.internal.core.proposal.CodedPlane;
import org.mvd265.internal.core.proposal.CpuProposer;
import org.mvd265.internal.core.proposal.HeldPlane;
import org.mvd265.internal.core.proposal.Reference;

/** The contract on the calling thread.  */
final class CpuAnalyzer implements Analyzer {

    private final Pool.BySize<CpuPyramid> pyramids = new Pool.BySize<>(this::newPyramid);
    private final Pool.BySize<PyramidSearch> searches;

    private final Pool.BySize<HeldPlane> textures =
            new Pool.BySize<>((width, height) -> newPlane(width, height, false));
    private final Pool.BySize<HeldPlane> depths = new Pool.BySize<>((width, height) -> newPlane(width, height, true));
    private final Pool<CostEstimator> estimators;
    private final Pool.BySize<TemporalFilter> filters;
    private final Pool.BySize<TemporalFilter> deepFilters;
    private final SadKernel kernel;
    private final Dsp dsp;
    private final Pool.BySize<CpuProposer> proposers;

    CpuAnalyzer(SadKernel kernel, Dsp dsp) {
        this.kernel = kernel;
        this.dsp = dsp;
        filters = new Pool.BySize<>((width, height) -> new TemporalFilter(dsp, width, height));
        deepFilters = new Pool.BySize<>((width, height) -> new TemporalFilter(dsp.at(10), width, height));
        estimators = new Pool<>(() -> new CostEstimator(kernel));
        proposers = new Pool.BySize<>((width, height) -> new CpuProposer(dsp, width, height));
        searches = new Pool.BySize<>((width, height) -> new PyramidSearch(width, height, kernel));
    }

    private CpuPyramid newPyramid(int width, int height) {
        return new CpuPyramid(width, height, pyramids.of(width, height));
    }

    @Override
    public Pyramid load(byte[] samples, int width, int height) {
        Pyramid.checkPlane(samples, width, height);
        CpuPyramid pyramid = pyramids.of(width, height).take();
        pyramid.fill(samples);
        return pyramid;
    }

    @Override
    public void run(List<Task> tasks) {
        kernel.prepare();
        for (Task task : tasks) {
            if (task instanceof Task.Search search) {
                with(
                        searches.of(task.width(), task.height()),
                        own -> own.run(
                                (CpuPyramid) search.current(),
                                (CpuPyramid) search.reference(),
                                search.range(),
                                search.seed(),
                                search.result()));
            } else if (task instanceof Task.MeasureMotion measure) {
                HomogeneitySums.measure(measure.motion(), measure.result());
            } else if (task instanceof Task.SampleDepth sample) {
                DepthSampler.measure(((CpuPyramid) sample.depth()).level(0), sample.result());
            } else if (task instanceof Task.Estimate estimate) {
                with(estimators, own -> own.run(estimate));
            } else if (task instanceof Task.FilterTemporally temporalFilter) {
                Pool.BySize<TemporalFilter> fitting = temporalFilter.current().bitDepth() == 8 ? filters : deepFilters;
                with(fitting.of(task.width(), task.height()), own -> own.run(temporalFilter));
            } else if (task instanceof Task.Propose propose) {
                with(proposers.of(task.width(), task.height()), own -> own.propose(propose.search(), propose.result()));
            }
        }
    }

    private static <T> void with(Pool<T> pool, Consumer<T> work) {
        T scratch = pool.take();
        work.accept(scratch);
        pool.give(scratch);
    }

    @Override
    public boolean prefersBatches() {
        return false;
    }

    @Override
    public Reference hold(CodedPlane picture) {
        HeldPlane plane = (picture.depth ? depths : textures)
                .of(picture.width, picture.height)
                .take();
        plane.fill(picture, dsp);
        return plane;
    }

    private HeldPlane newPlane(int width, int height, boolean depth) {
        return new HeldPlane(width, height, depth, (depth ? depths : textures).of(width, height));
    }

    @Override
    public void close() {
        textures.clear();
        depths.clear();
        proposers.clear();
        filters.clear();
        deepFilters.clear();
        pyramids.clear();
        searches.clear();
    }
}

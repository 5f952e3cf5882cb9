package org.mvd265.internal.bench.validate;

import java.nio.IntBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.mvd265.api.media.Camera;
import org.mvd265.api.media.Frame;
import org.mvd265.internal.core.analysis.Analyzer;
import org.mvd265.internal.core.analysis.DepthStatistics;
import org.mvd265.internal.core.analysis.DisparitySeed;
import org.mvd265.internal.core.analysis.Homogeneity;
import org.mvd265.internal.core.analysis.LookaheadCosts;
import org.mvd265.internal.core.analysis.MotionNeighbourhood;
import org.mvd265.internal.core.analysis.MotionNeighbourhood.Field;
import org.mvd265.internal.core.analysis.Pyramid;
import org.mvd265.internal.core.analysis.SearchRange;
import org.mvd265.internal.core.analysis.Task;
import org.mvd265.internal.core.field.VectorField;
import org.mvd265.internal.core.proposal.Reference;
import org.mvd265.internal.core.roi.BaseMapping;
import org.mvd265.internal.core.roi.GaussianBank;
import org.mvd265.internal.core.roi.RoiJob;
import org.mvd265.internal.core.roi.RoiKernels;
import org.mvd265.internal.core.roi.RoiPicture;

/** Makes the call that a case describes. */
public final class KernelRunner {
    private KernelRunner() {}

    /** For every kernel but the ROI filter. */
    static List<Output> analyse(Analyzer analyzer, KernelCase input) {
        return Output.of(run(analyzer, input));
    }

    /** Returns the finished task. For every kernel but the ROI filter. */
    public static Task run(Analyzer analyzer, KernelCase input) {
        boolean coded = input.kernel() == KernelKind.PROPOSAL;
        List<Reference> held =
                coded ? ProposalCase.planes(input).stream().map(analyzer::hold).toList() : List.of();
        List<Pyramid> planes = coded || input.kernel().isTemporalFilter()
                ? List.of()
                : input.planes().stream()
                        .map(plane -> analyzer.load(plane, input.width(), input.height()))
                        .toList();
        Task task =
                switch (input.kernel()) {
                    case SEARCH -> search(input, planes);
                    case HOMOGENEITY -> homogeneity(input);
                    case DEPTH_STATISTICS ->
                        new Task.SampleDepth(planes.get(0), new DepthStatistics(input.width(), input.height()));
                    case LOOKAHEAD_COSTS -> estimate(input, planes);
                    case TEMPORAL_FILTER, DEEP_TEMPORAL_FILTER -> TemporalFilterCase.task(input);
                    case PROPOSAL -> ProposalCase.task(input, held);
                    case ROI_FILTER, ROI_CALL -> throw new IllegalArgumentException("an analyzer has no ROI filter");
                };
        analyzer.run(task);
        planes.forEach(Pyramid::release);
        held.forEach(Reference::release);
        return task;
    }

    private static Task search(KernelCase input, List<Pyramid> planes) {
        int[] parameters = input.parameters();
        DisparitySeed seed = planes.size() < 3
                ? null
                : new DisparitySeed(planes.get(2), Arrays.copyOfRange(parameters, 2, parameters.length));
        return new Task.Search(
                planes.get(0),
                planes.get(1),
                new SearchRange(parameters[0], parameters[1]),
                seed,
                new VectorField(input.width(), input.height()));
    }

    private static Task estimate(KernelCase input, List<Pyramid> planes) {
        IntBuffer parameters = IntBuffer.wrap(input.parameters());
        List<Task.Estimate.Link> links = new ArrayList<>();
        for (Pyramid reference : planes.subList(1, planes.size())) {
            VectorField field = new VectorField(input.width(), input.height());
            parameters.get(field.vectors);
            links.add(new Task.Estimate.Link(reference, field));
        }
        return new Task.Estimate(planes.get(0), links, new LookaheadCosts(input.width(), input.height()));
    }

    private static Task homogeneity(KernelCase input) {
        Field own = field(input, 0);
        if (own == null) {
            throw new IllegalArgumentException("a case of homogeneity lacks the picture's own motion");
        }
        return new Task.MeasureMotion(
                new MotionNeighbourhood(own, field(input, 1), field(input, 2)),
                new Homogeneity(input.width(), input.height()));
    }

    private static @Nullable Field field(KernelCase input, int place) {
        VectorField field = new VectorField(input.width(), input.height());
        int first = place * (1 + field.vectors.length);
        System.arraycopy(input.parameters(), first + 1, field.vectors, 0, field.vectors.length);
        return input.parameters()[first] == 0 ? null : new Field(field, input.parameters()[first]);
    }

    /** For the ROI filter. */
    static List<Output> filter(RoiKernels kernels, KernelCase input) {
        return input.kernel() == KernelKind.ROI_CALL ? RoiCall.run(kernels, input) : filterTwice(kernels, input);
    }

    /** Filters the picture, then a changed one that reuses its background. */
    private static List<Output> filterTwice(RoiKernels kernels, KernelCase input) {
        Frame texture = Frame.texture(input.width(), input.height());
        RoiCall.fill(texture, input, 0);
        Frame depth = RoiCall.depth(input, 2);
        int samples = input.width() * input.height();
        List<Output> outputs = new ArrayList<>(List.of(Output.histogram(kernels.histogram(depth))));
        Frame aligned = Frame.depth(input.width(), input.height());
        kernels.align(
                depth, texture, new BaseMapping(new Camera(16, 1, 8, 1, 20), new Camera(16, 0, 0, 2, 10)), aligned);
        outputs.add(Output.alignedDepth(aligned));
        RoiPicture previous = null;
        for (int frame = 0; frame < 2; frame++) {
            RoiPicture result = new RoiPicture(input.width(), input.height());
            GaussianBank bank = new GaussianBank(1 + frame);
            kernels.filter(
                    new RoiJob(texture, depth, input.parameters()[0], input.parameters()[1] != 0, bank, previous),
                    result);
            outputs.addAll(Output.of(result));
            previous = result;
            System.arraycopy(texture.plane(0), 1, texture.plane(0), 0, samples - 1);
        }
        return outputs;
    }
}

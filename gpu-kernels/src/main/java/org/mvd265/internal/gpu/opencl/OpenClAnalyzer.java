package org.mvd265.internal.gpu.opencl;

import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.mvd265.internal.core.analysis.Analyzer;
import org.mvd265.internal.core.analysis.Pyramid;
import org.mvd265.internal.core.analysis.Task;
import org.mvd265.internal.core.memory.Pool;
import org.mvd265.internal.core.proposal.CodedPlane;
import org.mvd265.internal.core.proposal.Reference;

/**
 * The contract on one OpenCL device. Any failure of the device is a {@link DeviceException}: there is no fallback.
 *
 * <p>One picture fills no large GPU, so each search and each temporal filter that is under way has a queue of its own.
 * Their kernels then run side by side, and beside the transfers of the others.
 */
public final class OpenClAnalyzer implements Analyzer {
    private final Context context;

    /** By width and height. */
    private final Map<List<Integer>, AnalysisQueue> analyses = new ConcurrentHashMap<>();

    private final Pool.BySize<ProposalQueue> searches;
    private final References references;
    private final Pool<TemporalFilterQueue> filters;

    /** Builds the analysis's kernels, or takes them from the cache. The others follow when they are first needed. */
    public OpenClAnalyzer(Device device, DeviceOptions options) {
        device.obstacle().ifPresent(reason -> {
            throw new DeviceException(device + " cannot be used: " + reason);
        });
        context = new Context(device, options, Program.ANALYSIS);
        searches = new Pool.BySize<>((width, height) -> new ProposalQueue(context, width, height));
        references = new References(context);
        filters = new Pool<>(() -> new TemporalFilterQueue(context));
    }

    /** Builds the kernels of a program now. */
    public void build(Program program) {
        context.build(program);
    }

    /** The samples that the device holds of a reference, in each phase. */
    public static int heldSamples(int width, int height) {
        return References.samples(width, height);
    }

    @Override
    public Pyramid load(byte[] samples, int width, int height) {
        Pyramid.checkPlane(samples, width, height);
        return context.call(() -> analysis(width, height).load(samples));
    }

    @Override
    public Reference hold(CodedPlane picture) {
        context.build(Program.PROPOSAL);
        return context.call(() -> {
            References.Held held = references.take(picture);
            return searches.of(picture.width, picture.height).use(queue -> queue.hold(picture, held));
        });
    }

    @Override
    public void run(List<Task> tasks) {
        for (Task task : tasks) {
            if (task instanceof Task.Propose propose) {
                context.build(Program.PROPOSAL);
                context.call(() -> searches.of(task.width(), task.height()).use(queue -> queue.search(propose)))
                        .fill(List.of(task));
            } else if (task instanceof Task.FilterTemporally temporalFilter) {
                context.build(Program.TEMPORAL_FILTER);
                context.call(() -> filters.use(queue -> queue.filter(temporalFilter)))
                        .fill(List.of(task));
            }
        }
        for (List<Task> batch : AnalysisQueue.batches(tasks, context.allocationLimit)) {
            Task first = batch.get(0);
            context.call(() ->
                            analysis(first.width(), first.height()).start(batch).await())
                    .fill(batch);
        }
    }

    @Override
    public boolean prefersBatches() {
        return true;
    }

    @Override
    public void close() {
        analyses.clear();
        searches.clear();
        context.close();
    }

    private AnalysisQueue analysis(int width, int height) {
        return analyses.computeIfAbsent(List.of(width, height), size -> new AnalysisQueue(context, width, height));
    }
}

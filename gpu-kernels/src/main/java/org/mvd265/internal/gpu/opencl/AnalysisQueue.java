package org.mvd265.internal.gpu.opencl;

import java.nio.IntBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jocl.cl_mem;
import org.jspecify.annotations.Nullable;
import org.mvd265.internal.core.analysis.DepthStatistics;
import org.mvd265.internal.core.analysis.DisparitySeed;
import org.mvd265.internal.core.analysis.MotionNeighbourhood;
import org.mvd265.internal.core.analysis.Pyramid;
import org.mvd265.internal.core.analysis.SearchRange;
import org.mvd265.internal.core.analysis.Task;
import org.mvd265.internal.core.field.Tile;

/** The launches that analyse source pictures of one size. Each serves a batch of tasks of one kind. */
final class AnalysisQueue {
    private static final int TOP = Pyramid.LEVELS - 1;

    /** The size of the kernel's struct Search. */
    private static final int SEARCH_INTS = 3 + 4 * Pyramid.LEVELS + DisparitySeed.DEPTH_VALUES;

    private static final List<Class<? extends Task>> KINDS =
            List.of(Task.Search.class, Task.SampleDepth.class, Task.MeasureMotion.class, Task.Estimate.class);

    /** About 16,000 tiles, which fill any GPU. More would only take pinned memory. */
    private static final long BATCH_BYTES = 16 << 20;

    private static final int TABLE_INTS = 2 * DepthStatistics.SIZES * DisparitySeed.DEPTH_VALUES;

    private final int width;
    private final int height;
    private final int tiles;
    private final Queue queue;
    private final Pyramids pyramids;
    private final Buffer input;

    /** The vectors that searches find on each level, with their SADs. The first takes all other results too. */
    private final Buffer[] outputs = new Buffer[Pyramid.LEVELS];

    private final Kernel search;
    private final Kernel homogeneity;
    private final Kernel depthSamples;
    private final Kernel depthHistograms;
    private final Kernel lookaheadCosts;

    AnalysisQueue(Context context, int width, int height) {
        this.width = width;
        this.height = height;
        queue = new Queue(context);
        pyramids = new Pyramids(context, queue, width, height);
        tiles = pyramids.tiles(0);
        input = new Buffer(context);
        Arrays.setAll(outputs, level -> new Buffer(context));
        search = context.kernel(Program.ANALYSIS, "search");
        homogeneity = context.kernel(Program.ANALYSIS, "homogeneity");
        depthSamples = context.kernel(Program.ANALYSIS, "depth_samples");
        depthHistograms = context.kernel(Program.ANALYSIS, "depth_histograms");
        lookaheadCosts = context.kernel(Program.ANALYSIS, "lookahead_costs");
    }

    synchronized Pyramid load(byte[] samples) {
        return pyramids.load(samples);
    }

    /** The tasks that are this class's, in batches of one kind whose buffers stay within a limit. */
    static List<List<Task>> batches(List<Task> tasks, long allocationLimit) {
        List<List<Task>> batches = new ArrayList<>();
        for (Class<? extends Task> kind : KINDS) {
            List<Task> alike = tasks.stream().filter(kind::isInstance).toList();
            for (int first = 0, count; first < alike.size(); first += count) {
                long fitting = Math.min(BATCH_BYTES, allocationLimit) / bufferBytes(alike.get(first));
                count = (int) Math.max(1, Math.min(alike.size() - first, fitting));
                batches.add(alike.subList(first, first + count));
            }
        }
        return batches;
    }

    /** No task of these kinds has more input or output than three fields of vectors, and a table or two. */
    private static long bufferBytes(Task task) {
        return Integer.BYTES * (3L * Tile.BLOCKS * Tile.count(task.width()) * Tile.count(task.height()) + TABLE_INTS);
    }

    /** Starts one of the {@link #batches}. */
    synchronized Queue.Receipt start(List<Task> batch) {
        Task first = batch.get(0);
        long bytes = (long) Integer.BYTES
                * batch.size()
                * first.results().stream().mapToInt(values -> values.length).sum();
        cl_mem output = outputs[0].of(bytes);
        if (first instanceof Task.Search) {
            search(as(Task.Search.class, batch), output);
        } else if (first instanceof Task.SampleDepth) {
            sampleDepth(as(Task.SampleDepth.class, batch), output);
        } else if (first instanceof Task.MeasureMotion) {
            measureMotion(as(Task.MeasureMotion.class, batch), output);
        } else {
            estimate(as(Task.Estimate.class, batch), output);
        }
        return queue.fetch(output, bytes);
    }

    private static <T> List<T> as(Class<T> kind, List<Task> batch) {
        return batch.stream().map(kind::cast).toList();
    }

    private void search(List<Task.Search> tasks, cl_mem output) {
        pyramids.build();
        cl_mem searches = queue.sendInts(
                input, (long) SEARCH_INTS * tasks.size(), ints -> tasks.forEach(task -> write(task, ints)));
        // The top level reads no coarser field, but not every driver takes a null buffer.
        cl_mem coarser = searches;
        for (int level = TOP; level >= 0; level--) {
            int groups = tasks.size() * pyramids.tiles(level);
            cl_mem fields = level == 0 ? output : outputs[level].of(2L * Integer.BYTES * Tile.BLOCKS * groups);
            pyramids.giveTo(search).put(searches).put(level, pyramids.levelStart(level));
            search.put(pyramids.width(level), pyramids.height(level));
            search.put(coarser).put(pyramids.width(level + 1), pyramids.height(level + 1));
            queue.launch(search.put(fields), groups);
            coarser = fields;
        }
    }

    private static void write(Task.Search task, IntBuffer ints) {
        DisparitySeed seed = task.seed();
        ints.put(Pyramids.start(task.current())).put(Pyramids.start(task.reference()));
        ints.put(seed == null ? -1 : Pyramids.start(seed.depth()));
        SearchRange range = task.range();
        for (int level = 0; level <= TOP; level++) {
            ints.put(range.limitX(level))
                    .put(range.limitY(level))
                    .put(range.windowX(level))
                    .put(range.windowY(level));
        }
        putOrSkip(ints, seed == null ? null : seed.shifts(), DisparitySeed.DEPTH_VALUES);
    }

    private void sampleDepth(List<Task.SampleDepth> tasks, cl_mem output) {
        pyramids.build();
        cl_mem starts = queue.sendInts(
                input, tasks.size(), ints -> tasks.forEach(task -> ints.put(Pyramids.start(task.depth()))));
        queue.launch(
                pyramids.giveTo(depthSamples).put(starts).put(width, height).put(output), tasks.size() * tiles);
        queue.launch(depthHistograms.arguments().put(output).put(width, height), tasks.size() * DepthStatistics.SIZES);
    }

    private void measureMotion(List<Task.MeasureMotion> tasks, cl_mem output) {
        cl_mem fields = queue.sendInts(input, 3L * (1 + Tile.BLOCKS * tiles) * tasks.size(), ints -> {
            for (Task.MeasureMotion task : tasks) {
                write(task.motion().current(), ints);
                write(task.motion().temporal(), ints);
                write(task.motion().interView(), ints);
            }
        });
        queue.launch(homogeneity.arguments().put(fields).put(width, height).put(output), tasks.size() * tiles);
    }

    private void write(MotionNeighbourhood.@Nullable Field field, IntBuffer ints) {
        ints.put(field == null ? 0 : field.distance());
        putOrSkip(ints, field == null ? null : field.vectors().vectors, Tile.BLOCKS * tiles);
    }

    private void estimate(List<Task.Estimate> tasks, cl_mem output) {
        pyramids.build();
        cl_mem requests = queue.sendInts(
                input, (3 + 2L * 16 * tiles) * tasks.size(), ints -> tasks.forEach(task -> write(task, ints)));
        queue.launch(
                pyramids.giveTo(lookaheadCosts).put(requests).put(width, height).put(output), tasks.size() * tiles);
    }

    private void write(Task.Estimate task, IntBuffer ints) {
        List<Task.Estimate.Link> links = task.links();
        ints.put(Pyramids.start(task.current()));
        for (int i = 0; i < 2; i++) {
            ints.put(i < links.size() ? Pyramids.start(links.get(i).reference()) : -1);
        }
        for (Task.Estimate.Link link : links) {
            for (int tile = 0; tile < tiles; tile++) {
                ints.put(link.vectors().vectors, tile * Tile.BLOCKS + Tile.FIRST_16, 16);
            }
        }
        putOrSkip(ints, null, (2 - links.size()) * 16 * tiles);
    }

    /** The kernels do not read what is missing. */
    private static void putOrSkip(IntBuffer ints, int @Nullable [] values, int count) {
        if (values == null) {
            ints.position(ints.position() + count);
        } else {
            ints.put(values);
        }
    }
}

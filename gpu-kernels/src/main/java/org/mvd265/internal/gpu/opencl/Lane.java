package org.mvd265.internal.gpu.opencl;

import org.jocl.cl_mem;
import org.jspecify.annotations.Nullable;
import org.mvd265.internal.core.analysis.DepthStatistics;
import org.mvd265.internal.core.analysis.DisparitySeed;
import org.mvd265.internal.core.analysis.Homogeneity;
import org.mvd265.internal.core.analysis.MotionNeighbourhood;
import org.mvd265.internal.core.analysis.MotionNeighbourhood.Field;
import org.mvd265.internal.core.analysis.Pyramid;
import org.mvd265.internal.core.analysis.SearchRange;
import org.mvd265.internal.core.analysis.Tile;
import org.mvd265.internal.core.analysis.VectorField;

/**
 * The launches that make up each call, with a queue, kernels and scratch of their own. Each calling thread has a lane,
 * so one thread's transfers overlap another's kernels.
 */
final class Lane {
    /** Keeps each launch short for a display watchdog, whatever the picture's size. */
    private static final int TILES_PER_LAUNCH = 512;

    private static final int TOP = Pyramid.LEVELS - 1;
    private static final int COARSER_PROPOSALS = 36;
    private static final int SEED_PROPOSALS = 16;

    private final int width;
    private final int height;
    private final Queue queue;
    private final cl_mem input;
    private final cl_mem output;

    /** The vectors that a search finds on each level, followed by their SADs. */
    private final cl_mem[] fields = new cl_mem[Pyramid.LEVELS];

    private final Kernel pad;
    private final Kernel halve;
    private final Kernel search;
    private final Kernel homogeneity;
    private final Kernel depthSamples;
    private final Kernel depthHistograms;

    Lane(Context context, int width, int height) {
        this.width = width;
        this.height = height;
        int mostInts = 3 * tiles(0) * Tile.BLOCKS + 2 * DepthStatistics.SIZES * DepthStatistics.BINS;
        int mostBytes = Math.max(width * height, Integer.BYTES * mostInts);
        queue = new Queue(context, mostBytes);
        input = context.buffer(mostBytes);
        output = context.buffer((long) Integer.BYTES * mostInts);
        for (int level = 0; level <= TOP; level++) {
            fields[level] = level == 0 ? output : context.buffer(2L * Integer.BYTES * Tile.BLOCKS * tiles(level));
        }
        pad = context.kernel("pad");
        halve = context.kernel("halve");
        search = context.kernel("search");
        homogeneity = context.kernel("homogeneity");
        depthSamples = context.kernel("depth_samples");
        depthHistograms = context.kernel("depth_histograms");
    }

    void load(byte[] samples, DevicePyramid pyramid) {
        queue.bytes.put(0, samples, 0, width * height);
        queue.write(input, (long) width * height);
        queue.launch(pad.arguments().put(input).put(pyramid.levels[0]).put(width, height), height);
        for (int level = 1; level <= TOP; level++) {
            halve.arguments().put(pyramid.levels[level - 1]).put(width(level - 1), height(level - 1));
            queue.launch(halve.put(pyramid.levels[level]).put(width(level), height(level)), height(level));
        }
        // Other lanes may read the pyramid as soon as this returns.
        queue.finish();
    }

    void search(
            DevicePyramid current,
            DevicePyramid reference,
            SearchRange range,
            @Nullable DisparitySeed seed,
            VectorField result) {
        if (seed != null) {
            queue.ints.put(0, seed.shifts());
            queue.write(input, Integer.BYTES * DisparitySeed.DEPTH_VALUES);
        }
        // Buffers that a launch does not read are still passed, since not every driver takes a null one.
        cl_mem depth = (seed == null ? current : (DevicePyramid) seed.depth()).levels[0];
        for (int level = TOP; level >= 0; level--) {
            int seeds = level == 0 && seed != null ? SEED_PROPOSALS : 0;
            for (int first = 0; first < tiles(level); first += TILES_PER_LAUNCH) {
                search.arguments().put(current.levels[level]).put(reference.levels[level]);
                search.put(width(level), height(level)).put(range.limitX(level), range.limitY(level));
                search.put(range.windowX(level), range.windowY(level));
                search.put(level == TOP ? input : fields[level + 1]).put(width(level + 1), height(level + 1));
                search.put(depth).put(input).put(level == TOP ? 0 : COARSER_PROPOSALS + seeds);
                search.put(level == 0 ? Tile.BLOCKS - Tile.FIRST_16 : Tile.BLOCKS);
                queue.launch(search.put(fields[level]).put(first), Math.min(TILES_PER_LAUNCH, tiles(level) - first));
            }
        }
        fetch(result.vectors, result.sads);
    }

    void homogeneity(MotionNeighbourhood motion, Homogeneity result) {
        int own = stage(0, motion.current());
        int temporal = stage(1, motion.temporal());
        int interView = stage(2, motion.interView());
        queue.write(input, 3L * Integer.BYTES * Tile.BLOCKS * tiles(0));
        homogeneity.arguments().put(input).put(own).put(temporal, interView);
        queue.launch(homogeneity.put(width, height).put(output), tiles(0));
        queue.read(output, (long) Integer.BYTES * result.values.length);
        queue.ints.get(0, result.values);
    }

    void depthStatistics(DevicePyramid depth, DepthStatistics result) {
        queue.launch(
                depthSamples.arguments().put(depth.levels[0]).put(width, height).put(output), tiles(0));
        queue.launch(depthHistograms.arguments().put(output).put(width, height), DepthStatistics.SIZES);
        fetch(result.values, result.histograms);
    }

    /** Returns the field's distance, or 0 if it is missing. */
    private int stage(int place, @Nullable Field field) {
        if (field == null) {
            return 0;
        }
        int[] vectors = field.vectors().vectors;
        queue.ints.put(place * vectors.length, vectors);
        return field.distance();
    }

    private void fetch(int[] first, int[] second) {
        queue.read(output, (long) Integer.BYTES * (first.length + second.length));
        queue.ints.get(0, first).get(first.length, second);
    }

    private int width(int level) {
        return Pyramid.levelSize(width, level);
    }

    private int height(int level) {
        return Pyramid.levelSize(height, level);
    }

    private int tiles(int level) {
        return Tile.count(width(level)) * Tile.count(height(level));
    }
}

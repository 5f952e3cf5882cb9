package org.mvd265.internal.gpu.opencl;

import java.nio.IntBuffer;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jocl.cl_mem;
import org.jspecify.annotations.Nullable;
import org.mvd265.internal.core.analysis.Task;
import org.mvd265.internal.core.depth.WedgeletSums;
import org.mvd265.internal.core.field.Tile;
import org.mvd265.internal.core.field.VectorField;
import org.mvd265.internal.core.proposal.CodedPlane;
import org.mvd265.internal.core.proposal.PictureSearch;
import org.mvd265.internal.core.proposal.Proposal;
import org.mvd265.internal.core.proposal.Reference;
import org.mvd265.internal.gpu.opencl.References.Held;

/** The launches that search a picture of one size against reconstructed references, for one thread at a time. */
final class ProposalQueue {
    /** The side of the patches that the kernel interpolate takes. */
    private static final int PATCH = 32;

    // The sizes of the kernels' structs.
    private static final int REQUEST_INTS = 12 + 4 * PictureSearch.MAX_TARGETS;
    private static final int MOTION_INTS = 3;
    private static final int SQUARE_INTS = 3 * (MOTION_INTS + 2) + PictureSearch.MAX_TARGETS + 2;

    private final Context context;
    private final int width;
    private final int height;
    private final int tiles;
    private final Queue queue;
    private final Map<String, Kernel> kernels = new HashMap<>();

    private final cl_mem input;
    private final cl_mem slopes;
    private final cl_mem squares;
    private final cl_mem cuts;
    private final cl_mem proposal;

    /** The motion of each 8x8 block after the last pass. */
    private final cl_mem field;

    ProposalQueue(Context context, int width, int height) {
        this.context = context;
        this.width = width;
        this.height = height;
        tiles = Tile.count(width) * Tile.count(height);
        queue = new Queue(context);
        input = ints(requestInts(PictureSearch.MAX_TARGETS) + width * height / 4);
        slopes = ints(width * height);
        squares = ints(SQUARE_INTS * Tile.BLOCKS * tiles);
        proposal = ints(Proposal.FIELDS * Tile.BLOCKS * tiles);
        field = ints(MOTION_INTS * (width >> 3) * (height >> 3));
        short[] small = WedgeletSums.cuts(3);
        short[] large = WedgeletSums.cuts(4);
        cuts = ints((small.length + large.length) / 2);
        queue.send(cuts, 0, (long) Short.BYTES * (small.length + large.length), bytes -> bytes.asShortBuffer()
                .put(small)
                .put(large));
    }

    /** Returns when any queue may read the reference. */
    Reference hold(CodedPlane picture, Held held) {
        send(ints -> ints.put(picture.motion), picture.motion.length, picture.samples);
        int patches = (width + 2 * References.BORDER + PATCH - 1)
                / PATCH
                * ((height + 2 * References.BORDER + PATCH - 1) / PATCH);
        queue.launch(
                kernel("interpolate")
                        .put(input)
                        .put(width, height)
                        .put(held.phases)
                        .put(held.memory),
                patches);
        queue.finish();
        return held;
    }

    /** Returns when the result has arrived. */
    Queue.Receipt search(Task.Propose task) {
        PictureSearch search = task.search();
        send(ints -> write(search, ints), requestInts(search.targets().size()), search.source());
        PictureSearch.Warp warp = search.prices().warp();
        if (warp != null) {
            queue.launch(
                    kernel("warp_slopes")
                            .put(memory(warp.texture()))
                            .put(width, height)
                            .put(warp.nearLevels())
                            .put(slopes),
                    height);
        }
        queue.launch(kernel("refine_vectors", search).put(squares), tiles);
        for (int pass = 0; pass < search.passes(); pass++) {
            queue.launch(kernel("publish_motion", search).put(squares).put(field), tiles);
            queue.launch(kernel("merge_neighbours", search).put(squares).put(field), tiles);
        }
        price(search);
        return queue.fetch(proposal, (long) Integer.BYTES * task.result().values.length)
                .await();
    }

    /** Most of these have a work-group for each size of square in each CTU. */
    private void price(PictureSearch search) {
        queue.launch(kernel("price_inter", search).put(squares).put(proposal), 4 * tiles);
        if (!search.targets().isEmpty()) {
            queue.launch(kernel("price_halves", search).put(squares).put(proposal), 3 * tiles);
        }
        queue.launch(kernel("price_intra", search).put(proposal), 3 * tiles);
        if (search.reach().wedgelets()) {
            queue.launch(kernel("rank_wedgelets", search).put(cuts).put(proposal), 3 * tiles);
        }
        queue.launch(kernel("price_quadtree", search).put(squares).put(proposal), tiles);
    }

    private void send(Consumer<IntBuffer> header, int count, byte[] samples) {
        queue.send(input, 0, (long) Integer.BYTES * count + (long) width * height, bytes -> {
            header.accept(bytes.asIntBuffer());
            bytes.put(Integer.BYTES * count, samples, 0, width * height);
        });
    }

    private int requestInts(int targets) {
        return REQUEST_INTS + tiles * (PictureSearch.Prices.INTS + targets * Tile.BLOCKS);
    }

    /** The kernels' struct Request, the prices, and each target's start vectors. */
    private void write(PictureSearch search, IntBuffer ints) {
        List<PictureSearch.Target> targets = search.targets();
        ints.put(targets.size()).put(search.lists()[0].length).put(search.lists()[1].length);
        Stream.of(
                        search.lists()[0],
                        search.lists()[1],
                        targets.stream()
                                .mapToInt(PictureSearch.Target::distance)
                                .toArray(),
                        targets.stream()
                                .mapToInt(PictureSearch.Target::startDistance)
                                .toArray())
                .forEach(values -> ints.put(Arrays.copyOf(values, PictureSearch.MAX_TARGETS)));
        PictureSearch.Guides guides = search.guides();
        ints.put(flag(guides.collocated() != null)).put(flag(guides.inherited() != null));
        ints.put(guides.log2SubPbSize()).put(flag(guides.limited()));
        PictureSearch.Warp warp = search.prices().warp();
        ints.put(warp == null ? new int[3] : new int[] {1, warp.nearLevels(), warp.floor()});
        ints.put(flag(search.reach().depth())).put(flag(search.reach().thorough()));
        ints.put(search.prices().perCtu());
        for (PictureSearch.Target target : targets) {
            VectorField starts = target.starts();
            ints.put(starts == null ? new int[tiles * Tile.BLOCKS] : starts.vectors);
        }
    }

    private static int flag(boolean value) {
        return value ? 1 : 0;
    }

    private Kernel kernel(String name) {
        return kernels.computeIfAbsent(name, missing -> context.kernel(Program.PROPOSAL, name))
                .arguments();
    }

    /** With the arguments that all kernels of a search start with. */
    private Kernel kernel(String name, PictureSearch search) {
        Kernel kernel = kernel(name).put(input).put(width, height);
        for (int i = 0; i < PictureSearch.MAX_TARGETS; i++) {
            kernel.put(
                    memory(i < search.targets().size() ? search.targets().get(i).picture() : null));
        }
        return kernel.put(memory(search.guides().collocated()))
                .put(memory(search.guides().inherited()))
                .put(slopes);
    }

    /** A picture that is missing is not read, but not every driver takes a null buffer. */
    private cl_mem memory(@Nullable Reference picture) {
        return picture == null ? input : ((Held) picture).memory;
    }

    private cl_mem ints(int count) {
        return context.buffer((long) Integer.BYTES * count);
    }
}

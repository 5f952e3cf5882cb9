package org.mvd265.internal.bench.validate;

import java.nio.IntBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mvd265.internal.core.analysis.Task;
import org.mvd265.internal.core.field.Tile;
import org.mvd265.internal.core.field.VectorField;
import org.mvd265.internal.core.proposal.CodedPlane;
import org.mvd265.internal.core.proposal.PictureSearch;
import org.mvd265.internal.core.proposal.Proposal;
import org.mvd265.internal.core.proposal.Reference;

/**
 * Writes the search of a picture as a {@link KernelCase}, and reads it back.
 *
 * <p>The planes are the source, then the targets, the collocated picture, the inherited one and depth's texture, as far
 * as there are any. The parameters are a header, the prices, each target's start vectors and each coded plane's motion.
 */
final class ProposalCase {
    /** The counts, lists and distances of the targets; the guides; the warp; the reach; which planes are depth. */
    static final int HEADER = 3 + 4 * PictureSearch.MAX_TARGETS + 4 + 3 + 4 + 1;

    private final KernelCase input;
    private final IntBuffer header;
    private final IntBuffer grids;
    private final Iterator<Reference> pictures;

    private ProposalCase(KernelCase input, List<Reference> held) {
        this.input = input;
        header = IntBuffer.wrap(input.parameters());
        grids = IntBuffer.wrap(input.parameters()).position(HEADER);
        pictures = held.iterator();
    }

    static KernelCase of(String picture, Task.Propose task, Function<Reference, CodedPlane> planeOf) {
        PictureSearch search = task.search();
        List<CodedPlane> coded = new ArrayList<>();
        search.on(reference -> {
            coded.add(planeOf.apply(reference));
            return reference;
        });
        Stream<int[]> starts = search.targets().stream().map(target -> Objects.requireNonNullElseGet(
                        target.starts(), () -> new VectorField(task.width(), task.height()))
                .vectors);
        int[] parameters = Stream.of(
                        Stream.of(header(search, coded), search.prices().perCtu()),
                        starts,
                        coded.stream().map(plane -> plane.motion))
                .flatMap(arrays -> arrays)
                .flatMapToInt(IntStream::of)
                .toArray();
        List<byte[]> planes = Stream.concat(
                        Stream.of(search.source()), coded.stream().map(plane -> plane.samples))
                .map(byte[]::clone)
                .toList();
        return new KernelCase(KernelKind.PROPOSAL, picture, task.width(), task.height(), parameters, planes);
    }

    private static int[] header(PictureSearch search, List<CodedPlane> coded) {
        List<PictureSearch.Target> targets = search.targets();
        IntBuffer ints = IntBuffer.allocate(HEADER).put(targets.size());
        for (int[] list : search.lists()) {
            ints.put(list.length).put(Arrays.copyOf(list, PictureSearch.MAX_TARGETS));
        }
        targets.forEach(target -> ints.put(target.distance()).put(target.startDistance()));
        ints.put(new int[2 * (PictureSearch.MAX_TARGETS - targets.size())]);
        PictureSearch.Guides guides = search.guides();
        ints.put(flag(guides.collocated() != null))
                .put(flag(guides.inherited() != null))
                .put(guides.log2SubPbSize())
                .put(flag(guides.limited()));
        PictureSearch.Warp warp = search.prices().warp();
        ints.put(warp == null ? new int[3] : new int[] {1, warp.nearLevels(), warp.floor()});
        PictureSearch.Reach reach = search.reach();
        ints.put(flag(reach.depth()))
                .put(flag(reach.wedgelets()))
                .put(flag(reach.thorough()))
                .put(reach.passes());
        return ints.put(IntStream.range(0, coded.size())
                        .map(i -> flag(coded.get(i).depth) << i)
                        .sum())
                .array();
    }

    private static int flag(boolean value) {
        return value ? 1 : 0;
    }

    /** The coded planes of a case. */
    static List<CodedPlane> planes(KernelCase input) {
        List<CodedPlane> planes = new ArrayList<>();
        int count = input.planes().size() - 1;
        for (int i = 0; i < count; i++) {
            CodedPlane plane = new CodedPlane(input.width(), input.height());
            plane.depth = (input.parameters()[HEADER - 1] >> i & 1) != 0;
            System.arraycopy(input.planes().get(1 + i), 0, plane.samples, 0, plane.samples.length);
            System.arraycopy(
                    input.parameters(),
                    input.parameters().length - (count - i) * plane.motion.length,
                    plane.motion,
                    0,
                    plane.motion.length);
            planes.add(plane);
        }
        return planes;
    }

    /** The task of a case, whose {@link #planes} an analyzer holds. */
    static Task task(KernelCase input, List<Reference> held) {
        try {
            return new Task.Propose(new ProposalCase(input, held).read(), new Proposal(input.width(), input.height()));
        } catch (NoSuchElementException e) {
            throw new IllegalArgumentException("a case of " + input.kernel() + " lacks a plane", e);
        }
    }

    private PictureSearch read() {
        int[] prices = new int[PictureSearch.Prices.INTS * Tile.count(input.width()) * Tile.count(input.height())];
        grids.get(prices);
        int count = header.get();
        int[][] lists = {list(), list()};
        List<PictureSearch.Target> targets =
                Stream.generate(this::target).limit(count).toList();
        header.position(3 + 4 * PictureSearch.MAX_TARGETS);
        PictureSearch.Guides guides = new PictureSearch.Guides(optional(), optional(), header.get(), flag());
        Reference texture = optional();
        int nearLevels = header.get();
        int floor = header.get();
        return new PictureSearch(
                input.planes().get(0),
                targets,
                lists,
                guides,
                new PictureSearch.Prices(
                        prices, texture == null ? null : new PictureSearch.Warp(texture, nearLevels, floor)),
                new PictureSearch.Reach(flag(), flag(), flag(), header.get()));
    }

    private int[] list() {
        int size = header.get();
        int[] places = new int[PictureSearch.MAX_TARGETS];
        header.get(places);
        return IntStream.of(places).limit(size).toArray();
    }

    private PictureSearch.Target target() {
        VectorField starts = new VectorField(input.width(), input.height());
        grids.get(starts.vectors);
        return new PictureSearch.Target(pictures.next(), header.get(), starts, header.get());
    }

    private @Nullable Reference optional() {
        return flag() ? pictures.next() : null;
    }

    private boolean flag() {
        return header.get() != 0;
    }
}

package org.mvd265.internal.core.proposal;

import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.mvd265.internal.core.dsp.WarpModel;
import org.mvd265.internal.core.field.VectorField;
import org.mvd265.internal.core.transform.Quantization;

/**
 * All that the search of one picture reads.
 *
 * @param source the luma or depth, in rows with no padding
 * @param targets the pictures that it may predict from, each once
 * @param lists for each list and reference index, the place in {@code targets}
 */
@SuppressWarnings("ArrayRecordComponent")
public record PictureSearch(
        byte[] source, List<Target> targets, int[][] lists, Guides guides, Prices prices, Reach reach) {
    public static final int MAX_TARGETS = 4;

    public PictureSearch {
        int count = targets.size();
        int[] used = Arrays.stream(lists)
                .flatMapToInt(Arrays::stream)
                .distinct()
                .sorted()
                .toArray();
        require(
                count <= MAX_TARGETS
                        && Arrays.equals(used, IntStream.range(0, count).toArray())
                        && lists[0].length <= MAX_TARGETS
                        && lists[1].length <= MAX_TARGETS
                        && (count == 0 || (lists[0].length > 0 && reach.passes > 0)),
                "up to " + MAX_TARGETS + " references, each in a list, and a pass");
    }

    /** A saved case can hold anything, and a kernel checks nothing. */
    private static void require(boolean condition, String what) {
        if (!condition) {
            throw new IllegalArgumentException("a search needs " + what);
        }
    }

    /**
     * A reference picture.
     *
     * @param distance its POC less the picture's; 0 for another view
     * @param starts whole-sample vectors to start from
     * @param startDistance the distance that those span
     */
    public record Target(
            Reference picture, int distance, @Nullable VectorField starts, int startDistance) {}

    /**
     * The coded pictures whose motion the merge list will offer.
     *
     * @param collocated gives the temporal candidate
     * @param inherited the base view of a dependent texture, or the texture of depth: gives motion by sub-block
     * @param limited whether the quadtree is no finer than that of {@code inherited}
     */
    public record Guides(
            @Nullable Reference collocated, @Nullable Reference inherited, int log2SubPbSize, boolean limited) {
        public Guides {
            require(log2SubPbSize >= 3 && log2SubPbSize <= 6, "sub-blocks of 8 to 64 samples");
        }
    }

    /**
     * What errors cost.
     *
     * @param perCtu {@link #INTS} for each CTU in raster order: the cost of 2^16 units of squared error, and the QP
     * @param warp present if depth is judged by the error of a rendered view
     */
    @SuppressWarnings("ArrayRecordComponent")
    public record Prices(int[] perCtu, @Nullable Warp warp) {
        public static final int INTS = 2;

        public Prices {
            for (int i = 0; i < perCtu.length; i += INTS) {
                require(
                        perCtu[i] > 0 && perCtu[i + 1] >= 0 && perCtu[i + 1] <= Quantization.MAX_QP,
                        "a price and a QP for each CTU");
            }
        }
    }

    /** The texture that depth moves, and the parameters of the {@link WarpModel}. */
    public record Warp(Reference texture, int nearLevels, int floor) {
        public Warp {
            require(
                    nearLevels >= 1 && nearLevels <= 255 && floor >= 0 && floor <= 64,
                    "a warp model within its limits");
        }
    }

    /**
     * How much is searched.
     *
     * @param depth whether the picture is depth, whose vectors are whole samples
     * @param wedgelets whether wedgelets are ranked
     * @param thorough whether vectors also step diagonally, and quiet blocks are searched too
     * @param passes how often each block tries its neighbours' motion
     */
    public record Reach(boolean depth, boolean wedgelets, boolean thorough, int passes) {}

    /** The same search on other handles of its pictures. */
    public PictureSearch on(UnaryOperator<Reference> to) {
        Warp warp = prices.warp;
        return new PictureSearch(
                source,
                targets.stream()
                        .map(target -> new Target(
                                to.apply(target.picture), target.distance, target.starts, target.startDistance))
                        .toList(),
                lists,
                new Guides(
                        guides.collocated == null ? null : to.apply(guides.collocated),
                        guides.inherited == null ? null : to.apply(guides.inherited),
                        guides.log2SubPbSize,
                        guides.limited),
                new Prices(
                        prices.perCtu,
                        warp == null ? null : new Warp(to.apply(warp.texture), warp.nearLevels, warp.floor)),
                reach);
    }

    /** How often the neighbours' motion is tried. */
    public int passes() {
        return targets.isEmpty() ? 0 : reach.passes;
    }

    public int distance(int list, int refIdx) {
        return targets.get(lists[list][refIdx]).distance();
    }

    /** The first reference index of a target in a list, or -1. */
    int refIdx(int list, int target) {
        for (int refIdx = 0; refIdx < lists[list].length; refIdx++) {
            if (lists[list][refIdx] == target) {
                return refIdx;
            }
        }
        return -1;
    }
}

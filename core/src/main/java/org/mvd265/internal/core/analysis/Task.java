package org.mvd265.internal.core.analysis;

import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.mvd265.api.media.Frame;
import org.mvd265.internal.core.field.VectorField;
import org.mvd265.internal.core.proposal.PictureSearch;
import org.mvd265.internal.core.proposal.Proposal;
import org.mvd265.internal.core.proposal.Reference;

/** One whole-picture computation of an {@link Analyzer}, with the object that takes its result. */
public sealed interface Task {
    int width();

    int height();

    /** The arrays that the task fills. */
    List<int[]> results();

    /** The same task on other handles of its pictures, for an analyzer that passes it on to another. */
    Task on(Handles handles);

    /** Turns one analyzer's handles into another's. */
    record Handles(UnaryOperator<Pyramid> pyramids, UnaryOperator<Reference> references) {}

    /**
     * Finds a whole-sample vector into {@code reference} for every block of {@code current}, from 8x8 to 64x64. No
     * vector exceeds {@code range}.
     *
     * @param seed extra candidates for a disparity search, if depth and cameras are known
     */
    record Search(
            Pyramid current,
            Pyramid reference,
            SearchRange range,
            @Nullable DisparitySeed seed,
            VectorField result) implements Task {
        public Search {
            current.checkSize(result.width, result.height);
            reference.checkSize(result.width, result.height);
            if (seed != null) {
                seed.depth().checkSize(result.width, result.height);
            }
        }

        @Override
        public int width() {
            return result.width;
        }

        @Override
        public int height() {
            return result.height;
        }

        @Override
        public List<int[]> results() {
            return List.of(result.vectors, result.sads);
        }

        @Override
        public Task on(Handles handles) {
            UnaryOperator<Pyramid> to = handles.pyramids();
            DisparitySeed other = seed == null ? null : new DisparitySeed(to.apply(seed.depth()), seed.shifts());
            return new Search(to.apply(current), to.apply(reference), range, other, result);
        }
    }

    /** Measures how much motion varies in and around each CTU. */
    record MeasureMotion(MotionNeighbourhood motion, Homogeneity result) implements Task {
        public MeasureMotion {
            motion.checkSize(result.width, result.height);
        }

        @Override
        public int width() {
            return result.width;
        }

        @Override
        public int height() {
            return result.height;
        }

        @Override
        public List<int[]> results() {
            return List.of(result.values);
        }

        @Override
        public Task on(Handles handles) {
            return this;
        }
    }

    /** Samples each CU of a depth map, and counts the samples in histograms. */
    record SampleDepth(Pyramid depth, DepthStatistics result) implements Task {
        public SampleDepth {
            depth.checkSize(result.width, result.height);
        }

        @Override
        public int width() {
            return result.width;
        }

        @Override
        public int height() {
            return result.height;
        }

        @Override
        public List<int[]> results() {
            return List.of(result.values, result.histograms);
        }

        @Override
        public Task on(Handles handles) {
            return new SampleDepth(handles.pyramids().apply(depth), result);
        }
    }

    /** Finds how well each block is predicted from up to two references, from both, and from within its picture. */
    record Estimate(Pyramid current, List<Link> links, LookaheadCosts result) implements Task {
        /** A reference, with the result of the search in it. */
        public record Link(Pyramid reference, VectorField vectors) {}

        public Estimate {
            current.checkSize(result.width, result.height);
            for (Link link : links) {
                link.reference.checkSize(result.width, result.height);
                current.checkSize(link.vectors.width, link.vectors.height);
            }
        }

        @Override
        public int width() {
            return result.width;
        }

        @Override
        public int height() {
            return result.height;
        }

        @Override
        public List<int[]> results() {
            return List.of(result.values);
        }

        @Override
        public Task on(Handles handles) {
            UnaryOperator<Pyramid> to = handles.pyramids();
            return new Estimate(
                    to.apply(current),
                    links.stream()
                            .map(link -> new Link(to.apply(link.reference), link.vectors))
                            .toList(),
                    result);
        }
    }

    /** Searches a picture against reconstructed references, and proposes its quadtree and modes. */
    record Propose(PictureSearch search, Proposal result) implements Task {

        @Override
        public int width() {
            return result.width;
        }

        @Override
        public int height() {
            return result.height;
        }

        @Override
        public List<int[]> results() {
            return List.of(result.values);
        }

        @Override
        public Task on(Handles handles) {
            return new Propose(search.on(handles.references()), result);
        }
    }

    /**
     * Takes from a texture what its neighbours in time do not have, such as noise.
     *
     * @param limits for each 16x16 block in raster order: the largest difference that is taken for noise, up to 127
     *     on the 8-bit scale
     */
    @SuppressWarnings("ArrayRecordComponent")
    record FilterTemporally(Frame current, List<Neighbour> neighbours, int[] limits, PackedFrame result)
            implements Task {
        public static final int BLOCK = 16;
        public static final int MAX_NEIGHBOURS = 8;
        public static final int MAX_LIMIT = 127;

        /** The weight of the picture itself, and the most that a neighbour has. */
        public static final int OWN_WEIGHT = 256;

        /** A picture, with the result of the search in it, and its weight where it matches exactly. */
        public record Neighbour(Frame picture, VectorField vectors, int weight) {}

        public FilterTemporally {
            // A saved case can hold anything, and a kernel checks nothing.
            if (neighbours.size() > MAX_NEIGHBOURS
                    || neighbours.stream()
                            .anyMatch(other -> other.picture.bitDepth() != current.bitDepth()
                                    || other.weight < 0
                                    || other.weight > OWN_WEIGHT)
                    || IntStream.of(limits).anyMatch(limit -> limit < 0 || limit > MAX_LIMIT)) {
                throw new IllegalArgumentException(
                        "the temporal filter needs neighbours, weights and limits within its bounds");
            }
        }

        public static int blocks(int length) {
            return (length + BLOCK - 1) / BLOCK;
        }

        @Override
        public int width() {
            return current.width();
        }

        @Override
        public int height() {
            return current.height();
        }

        @Override
        public List<int[]> results() {
            return List.of(result.words);
        }

        @Override
        public Task on(Handles handles) {
            return this;
        }
    }
}

package org.mvd265.internal.bench.validate;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mvd265.api.media.Frame;
import org.mvd265.internal.core.analysis.DepthStatistics;
import org.mvd265.internal.core.analysis.Homogeneity;
import org.mvd265.internal.core.analysis.LookaheadCosts;
import org.mvd265.internal.core.analysis.Task;
import org.mvd265.internal.core.field.Tile;
import org.mvd265.internal.core.field.VectorField;
import org.mvd265.internal.core.picture.Mv;
import org.mvd265.internal.core.picture.Samples;
import org.mvd265.internal.core.proposal.Proposal;
import org.mvd265.internal.core.roi.RoiKernels;
import org.mvd265.internal.core.roi.RoiPicture;

/** One array that a kernel fills, with the means to name a place in it and to show a value. */
@SuppressWarnings("ArrayRecordComponent")
record Output(String quantity, int[] values, IntFunction<Place> place, IntFunction<String> shown) {
    /** What an entry stands for, and where in the picture that is. */
    record Place(String name, int x, int y) {
        Place part(String what) {
            return new Place(what + " of the " + name, x, y);
        }

        static Place at(String what, int x, int y) {
            return new Place(what + " at (" + x + ", " + y + ")", x, y);
        }
    }

    private Output(String quantity, int[] values, IntFunction<Place> place) {
        this(quantity, values, place, Integer::toString);
    }

    static List<Output> of(Task task) {
        if (task instanceof Task.Search search) {
            return of(search.result());
        } else if (task instanceof Task.MeasureMotion measure) {
            return of(measure.result());
        } else if (task instanceof Task.SampleDepth sample) {
            return of(sample.result());
        } else if (task instanceof Task.FilterTemporally temporalFilter) {
            Frame filtered = Frame.texture(
                    task.width(), task.height(), temporalFilter.current().bitDepth());
            temporalFilter.result().unpack(filtered);
            return of(filtered);
        }
        return task instanceof Task.Estimate estimate ? of(estimate.result()) : of(((Task.Propose) task).result());
    }

    private static List<Output> of(LookaheadCosts costs) {
        IntFunction<Place> blocks = blocks(costs.width);
        return List.of(new Output("SAD", costs.values, index -> {
            int block = index / LookaheadCosts.KINDS;
            return blocks.apply(block / 16 * Tile.BLOCKS + Tile.FIRST_16 + block % 16)
                    .part("cost " + index % LookaheadCosts.KINDS);
        }));
    }

    private static List<Output> of(Proposal proposal) {
        IntFunction<Place> blocks = blocks(proposal.width);
        return List.of(new Output("value", proposal.values, index -> blocks.apply(index / Proposal.FIELDS)
                .part("field " + index % Proposal.FIELDS)));
    }

    private static List<Output> of(VectorField field) {
        return List.of(
                new Output("vector", field.vectors, blocks(field.width), mv -> "(" + Mv.x(mv) + ", " + Mv.y(mv) + ")"),
                new Output("SAD", field.sads, blocks(field.width)));
    }

    private static List<Output> of(Homogeneity result) {
        return List.of(new Output("MH", result.values, raster("CTU", Tile.count(result.width), Tile.SIZE)));
    }

    private static List<Output> of(DepthStatistics result) {
        return List.of(
                new Output("SA/SG", result.values, blocks(result.width), both -> (both & 255) + "/" + (both >> 8)),
                new Output("count", result.histograms, Output::depthBin));
    }

    static List<Output> of(RoiPicture result) {

        IntFunction<Place> cells = raster("cell", result.columns, RoiKernels.CELL);
        return Stream.concat(
                        Stream.of(
                                new Output("class", unsigned(result.classes), cells),
                                new Output("strength", unsigned(result.strengths), cells)),
                        of(result.texture).stream())
                .toList();
    }

    private static List<Output> of(Frame texture) {
        int width = texture.width();
        return List.of(
                new Output("Y", samples(texture, 0), raster("sample", width, 1)),
                new Output("Cb", samples(texture, 1), raster("sample", width / 2, 2)),
                new Output("Cr", samples(texture, 2), raster("sample", width / 2, 2)));
    }

    static Output alignedDepth(Frame depth) {
        return new Output("aligned depth", unsigned(depth.plane(0)), raster("sample", depth.width(), 1));
    }

    static Output histogram(int[] counts) {
        return new Output("count", counts, bin -> new Place("bin " + bin + " of the depth histogram", 0, 0));
    }

    /** The first entry in which two lists of the same outputs differ. */
    static Optional<Mismatch> compare(KernelCase input, List<Output> expected, List<Output> actual) {
        for (int i = 0; i < expected.size(); i++) {
            Output right = expected.get(i);
            int at = Arrays.mismatch(right.values, actual.get(i).values);
            if (at >= 0) {
                String wrong = right.shown.apply(actual.get(i).values[at]);
                return Optional.of(new Mismatch(
                        input, right.place.apply(at), right.quantity, right.shown.apply(right.values[at]), wrong));
            }
        }
        return Optional.empty();
    }

    private static IntFunction<Place> blocks(int width) {
        return index -> {
            int tile = index / Tile.BLOCKS;
            int block = index % Tile.BLOCKS;
            int size = 1 << Tile.log2Size(block);
            int x = tile % Tile.count(width) * Tile.SIZE + Tile.x(block);
            return Place.at(size + "x" + size + " block", x, tile / Tile.count(width) * Tile.SIZE + Tile.y(block));
        };
    }

    private static IntFunction<Place> raster(String what, int columns, int size) {
        return index -> Place.at(what, index % columns * size, index / columns * size);
    }

    private static Place depthBin(int index) {
        int histogram = index / DepthStatistics.BINS;
        int size = 8 << histogram % DepthStatistics.SIZES;
        String kind = histogram < DepthStatistics.SIZES ? "SA" : "SG";
        return new Place(
                "bin " + index % DepthStatistics.BINS + " of the " + kind + " histogram of size " + size, 0, 0);
    }

    private static int[] samples(Frame frame, int cIdx) {
        return IntStream.range(0, Samples.count(frame, cIdx))
                .map(i -> Samples.get(frame, cIdx, i))
                .toArray();
    }

    private static int[] unsigned(byte[] bytes) {
        return IntStream.range(0, bytes.length).map(i -> bytes[i] & 255).toArray();
    }
}

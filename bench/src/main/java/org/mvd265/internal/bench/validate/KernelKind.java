package org.mvd265.internal.bench.validate;

import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mvd265.internal.core.analysis.DisparitySeed;
import org.mvd265.internal.core.field.Tile;
import org.mvd265.internal.core.proposal.CodedPlane;
import org.mvd265.internal.core.proposal.PictureSearch;

/** The calls that a device serves, with what a {@link KernelCase} of each holds. */
public enum KernelKind {
    /**
     * The pyramid and the search on it. Parameters: the range in x and y, and perhaps a seed's 256 shifts. Planes:
     * current, reference, and with a seed depth.
     */
    SEARCH,
    /** Parameters: for each of the three fields its distance, 0 if it is missing, and its vectors. */
    HOMOGENEITY,
    /** Planes: depth. */
    DEPTH_STATISTICS,
    /** Parameters: the depth threshold, and 1 for skin. Planes: luma, Cb followed by Cr and zeros, depth. */
    ROI_FILTER,
    /** Parameters: the vectors into each reference. Planes: current, and up to two references. */
    LOOKAHEAD_COSTS,
    /** As {@link TemporalFilterCase} lays it out. */
    TEMPORAL_FILTER,
    /** The same at 10 bits. */
    DEEP_TEMPORAL_FILTER,

    /** The search against reconstructed references, as {@link ProposalCase} lays it out. */
    PROPOSAL,
    /** One call of the ROI filter's kernels in an encode, as {@link RoiCall} lays it out. */
    ROI_CALL;

    /** Whether the ROI filter's kernels serve it, and not an analyzer. */
    boolean isRoi() {
        return this == ROI_FILTER || this == ROI_CALL;
    }

    boolean isTemporalFilter() {
        return this == TEMPORAL_FILTER || this == DEEP_TEMPORAL_FILTER;
    }

    boolean takes(int width, int height, int[] parameters, int planes) {
        boolean whole = (width | height) % (isRoi() ? 2 : 8) == 0;
        boolean complete =
                switch (this) {
                    case SEARCH -> planes == 2 || planes == 3;
                    case HOMOGENEITY -> planes == 0;
                    case DEPTH_STATISTICS -> planes == 1;
                    case ROI_FILTER -> planes == 3;
                    case ROI_CALL -> RoiCall.takes(planes);
                    case TEMPORAL_FILTER -> planes >= 2 && planes % 2 == 0;
                    case DEEP_TEMPORAL_FILTER -> planes >= 4 && planes % 4 == 0;
                    case LOOKAHEAD_COSTS -> planes >= 1 && planes <= 3;
                    case PROPOSAL ->
                        parameters.length > 0
                                && parameters[0] >= 0
                                && parameters[0] <= PictureSearch.MAX_TARGETS
                                && planes > parameters[0];
                };
        return whole
                && complete
                && parameters.length
                        == layout(parameters, planes).stream()
                                .mapToInt(grid -> grid.length(width, height))
                                .sum();
    }

    List<Grid> layout(int[] parameters, int planes) {
        return switch (this) {
            case SEARCH -> List.of(Grid.once(planes == 2 ? 2 : 2 + DisparitySeed.DEPTH_VALUES));
            case HOMOGENEITY ->
                IntStream.range(0, 6)
                        .mapToObj(i -> i % 2 == 0 ? Grid.once(1) : Grid.VECTORS)
                        .toList();
            case DEPTH_STATISTICS -> List.of();
            case ROI_FILTER -> List.of(Grid.once(2));
            case ROI_CALL -> List.of(Grid.once(RoiCall.parameterCount(planes)));
            case TEMPORAL_FILTER -> TemporalFilterCase.layout(planes / 2);
            case DEEP_TEMPORAL_FILTER -> TemporalFilterCase.layout(planes / 4);
            case LOOKAHEAD_COSTS -> Collections.nCopies(planes - 1, Grid.VECTORS);
            case PROPOSAL ->
                Stream.of(
                                List.of(Grid.once(ProposalCase.HEADER), new Grid(Tile.SIZE, PictureSearch.Prices.INTS)),
                                Collections.nCopies(parameters[0], Grid.VECTORS),
                                Collections.nCopies(planes - 1, new Grid(8, CodedPlane.BLOCK_INTS)))
                        .flatMap(List::stream)
                        .toList();
        };
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}

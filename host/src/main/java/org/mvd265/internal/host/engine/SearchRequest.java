package org.mvd265.internal.host.engine;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Stream;
import org.mvd265.api.encode.EncoderTool;
import org.mvd265.internal.core.header.SliceHeader;
import org.mvd265.internal.core.header.SliceType;
import org.mvd265.internal.core.picture.Picture;
import org.mvd265.internal.core.picture.Slice;
import org.mvd265.internal.core.proposal.PictureSearch;
import org.mvd265.internal.core.proposal.Proposal;
import org.mvd265.internal.core.proposal.Reference;
import org.mvd265.internal.core.syntax.QuadtreePrediction;
import org.mvd265.internal.host.search.ctu.QualityMap;
import org.mvd265.internal.host.search.ctu.Rendering;
import org.mvd265.internal.host.search.ctu.SearchInput;
import org.mvd265.internal.host.search.ctu.StartVectors;
import org.mvd265.internal.host.tuning.PresetParams;

/** Puts what the host knows of a picture in the terms of the device's search. */
record SearchRequest(SearchInput input, PresetParams params, Function<Picture, Reference> held) {
    private static final int MERGE_PASSES = 2;

    /** The coded pictures that the search of a picture reads. */
    static List<Picture> picturesRead(SearchInput input) {
        Slice slice = input.slice();
        Rendering rendering = input.rendering();
        return Stream.concat(
                        Arrays.stream(slice.refs).flatMap(list -> Arrays.stream(list.pictures)),
                        Stream.of(slice.others.texture, rendering == null ? null : rendering.coded()))
                .filter(Objects::nonNull)
                .distinct()
                .toList();
    }

    PictureSearch search() {
        Slice slice = input.slice();
        List<Picture> pictures = new ArrayList<>();
        List<PictureSearch.Target> targets = new ArrayList<>();
        int[][] lists = new int[2][];
        for (int list = 0; list < 2; list++) {
            lists[list] = new int[slice.refs[list].size()];
            for (int refIdx = 0; refIdx < lists[list].length; refIdx++) {
                Picture picture = slice.refs[list].pictures[refIdx];
                if (!pictures.contains(picture)) {
                    pictures.add(picture);
                    targets.add(target(list, refIdx));
                }
                lists[list][refIdx] = pictures.indexOf(picture);
            }
        }
        boolean depth = slice.header.tools.depth;
        PictureSearch.Reach reach = new PictureSearch.Reach(
                depth, depth && params.uses(EncoderTool.WEDGELET), params.thoroughDevice, MERGE_PASSES);
        return new PictureSearch(input.roundedTarget().plane(0), targets, lists, guides(), prices(), reach);
    }

    private PictureSearch.Target target(int list, int refIdx) {
        Slice slice = input.slice();
        StartVectors starts = input.startVectors();
        return new PictureSearch.Target(
                held.apply(slice.refs[list].pictures[refIdx]),
                slice.refs[list].pocs[refIdx] - slice.picture.poc,
                starts.field(list, refIdx),
                starts.span(list, refIdx));
    }

    private PictureSearch.Guides guides() {
        Slice slice = input.slice();
        SliceHeader header = slice.header;
        Picture collocated = null;
        Picture inherited = null;
        if (header.sliceType == SliceType.B && header.tools.depth) {
            inherited = header.tools.motionInheritance ? slice.others.texture : null;
        } else if (header.sliceType == SliceType.B) {
            collocated = header.sliceTemporalMvpEnabledFlag
                    ? slice.refs[header.collocatedFromL0Flag ? 0 : 1].pictures[header.collocatedRefIdx]
                    : null;
            int refIdx = slice.refs[0].indexOfView(0);
            inherited = header.tools.interViewMotion && refIdx >= 0 ? slice.refs[0].pictures[refIdx] : null;
        } else if (header.sliceType == SliceType.P && header.tools.motionInheritance) {
            inherited = slice.others.texture;
        }
        return new PictureSearch.Guides(
                collocated == null ? null : held.apply(collocated),
                inherited == null ? null : held.apply(inherited),
                header.tools.log2SubPbSize,
                QuadtreePrediction.isActive(slice));
    }

    private PictureSearch.Prices prices() {
        QualityMap quality = input.quality();
        int[] perCtu = new int[PictureSearch.Prices.INTS * quality.qps.length];
        for (int ctbAddr = 0; ctbAddr < quality.qps.length; ctbAddr++) {
            perCtu[PictureSearch.Prices.INTS * ctbAddr] =
                    (int) Math.max(1, (Proposal.BIT << 16) / quality.lambdas[ctbAddr]);
            perCtu[PictureSearch.Prices.INTS * ctbAddr + 1] = quality.qps[ctbAddr];
        }
        Rendering rendering = input.rendering();
        return new PictureSearch.Prices(
                perCtu,
                rendering == null
                        ? null
                        : new PictureSearch.Warp(
                                held.apply(rendering.coded()), rendering.levelsPerSample(), rendering.floorSlope()));
    }
}

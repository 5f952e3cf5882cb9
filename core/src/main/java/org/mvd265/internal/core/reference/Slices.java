package org.mvd265.internal.core.reference;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mvd265.internal.core.bitstream.BitstreamException;
import org.mvd265.internal.core.bitstream.NalHeader;
import org.mvd265.internal.core.header.CameraParameters;
import org.mvd265.internal.core.header.InterLayerRef;
import org.mvd265.internal.core.header.ParameterSets;
import org.mvd265.internal.core.header.ShortTermRps;
import org.mvd265.internal.core.header.SliceHeader;
import org.mvd265.internal.core.header.SliceType;
import org.mvd265.internal.core.header.Vps;
import org.mvd265.internal.core.picture.OtherLayers;
import org.mvd265.internal.core.picture.Picture;
import org.mvd265.internal.core.picture.RefPicList;
import org.mvd265.internal.core.picture.RefView;
import org.mvd265.internal.core.picture.Slice;

/** Resolves a slice header into a slice: its reference picture lists and all that its 3D tools read. */
public final class Slices {
    private static final int FAR_POC_DISTANCE = 255;

    private final Picture picture;
    private final ParameterSets sets;
    private final SliceHeader header;
    private final PictureLookup lookup;
    private final RefPicList[] refs;

    private Slices(Picture picture, ParameterSets sets, SliceHeader header, PictureLookup lookup) {
        this.picture = picture;
        this.sets = sets;
        this.header = header;
        this.lookup = lookup;
        refs = RefPicLists.build(header, sets.sps(), picture.poc, lookup);
    }

    /**
     * Every picture that is looked up must have its identity set and its first slice created, but need not be coded.
     */
    public static Slice create(Picture picture, ParameterSets sets, SliceHeader header, PictureLookup lookup) {
        Slices builder = new Slices(picture, sets, header, lookup);
        OtherLayers others = header.tools.profile3d ? builder.otherLayers() : OtherLayers.NONE;
        return new Slice(picture, sets.sps(), sets.pps(), header, builder.refs, others);
    }

    /** Every other picture whose samples, motion or blocks the slice may read. */
    public static Set<Picture> dependencies(Slice slice) {
        Set<@Nullable Picture> all = new HashSet<>();
        for (RefPicList list : slice.refs) {
            all.addAll(Arrays.asList(list.pictures));
        }
        all.add(slice.others.texture);
        all.add(slice.others.depth);
        for (RefView view : slice.others.views) {
            all.addAll(Arrays.asList(view.picture, view.depth, view.residualRefs[0], view.residualRefs[1]));
            all.addAll(Arrays.asList(view.stillResidualRefs));
        }
        return all.stream().filter(Objects::nonNull).collect(Collectors.toSet());
    }

    private OtherLayers otherLayers() {
        boolean inter = header.sliceType != SliceType.I;
        OtherLayers others = new OtherLayers(inter ? views() : new RefView[0]);
        if (header.tools.depth && header.inCompPredFlag) {
            others.texture = component(picture.viewIdx, false);
        }
        if (header.tools.quadtreeInitialisation) {
            others.depth = component(picture.viewIdx, true);
        }
        Arrays.stream(refs)
                .flatMapToInt(list -> Arrays.stream(list.viewIdxs))
                .filter(viewIdx -> viewIdx != picture.viewIdx)
                .min()
                .ifPresent(viewIdx -> others.defaultView = others.indexOf(viewIdx));
        for (int list = 0; list < 2; list++) {
            others.nearestTemporalRefIdx[list] = nearestTemporal(refs[list]);
            others.alternativeRefIdx[list] = alternative(refs[list]);
        }
        if (inter && !header.tools.depth && header.sliceTemporalMvpEnabledFlag) {
            others.disparitySources = disparitySources();
        }
        if (header.tools.residualPrediction && !header.nal.type().isIrap() && others.defaultView >= 0) {
            addResidualRefs(others);
        }
        return others;
    }

    private RefView[] views() {
        List<RefView> views = new ArrayList<>();
        header.interLayerRefs.forEach(ref -> views.add(view(ref)));
        // HTM lets depth that predicts from no other view take motion from the base view all the same.
        int base = sets.vps().componentLayerIdx(0, true);
        if (header.tools.depth
                && header.tools.interViewMotion
                && base >= 0
                && views.stream().noneMatch(view -> view.picture.viewIdx == 0)) {
            Optional.ofNullable(lookup.findIfKept(sets.vps().layers.get(base).layerIdInNuh, picture.poc))
                    .ifPresent(depth -> views.add(new RefView(depth)));
        }
        return views.toArray(RefView[]::new);
    }

    private RefView view(InterLayerRef ref) {
        BitstreamException.check(ref.viewIdx() != picture.viewIdx, "a layer predicts from its own view");
        RefView view = new RefView(lookup.find(ref.layerId(), picture.poc));
        if (!header.tools.depth && header.inCompPredFlag) {
            view.depth = component(ref.viewIdx(), true);
        }
        int log2Div = 7 + header.cpPrecision;
        for (CameraParameters camera : header.cameras) {
            if (camera.refViewIdx() == ref.viewIdx()) {
                int offset = (camera.offset() << 8) + (1 << (log2Div - 1));
                Arrays.setAll(view.depthToDisparity, depth -> (camera.scale() * depth + offset) >> log2Div);
            }
        }
        return view;
    }

    private Picture component(int viewIdx, boolean depth) {
        Vps vps = sets.vps();
        return lookup.find(vps.layers.get(vps.componentLayerIdx(viewIdx, depth)).layerIdInNuh, picture.poc);
    }

    private int nearestTemporal(RefPicList list) {
        int nearest = -1;
        for (int i = 0; i < list.size(); i++) {
            if (list.pocs[i] != picture.poc
                    && (nearest < 0 || distance(list.pictures[i]) < distance(list.pictures[nearest]))) {
                nearest = i;
            }
        }
        return nearest;
    }

    private static int alternative(RefPicList list) {
        return IntStream.range(1, list.size())
                .filter(i -> list.longTerm[i] != list.longTerm[0])
                .findFirst()
                .orElse(-1);
    }

    /** The collocated picture, then the reference most likely to hold disparities: an IRAP, or a low sub-layer's. */
    private Picture[] disparitySources() {
        int colList = header.collocatedFromL0Flag ? 0 : 1;
        Picture collocated = refs[colList].pictures[header.collocatedRefIdx];
        List<Picture> candidates = Stream.concat(
                        Arrays.stream(refs[colList].pictures).filter(p -> p.poc != collocated.poc),
                        Arrays.stream(refs[1 - colList].pictures))
                .filter(p -> p.viewIdx == picture.viewIdx)
                .toList();
        int lowest =
                candidates.stream().mapToInt(p -> nalOf(p).temporalId()).min().orElse(0);
        Optional<Picture> second = candidates.stream()
                .filter(p -> nalOf(p).type().isIrap())
                .findFirst()
                .or(() -> candidates.stream()
                        .filter(p -> nalOf(p).temporalId() == lowest && distance(p) < FAR_POC_DISTANCE)
                        .reduce((a, b) -> distance(b) < distance(a) ? b : a));
        return Stream.concat(Stream.of(collocated), second.stream()).toArray(Picture[]::new);
    }

    private void addResidualRefs(OtherLayers others) {
        for (int list = 0; list < 2; list++) {
            int refIdx = others.nearestTemporalRefIdx[list];
            if (refIdx < 0) {
                continue;
            }
            others.residualPrediction = true;
            int poc = refs[list].pocs[refIdx];
            for (RefView view : others.views) {
                Slice theirs = view.picture.firstSlice();
                Picture sameTime = lookup.findIfKept(view.picture.layerId, poc);
                view.residualRefs[list] = sameTime;
                view.residualRefAvailable[list] = sameTime != null && mayPredictFrom(theirs, poc);
                // HTM picks this picture by our reference index in the other view's list, not by its order count.
                RefPicList theirList = theirs.refs[list];
                view.stillResidualRefs[list] = refIdx < theirList.size() ? theirList.pictures[refIdx] : sameTime;
            }
        }
    }

    private static boolean mayPredictFrom(Slice slice, int poc) {
        ShortTermRps rps = slice.header.shortTermRps;
        int own = slice.picture.poc;
        return IntStream.range(0, rps.size()).anyMatch(i -> rps.usedByCurrPic(i) && own + rps.deltaPoc(i) == poc)
                || slice.header.longTermRefs.stream()
                        .anyMatch(r -> r.usedByCurrPicLtFlag && r.poc(own, slice.sps) == (poc & r.pocMask(slice.sps)));
    }

    private int distance(Picture other) {
        return Math.abs(other.poc - picture.poc);
    }

    private static NalHeader nalOf(Picture reference) {
        return reference.firstSlice().header.nal;
    }
}

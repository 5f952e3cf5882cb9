package org.mvd265.internal.host.engine;

import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.mvd265.api.encode.EncoderTool;
import org.mvd265.api.media.Camera;
import org.mvd265.internal.core.picture.Picture;
import org.mvd265.internal.core.picture.Plane;
import org.mvd265.internal.host.lookahead.SourcePicture;
import org.mvd265.internal.host.search.ctu.Rendering;
import org.mvd265.internal.host.search.vso.ViewSamples;
import org.mvd265.internal.host.search.vso.VirtualCamera;
import org.mvd265.internal.host.search.vso.VirtualView;
import org.mvd265.internal.host.tuning.PresetParams;

/** Works out which views a depth picture is coded for. */
final class Renderings {
    private Renderings() {}

    /** Null for texture, and for depth that is coded for its own values. */
    static @Nullable Rendering of(Sequence sequence, UnitInFlight unit, Picture picture) {
        PresetParams params = sequence.params;
        if (picture.format.hasChroma() || !params.uses(EncoderTool.VSO)) {
            return null;
        }
        // Depth that is searched first has only the source of its texture to go by.
        Picture texture = sequence.coupling.isAhead(picture.layerId)
                ? unit.buffers.get(picture.layerId).widened(unit.source(picture).texture)
                : unit.pictures.get(picture.layerId - 1);
        List<Camera> cameras = unit.au.source().cameras();
        int view = picture.viewIdx;
        Plane base = unit.pictures.get(0).planes[0];
        boolean rendered =
                params.uses(EncoderTool.VSO_RENDERING) && unit.au.plan().temporalLayer() <= params.renderedLayers;
        List<VirtualCamera> viewpoints = params.rendersDensely ? VirtualCamera.DENSE : VirtualCamera.SPARSE;
        List<VirtualView> virtualViews = IntStream.range(0, cameras.size())
                .filter(other -> rendered && Math.abs(sequence.format.viewId(other) - picture.viewId) == 1)
                .mapToObj(other -> samples(unit, other, other == 0 ? base : null, view))
                .flatMap(other -> viewpoints.stream()
                        .map(viewpoint ->
                                new VirtualView(samples(unit, view, texture.planes[0], view), other, viewpoint)))
                .toList();
        return Rendering.of(texture, cameras, view, virtualViews);
    }

    /** A view as the depth of view {@code reader} may see it: coded as far as it depends on it. */
    private static ViewSamples samples(UnitInFlight unit, int view, @Nullable Plane texture, int reader) {
        SourcePicture source = unit.au.source().views().get(view);
        return new ViewSamples(
                unit.au.source().cameras().get(view),
                source.texture,
                Objects.requireNonNull(source.depth),
                texture,
                view == 0 && reader > 0 ? unit.pictures.get(1).planes[0] : null);
    }
}

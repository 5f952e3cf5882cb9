package org.mvd265.internal.host.engine;

import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.mvd265.api.media.Camera;
import org.mvd265.api.media.Frame;
import org.mvd265.internal.core.picture.Picture;
import org.mvd265.internal.core.picture.Plane;
import org.mvd265.internal.host.lookahead.SourcePicture;
import org.mvd265.internal.host.search.Rendering;
import org.mvd265.internal.host.tuning.Effort;
import org.mvd265.internal.host.tuning.Tool;
import org.mvd265.internal.host.vso.Gap;
import org.mvd265.internal.host.vso.ViewSamples;

/** Works out which views a depth picture is coded for. */
final class Renderings {
    private Renderings() {}

    /** Null for texture, and for depth that is coded for its own values. */
    static @Nullable Rendering of(Sequence sequence, UnitInFlight unit, Picture picture) {
        Effort effort = sequence.effort;
        if (picture.format.hasChroma() || !effort.uses(Tool.VSO)) {
            return null;
        }
        Plane texture = unit.pictures.get(picture.layerId - 1).planes[0];
        if (sequence.coupling.isAhead(picture.layerId)) {
            standIn(unit.source(picture).texture, texture);
        }
        List<Camera> cameras = unit.instant.source().cameras();
        int view = picture.viewIdx;
        boolean rendered =
                effort.uses(Tool.VSO_RENDERING) && unit.instant.plan().level() <= effort.renderedLevels;
        List<Gap> gaps = IntStream.range(0, cameras.size())
                .filter(other -> rendered && Math.abs(sequence.format.viewId(other) - picture.viewId) == 1)
                .mapToObj(other -> new Gap(samples(unit, view, view), samples(unit, other, view)))
                .toList();
        return Rendering.of(texture, cameras, view, gaps);
    }

    /** Puts the source in a texture that is not coded yet. Its search overwrites a row only once depth is past it. */
    private static void standIn(Frame source, Plane texture) {
        byte[] luma = source.plane(0);
        for (int y = 0; y < texture.height; y++) {
            for (int x = 0, at = texture.index(0, y); x < texture.width; x++) {
                texture.samples[at + x] = (short) (luma[y * texture.width + x] & 0xff);
            }
        }
        texture.extendBorders(0, texture.height);
    }

    /** A view as the depth of view {@code reader} may see it: coded as far as it depends on it. */
    private static ViewSamples samples(UnitInFlight unit, int view, int reader) {
        SourcePicture source = unit.instant.source().views().get(view);
        return new ViewSamples(
                unit.instant.source().cameras().get(view),
                source.texture,
                Objects.requireNonNull(source.depth),
                view == 0 || view == reader ? unit.pictures.get(2 * view).planes[0] : null,
                view == 0 && reader > 0 ? unit.pictures.get(1).planes[0] : null);
    }
}

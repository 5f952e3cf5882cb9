package org.mvd265.internal.workflow.clip;

import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.mvd265.api.media.DepthRepresentation;
import org.mvd265.api.media.Frame;
import org.mvd265.internal.workflow.depth.DepthMap;
import org.mvd265.internal.workflow.depth.DepthRanging;
import org.mvd265.internal.workflow.depth.DepthSurvey;
import org.mvd265.internal.workflow.depth.DepthUnit;
import org.mvd265.internal.workflow.depth.DepthValues;
import org.mvd265.internal.workflow.file.InputException;
import org.mvd265.internal.workflow.video.Layout;
import org.mvd265.internal.workflow.video.Raster;
import org.mvd265.internal.workflow.video.Size;

/** Turns a track's depth maps into levels, at the size of the texture. */
final class DepthCutter {
    /** Rounding a size moves its aspect by less. */
    private static final double LIKE_SHAPES = 0.02;

    private final String name;
    private final ClipSpec spec;
    /** Null unless the samples are in limited range. */
    @Nullable
    LimitedRange limited;

    DepthCutter(String name, ClipSpec spec) {
        this.name = name;
        this.spec = spec;
    }

    /** Refuses depth whose meaning is not known. */
    void checkMeaning(Layout layout) throws InputException {
        if (layout.bitDepth() > 8 && spec.depthValues == null) {
            throw new InputException(
                    name,
                    "holds " + (layout.hasFloats() ? "depth as floats" : layout.bitDepth() + "-bit depth")
                            + "; say what it means with --depth-values: distance, disparity, "
                            + "a bit depth such as 10-bit, or a range FAR..NEAR");
        }
    }

    void noteScaling(Size own, Size texture, Consumer<String> notes) {
        if (!own.equals(texture)) {
            double stretch = (double) own.width() * texture.height() / own.height() / texture.width();
            notes.accept(name + ": " + own + " is scaled to the texture's " + texture + ", by the nearest sample"
                    + (Math.abs(stretch - 1) > LIKE_SHAPES
                            ? "; their shapes differ, so make sure that both show the same field"
                            : ""));
        }
    }

    /** A region's samples, with their holes marked if they are measurements. */
    DepthMap read(Raster raster, Size region, int left, int top) {
        DepthMap map = new DepthMap(region, raster.values(region, left, top));
        DepthValues meaning = spec.depthValues;
        return meaning != null && meaning.isMeasured() ? map.markHoles(meaning, raster.bitDepth()) : map;
    }

    /** Whether 8-bit samples are levels as they are. */
    boolean changesNothing() {
        return spec.depthValues == null && limited == null;
    }

    /** For samples that are inverse depth already. */
    void rescale(DepthMap map, Frame target, int frame) throws InputException {
        DepthValues.Levels meaning =
                spec.depthValues instanceof DepthValues.Levels stated ? stated : DepthValues.Levels.EIGHT_BITS;
        if (limited != null) {
            limited.check(map, frame);
            meaning = limited.levels();
        }
        byte[] levels = target.plane(0);
        for (int i = 0; i < levels.length; i++) {
            float value = map.values()[i];
            if (value > meaning.near() && !meaning.clipped() && Float.isFinite(value)) {
                throw new InputException(
                        name,
                        "frame " + frame + " holds the value " + DepthUnit.figure(value)
                                + ", but --depth-values allows at most " + meaning.near());
            }
            levels[i] = (byte) (Float.isFinite(value) ? meaning.level(value) : 0);
        }
    }

    /** For measurements. Without a survey, the first frame has to show whether the range fits. */
    void quantise(DepthMap map, DepthRepresentation depth, Frame target, boolean checksRange) throws InputException {
        if (checksRange) {
            DepthSurvey.Collector first = new DepthSurvey.Collector();
            first.add(map);
            new DepthRanging(name, first.finish(), depth.wholeNumbers()).checkOverlap(depth);
        }
        byte[] levels = target.plane(0);
        for (int i = 0; i < levels.length; i++) {
            levels[i] = (byte) depth.level(map.values()[i]);
        }
    }
}

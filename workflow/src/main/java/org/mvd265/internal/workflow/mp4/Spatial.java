package org.mvd265.internal.workflow.mp4;

import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What makes two views Apple's spatial video. A null is something that is not known.
 *
 * @param baseline between the two cameras, in micrometres
 * @param fieldOfView horizontal, in thousandths of a degree
 * @param disparityShift how far a player moves the eyes' pictures apart, in ten-thousandths of their width
 * @param projection how the scene lies on the pictures, which a single view has too
 */
public record Spatial(
        @Nullable Long baseline,
        @Nullable Long fieldOfView,
        @Nullable Integer disparityShift,
        @Nullable SceneProjection projection) {
    public static final Spatial UNKNOWN = new Spatial(null, null, null, null);

    private static final int BOTH_EYES = 3;
    private static final int LEFT_EYE = 1;
    private static final int RIGHT_EYE = 2;

    /** Takes from another whatever this one does not know. */
    public Spatial or(Spatial other) {
        return new Spatial(
                baseline != null ? baseline : other.baseline,
                fieldOfView != null ? fieldOfView : other.fieldOfView,
                disparityShift != null ? disparityShift : other.disparityShift,
                projection != null ? projection : other.projection);
    }

    /** What holds for any view of the same scene. */
    public Spatial projectionOnly() {
        return projection == SceneProjection.RECTILINEAR ? UNKNOWN : UNKNOWN.with(projection);
    }

    /** With another projection, unless that is null. */
    public Spatial with(@Nullable SceneProjection other) {
        return new Spatial(null, null, null, other).or(this);
    }

    /** From the boxes of a sample entry. */
    static Spatial read(List<Box> boxes) throws IOException {
        Box hfov = Box.first(boxes, "hfov");
        Box vexu = Box.first(boxes, "vexu");
        Box blin = vexu == null ? null : vexu.find("eyes", "cams", "blin");
        Box dadj = vexu == null ? null : vexu.find("eyes", "cmfy", "dadj");

        return new Spatial(
                blin == null ? null : blin.versionedFields().u32(),
                hfov == null ? null : hfov.fields().u32(),
                dadj == null ? null : dadj.versionedFields().s32(),
                SceneProjection.read(boxes));
    }

    void addTo(BoxBuilder entry, boolean baseIsLeft) {
        BoxBuilder eyes = new BoxBuilder("eyes")
                .add(BoxBuilder.versioned("stri").u8(BOTH_EYES))
                .add(BoxBuilder.versioned("hero").u8(baseIsLeft ? LEFT_EYE : RIGHT_EYE));
        if (baseline != null) {
            eyes.add(new BoxBuilder("cams").add(BoxBuilder.versioned("blin").u32(baseline)));
        }
        if (disparityShift != null) {
            eyes.add(new BoxBuilder("cmfy").add(BoxBuilder.versioned("dadj").u32(disparityShift)));
        }
        BoxBuilder vexu = new BoxBuilder("vexu").add(eyes);
        vexu.add(projection == null ? null : projection.toBox());
        entry.add(vexu).add(fieldOfView == null ? null : new BoxBuilder("hfov").u32(fieldOfView));
    }
}

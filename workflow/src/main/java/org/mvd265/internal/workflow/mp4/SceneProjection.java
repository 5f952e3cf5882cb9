package org.mvd265.internal.workflow.mp4;

import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** How a scene lies on its pictures. */
public enum SceneProjection {
    RECTILINEAR("rect"),
    /** The whole sphere. */
    EQUIRECTANGULAR("equi"),
    /** Its front half, as in VR180. */
    HALF_EQUIRECTANGULAR("hequ"),
    FISHEYE("fish"),
    /** By a model of the lens, which Apple's wide cameras state. */
    PARAMETRIC("prim"),
    /** Such as a cube map, a mesh, or another part of the sphere. */
    OTHER("");

    /** Bounds count in 2^-32 of the sphere's width or height. */
    private static final long QUARTER = 1L << 30;

    private static final double TOLERANCE = 0.01;

    /** Apple's. */
    private final String code;

    SceneProjection(String code) {
        this.code = code;
    }

    /** An equirectangular picture that leaves out these shares of the sphere at its edges. */
    public static SceneProjection ofBounds(double top, double bottom, double left, double right) {
        if (top + bottom > TOLERANCE || Math.abs(left - right) > TOLERANCE) {
            return OTHER;
        }
        return left + right < TOLERANCE
                ? EQUIRECTANGULAR
                : Math.abs(left + right - 0.5) < TOLERANCE ? HALF_EQUIRECTANGULAR : OTHER;
    }

    /** From Apple's or Google's boxes in a sample entry; null if it has neither. */
    static @Nullable SceneProjection read(List<Box> boxes) throws IOException {
        Box vexu = Box.first(boxes, "vexu");
        Box prji = vexu == null ? null : vexu.find("proj", "prji");
        if (prji != null) {
            String code = prji.versionedFields().code();
            return Stream.of(values())
                    .filter(kind -> kind.code.equals(code))
                    .findFirst()
                    .orElse(OTHER);
        }
        Box sv3d = Box.first(boxes, "sv3d");
        Box equi = sv3d == null ? null : sv3d.find("proj", "equi");
        if (equi == null) {
            return sv3d == null ? null : OTHER;
        }
        Fields bounds = equi.versionedFields();
        double whole = 4.0 * QUARTER;
        return ofBounds(bounds.u32() / whole, bounds.u32() / whole, bounds.u32() / whole, bounds.u32() / whole);
    }

    /** For Apple's {@code vexu}. */
    BoxBuilder toBox() {
        return new BoxBuilder("proj").add(BoxBuilder.versioned("prji").code(code));
    }

    /** For a single view, in Google's terms where it has them, since more players know those. */
    BoxBuilder toLoneBox() {
        if (this != EQUIRECTANGULAR && this != HALF_EQUIRECTANGULAR) {
            return new BoxBuilder("vexu").add(toBox());
        }
        long side = this == EQUIRECTANGULAR ? 0 : QUARTER;
        return new BoxBuilder("sv3d")
                .add(BoxBuilder.versioned("svhd").code("mvd265\0"))
                .add(new BoxBuilder("proj")
                        .add(BoxBuilder.versioned("prhd").zeros(12))
                        .add(BoxBuilder.versioned("equi").zeros(8).u32(side).u32(side)));
    }
}

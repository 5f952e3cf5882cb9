package org.mvd265.api.encode;

import java.util.OptionalDouble;

/** How the background is smoothed in favour of a region of interest; see docs/roi-filter.md. Immutable. */
public final class RoiFilter {
    final String method;
    final OptionalDouble blur;
    final OptionalDouble background;
    final OptionalDouble qpOffset;

    private RoiFilter(String method, OptionalDouble blur, OptionalDouble background, OptionalDouble qpOffset) {
        this.method = method;
        this.blur = blur;
        this.background = background;
        this.qpOffset = qpOffset;
    }

    /** The region is what is near. */
    public static RoiFilter depth() {
        return new RoiFilter("depth", OptionalDouble.empty(), OptionalDouble.empty(), OptionalDouble.empty());
    }

    /** The region is what is near, or has the colour of skin. */
    public static RoiFilter depthAndSkin() {
        return new RoiFilter("depth+skin", OptionalDouble.empty(), OptionalDouble.empty(), OptionalDouble.empty());
    }

    /** With the sigma of the widest Gaussian, from 0 to 6 luma samples. */
    public RoiFilter withBlur(double sigma) {
        return new RoiFilter(method, OptionalDouble.of(sigma), background, qpOffset);
    }

    /** With a fixed share of the picture as background, from 0 to 100. */
    public RoiFilter withBackground(double percent) {
        return new RoiFilter(method, blur, OptionalDouble.of(percent), qpOffset);
    }

    /** With the background coded so many QP steps more coarsely, from 0 to 18. */
    public RoiFilter withQpOffset(double steps) {
        return new RoiFilter(method, blur, background, OptionalDouble.of(steps));
    }
}

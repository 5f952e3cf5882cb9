package org.mvd265.internal.workflow.video;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.mvd265.internal.core.render.Rgb;

/**
 * What a source says about showing its pictures.
 *
 * @param rate frames per second, if it says; the mean if they vary
 * @param sampleAspect width over height of a sample, if it says
 * @param fullRange whether luma spans all values, not 16 to 235 or in 10 bits 64 to 940
 */
public record Display(
        @Nullable Ratio rate, @Nullable Ratio sampleAspect, boolean fullRange, Colour colour, FieldOrder fields) {
    static final Display UNSTATED = new Display(null, null, false);

    public Display(@Nullable Ratio rate, @Nullable Ratio sampleAspect, boolean fullRange) {
        this(rate, sampleAspect, fullRange, Colour.UNSTATED, FieldOrder.PROGRESSIVE);
    }

    public boolean isInterlaced() {
        return fields != FieldOrder.PROGRESSIVE;
    }

    Display withRate(@Nullable Ratio value) {
        return new Display(value, sampleAspect, fullRange, colour, fields);
    }

    Display withSampleAspect(@Nullable Ratio value) {
        return new Display(rate, value, fullRange, colour, fields);
    }

    Display withFields(FieldOrder value) {
        return new Display(rate, sampleAspect, fullRange, colour, value);
    }

    /** Converts its pictures. */
    public Rgb rgb() {
        return new Rgb(fullRange, weights().red(), weights().blue());
    }

    /** A matrix that is not stated, or is no plain one, is taken as BT.709's. */
    LumaWeights weights() {
        return Objects.requireNonNullElse(LumaWeights.of(colour), LumaWeights.BT_709);
    }

    Display withColour(Colour value) {
        return new Display(rate, sampleAspect, fullRange, value, fields);
    }

    /** What holds once {@link RgbConverter} has been at the pictures. */
    public Display convertedFromRgb() {
        return new Display(rate, sampleAspect, false, colour.withMatrix(Colour.BT_709), fields);
    }

    /** What holds for one view of a packed picture. */
    public Display unpacked(Packing packing) {
        if (!packing.isSqueezed()) {
            return this;
        }
        Ratio whole = Objects.requireNonNullElse(sampleAspect, new Ratio(1, 1));
        Ratio aspect = Ratio.near(
                (long) whole.numerator() * packing.viewColumns(), (long) whole.denominator() * packing.viewRows());
        return new Display(rate, aspect, fullRange, colour, fields);
    }
}

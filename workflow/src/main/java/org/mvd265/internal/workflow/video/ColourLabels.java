package org.mvd265.internal.workflow.video;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** What the user says of a source's colour, over what the source does, in the standard's codes. Null says nothing. */
public record ColourLabels(
        @Nullable Integer primaries,
        @Nullable Integer transfer,
        @Nullable Integer matrix,
        @Nullable Integer chromaLocation,
        @Nullable Boolean fullRange) {
    public static final ColourLabels NONE = new ColourLabels(null, null, null, null, null);

    public Display applyTo(Display source) {
        Colour own = source.colour();
        Colour colour = new Colour(
                Objects.requireNonNullElse(primaries, own.primaries()),
                Objects.requireNonNullElse(transfer, own.transfer()),
                Objects.requireNonNullElse(matrix, own.matrix()),
                Objects.requireNonNullElse(chromaLocation, own.chromaLocation()),
                own.hdr());
        return new Display(
                source.rate(),
                source.sampleAspect(),
                Objects.requireNonNullElse(fullRange, source.fullRange()),
                colour,
                source.fields());
    }

    /** The same for pictures of a layout. Players of HDR take BT.2020's matrix for granted, so deep RGB gets that. */
    public Display applyTo(Display source, Layout layout) {
        Display stated = applyTo(source);
        boolean wideRgb = layout.sampling() == Sampling.GBR
                && layout.bitDepth() > 8
                && stated.colour().primaries() == Colour.BT_2020;
        return wideRgb && matrix == null ? stated.withColour(stated.colour().withMatrix(Colour.BT_2020)) : stated;
    }
}

package org.mvd265.api.decode;

import java.util.List;
import java.util.Optional;
import org.mvd265.api.media.HdrDescription;
import org.mvd265.internal.core.decode.OutputUnit;
import org.mvd265.internal.core.header.Timing;
import org.mvd265.internal.core.header.Vui;

/** The pictures of one access unit, with what the stream says about showing them. */
public final class DecodedAccessUnit {
    private static final int UNSTATED = 2;

    private final int pictureOrderCount;
    private final List<DecodedPicture> pictures;
    private final Vui vui;
    private final Timing timing;
    private final HdrDescription hdr;
    private final boolean interlacedSource;

    /** A positive fraction. */
    public record Fraction(int numerator, int denominator) {}

    DecodedAccessUnit(OutputUnit source, List<DecodedPicture> pictures) {
        pictureOrderCount = source.poc();
        this.pictures = pictures;
        hdr = source.hdr();
        vui = source.baseSets().sps().vui;
        timing = source.baseSets().timing();
        interlacedSource = source.baseSets().sps().profileTierLevel.interlacedSource();
    }

    /** The number by which messages name it. It starts again at an IDR picture. */
    public int pictureOrderCount() {
        return pictureOrderCount;
    }

    /** At least one, by rising layer. A layer may be absent, as where a stream is cut. */
    public List<DecodedPicture> pictures() {
        return pictures;
    }

    /** Frames per second, if the stream says. */
    public Optional<Fraction> frameRate() {
        return fraction(timing.timeScale, timing.numUnitsInTick);
    }

    /** Width over height of a sample, if the stream says. */
    public Optional<Fraction> sampleAspect() {
        return fraction(vui.sarWidth, vui.sarHeight);
    }

    /** Whether the texture's luma spans all values, not 16 to 235 or at 10 bits 64 to 940. */
    public boolean fullRange() {
        return vui.videoFullRangeFlag;
    }

    /** The standard's matrix_coeffs, such as 1 for BT.709; 2 if the stream does not say. */
    public int colourMatrix() {
        return vui.colourDescriptionPresentFlag ? vui.matrixCoeffs : UNSTATED;
    }

    /** The standard's colour_primaries, such as 9 for BT.2020; 2 if the stream does not say. */
    public int colourPrimaries() {
        return vui.colourDescriptionPresentFlag ? vui.colourPrimaries : UNSTATED;
    }

    /** The standard's transfer_characteristics, such as 16 for PQ; 2 if the stream does not say. */
    public int transferCharacteristics() {
        return vui.colourDescriptionPresentFlag ? vui.transferCharacteristics : UNSTATED;
    }

    /** HDR's static metadata, as far as the stream has it. */
    public HdrDescription hdr() {
        return hdr;
    }

    /** Whether the stream says that each frame holds two fields. */
    public boolean interlacedSource() {
        return interlacedSource;
    }

    private static Optional<Fraction> fraction(int numerator, int denominator) {
        return numerator > 0 && denominator > 0 ? Optional.of(new Fraction(numerator, denominator)) : Optional.empty();
    }
}

package org.mvd265.internal.workflow.mp4;

import java.io.IOException;

/** The luma samples at each edge of a stored picture that are not shown. */
public record Margins(int left, int top, int right, int bottom) {
    public static final Margins NONE = new Margins(0, 0, 0, 0);

    /**
     * Around the clean aperture of a {@code clap} box, on whole chroma samples. Players ignore one that does not fit.
     */
    static Margins read(Fields clap, int width, int height) throws IOException {
        double shownWidth = fraction(clap);
        double shownHeight = fraction(clap);
        double left = (width - shownWidth) / 2 + fraction(clap);
        double top = (height - shownHeight) / 2 + fraction(clap);
        boolean fits = shownWidth >= 2
                && shownHeight >= 2
                && left >= 0
                && top >= 0
                && left + shownWidth <= width
                && top + shownHeight <= height;
        if (!fits || (shownWidth == width && shownHeight == height)) {
            return NONE;
        }
        return new Margins(
                even(left), even(top), width - even(left) - even(shownWidth), height - even(top) - even(shownHeight));
    }

    private static double fraction(Fields fields) throws IOException {
        return (double) fields.s32() / fields.u32();
    }

    private static int even(double samples) {
        return (int) samples & ~1;
    }

    /** Those of the picture once it is upright. */
    public Margins turned(Orientation orientation) {
        Margins turned = orientation.mirrored() ? new Margins(right, top, left, bottom) : this;
        for (int turn = 0; turn < orientation.quarterTurns(); turn++) {
            turned = new Margins(turned.bottom, turned.left, turned.top, turned.right);
        }
        return turned;
    }
}

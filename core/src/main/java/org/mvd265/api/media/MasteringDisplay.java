package org.mvd265.api.media;

/**
 * The display on which HDR video was graded, as in SMPTE ST 2086.
 *
 * @param maxLuminance in 1/10,000 cd/m2
 * @param minLuminance likewise
 */
public record MasteringDisplay(
        Chromaticity green,
        Chromaticity blue,
        Chromaticity red,
        Chromaticity white,
        long maxLuminance,
        long minLuminance) {
    private static final String EXAMPLE = "G(13250,34500)B(7500,3000)R(34000,16000)WP(15635,16450)L(10000000,1)";

    /** Refuses what a stream has no room for. */
    public MasteringDisplay {
        HdrFields.check("the greatest luminance", maxLuminance, HdrFields.INT);
        HdrFields.check("the least luminance", minLuminance, HdrFields.INT);
    }

    /** Reads the form of {@link #toString}, which is also x265's. */
    public static MasteringDisplay parse(String text) {
        long[] numbers = HdrFields.parse(text, EXAMPLE);
        return new MasteringDisplay(
                HdrFields.chromaticity(numbers, 0),
                HdrFields.chromaticity(numbers, 2),
                HdrFields.chromaticity(numbers, 4),
                HdrFields.chromaticity(numbers, 6),
                numbers[8],
                numbers[9]);
    }

    @Override
    public String toString() {
        return "G(" + green + ")B(" + blue + ")R(" + red + ")WP(" + white + ")L(" + maxLuminance + "," + minLuminance
                + ")";
    }
}

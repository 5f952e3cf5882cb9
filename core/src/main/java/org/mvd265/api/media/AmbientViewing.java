package org.mvd265.api.media;

/**
 * The light in which HDR video is meant to be seen.
 *
 * @param illuminance in 1/10,000 lux
 * @param light its colour
 */
public record AmbientViewing(long illuminance, Chromaticity light) {
    /** Refuses what a stream has no room for. */
    public AmbientViewing {
        HdrFields.check("the illuminance", illuminance, HdrFields.INT);
    }

    /** Reads the form of {@link #toString}. */
    public static AmbientViewing parse(String text) {
        long[] numbers = HdrFields.parse(text, "3140000,15635,16450");
        return new AmbientViewing(numbers[0], HdrFields.chromaticity(numbers, 1));
    }

    @Override
    public String toString() {
        return illuminance + "," + light;
    }
}

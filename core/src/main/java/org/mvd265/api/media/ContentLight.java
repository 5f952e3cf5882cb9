package org.mvd265.api.media;

/**
 * How bright HDR video gets, in cd/m2; 0 if that is unknown.
 *
 * @param maxCll the level of its brightest sample
 * @param maxFall the mean level of its brightest frame
 */
public record ContentLight(int maxCll, int maxFall) {
    /** Refuses what a stream has no room for. */
    public ContentLight {
        HdrFields.check("MaxCLL", maxCll, HdrFields.SHORT);
        HdrFields.check("MaxFALL", maxFall, HdrFields.SHORT);
    }

    /** Reads the form of {@link #toString}, which is also x265's. */
    public static ContentLight parse(String text) {
        long[] numbers = HdrFields.parse(text, "1000,400");
        return new ContentLight(HdrFields.small(numbers[0]), HdrFields.small(numbers[1]));
    }

    @Override
    public String toString() {
        return maxCll + "," + maxFall;
    }
}

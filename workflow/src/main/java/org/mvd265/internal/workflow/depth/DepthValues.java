package org.mvd265.internal.workflow.depth;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** What the samples of a depth source mean, and so how they become 8-bit inverse depth. */
public sealed interface DepthValues {
    /** Reads {@code distance}, {@code disparity}, {@code disparity:FAR..NEAR}, {@code 10-bit} or {@code FAR..NEAR}. */
    static DepthValues parse(String text) {
        if (text.equalsIgnoreCase("distance")) {
            return new Distance();
        }
        String number = "(-?\\d{1,9}(?:\\.\\d{1,9})?)";
        Matcher pixels = Pattern.compile("(?i)disparity(?::" + number + "\\.\\." + number + ")?")
                .matcher(text);
        if (pixels.matches() && pixels.group(1) == null) {
            return new Disparity(null, null);
        }
        if (pixels.matches() && Double.parseDouble(pixels.group(1)) != Double.parseDouble(pixels.group(2))) {
            return new Disparity(Double.valueOf(pixels.group(1)), Double.valueOf(pixels.group(2)));
        }
        if (text.matches("(?i)([1-9]|1[0-6])-?bits?")) {
            return new Levels(0, (1 << Integer.parseInt(text.replaceAll("\\D", ""))) - 1, false);
        }
        if (text.matches("\\d{1,5}\\.\\.\\d{1,5}")) {
            String[] ends = text.split("\\.\\.", 2);
            int far = Integer.parseInt(ends[0]);
            int near = Integer.parseInt(ends[1]);
            if (far != near) {
                return new Levels(far, near, true);
            }
        }
        throw new IllegalArgumentException("'" + text
                + "' is not 'distance', 'disparity', a bit depth such as 10-bit, or a range FAR..NEAR such as 0..4095");
    }

    /** Whether the samples are measurements, which have a unit and holes, and can be given back. */
    default boolean isMeasured() {
        return !(this instanceof Levels);
    }

    /** Distances, in the unit of the cameras' ZNear and ZFar. */
    record Distance() implements DepthValues {}

    /** The shift between neighbouring views. The ends are in the samples' unit, and null unless the user gave them. */
    record Disparity(@Nullable Double far, @Nullable Double near) implements DepthValues {}

    /** Inverse depth, from {@code far} to {@code near}. Samples beyond that are clipped, or else refused. */
    record Levels(int far, int near, boolean clipped) implements DepthValues {
        public static final Levels EIGHT_BITS = new Levels(0, 255, true);

        public int level(double sample) {
            return (int) Math.max(0, Math.min(255, Math.round(255 * (sample - far) / (near - far))));
        }
    }
}

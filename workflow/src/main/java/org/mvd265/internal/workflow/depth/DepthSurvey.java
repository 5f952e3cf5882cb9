package org.mvd265.internal.workflow.depth;

import java.io.Serializable;
import java.util.List;

/**
 * What a pass through all of a clip's depth found. It is handed on to whatever reads a part of the clip, so that all
 * parts have one range.
 *
 * @param quantiles the least value, each thousandth, and the largest; none if all samples are holes
 * @param holes their share of the samples
 */
public record DepthSurvey(List<Float> quantiles, double holes) implements Serializable {
    static final int PARTS = 1000;

    /** Strays are among the outermost so many parts, and so many times as near as the part before them. */
    private static final int STRAY_PARTS = 10;

    private static final int STRAY_LEAP = 3;

    /** Takes the depth maps one by one. */
    public static final class Collector {
        private final ValueHistogram histogram = new ValueHistogram();
        private long samples;

        public void add(DepthMap map) {
            for (float value : map.values()) {
                if (!Float.isNaN(value)) {
                    histogram.add(value);
                }
            }
            samples += map.values().length;
        }

        public DepthSurvey finish() {
            return new DepthSurvey(histogram.quantiles(PARTS), 1 - (double) histogram.total() / Math.max(1, samples));
        }
    }

    boolean isEmpty() {
        return quantiles.isEmpty();
    }

    float least() {
        return quantiles.get(0);
    }

    float largest() {
        return quantiles.get(PARTS);
    }

    /** The least of some distances, apart from strays, which would take nearly all levels for themselves. */
    float leastBesideStrays() {
        int part = STRAY_PARTS;
        while (part > 0 && STRAY_LEAP * quantiles.get(part - 1) >= quantiles.get(part)) {
            part--;
        }
        return quantiles.get(part);
    }

    /** The largest disparity, or the least, apart from strays. */
    float endBesideStrays(boolean largest) {
        float usual = Math.max(Math.abs(quantiles.get(STRAY_PARTS)), Math.abs(quantiles.get(PARTS - STRAY_PARTS)));
        int step = largest ? 1 : -1;
        int part = largest ? PARTS - STRAY_PARTS : STRAY_PARTS;
        while (part % PARTS != 0
                && Math.abs(quantiles.get(part + step))
                        <= STRAY_LEAP * Math.max(usual, Math.abs(quantiles.get(part)))) {
            part += step;
        }
        return quantiles.get(part);
    }

    /** Such as "939 to 3033". */
    String range() {
        return DepthUnit.figure(least()) + " to " + DepthUnit.figure(largest());
    }
}

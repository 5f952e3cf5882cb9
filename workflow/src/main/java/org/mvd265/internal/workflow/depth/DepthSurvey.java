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

    /** Such as "939 to 3033". */
    String range() {
        return DepthUnit.figure(least()) + " to " + DepthUnit.figure(largest());
    }
}

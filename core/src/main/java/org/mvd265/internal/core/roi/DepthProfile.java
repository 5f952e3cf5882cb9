package org.mvd265.internal.core.roi;

import java.util.Arrays;

/** How a scene's area and its bits are spread over the depth values, and where that parts near from far. */
final class DepthProfile {
    private static final int VALUES = 256;

    /** Each picture replaces one part in so many of what is remembered. */
    private static final int MEMORY = 8;

    /** Estimated depth leaves many values unused, so density is judged this far to either side. */
    private static final int REACH = 4;

    private final long[] area;
    private final long[] bits;

    /** The bits may be in any unit. */
    DepthProfile(int[] area, long[] bits) {
        this.area = Arrays.stream(area).asLongStream().toArray();
        this.bits = bits.clone();
    }

    /** Moves towards a later picture's profile. */
    void follow(DepthProfile later) {
        for (int value = 0; value < VALUES; value++) {
            area[value] = (area[value] * (MEMORY - 1) + later.area[value]) / MEMORY;
            bits[value] = (bits[value] * (MEMORY - 1) + later.bits[value]) / MEMORY;
        }
    }

    /** By how many depth values the average sample must move, to turn this profile's area into another's. */
    double distance(DepthProfile other) {
        double total = Math.max(1, sum(area, 0, VALUES));
        double otherTotal = Math.max(1, sum(other.area, 0, VALUES));
        double carried = 0;
        double distance = 0;
        for (int value = 0; value < VALUES; value++) {
            carried += area[value] / total - other.area[value] / otherTotal;
            distance += Math.abs(carried);
        }
        return distance;
    }

    /** The share of the picture that two thresholds class differently. */
    double shareBetween(int one, int other) {
        return (double) sum(area, Math.min(one, other), Math.max(one, other)) / Math.max(1, sum(area, 0, VALUES));
    }

    /**
     * The lowest near value. The best split alone would give away the middle distance of a deep scene, so the
     * background ends sooner if it holds half of the bits: at the end of the layer in which that half is reached.
     */
    int threshold() {
        int split = bestSplit();
        long half = (sum(bits, 0, VALUES) + 1) / 2;
        int threshold = 0;
        for (long far = 0; threshold < split && (far < half || isDense(threshold)); threshold++) {
            far += bits[threshold];
        }
        // Clear of both sides of an empty stretch, so that depth which wavers does not cross it.
        int end = threshold;
        while (end < split && area[end] == 0) {
            end++;
        }
        return end == split ? split : (threshold + end) / 2;
    }

    /** Otsu's threshold, in the middle of any empty stretch that it falls in; 0 if all is at one depth. */
    private int bestSplit() {
        long total = sum(area, 0, VALUES);
        long moment = 0;
        for (int value = 0; value < VALUES; value++) {
            moment += value * area[value];
        }
        long far = 0;
        long farMoment = 0;
        double best = 0;
        int first = 0;
        int last = 0;
        for (int split = 1; split < VALUES; split++) {
            far += area[split - 1];
            farMoment += (split - 1) * area[split - 1];
            double apart = (double) moment * far - (double) farMoment * total;
            double variance = far == 0 || far == total ? 0 : apart * apart / far / (total - far);
            if (variance > best) {
                best = variance;
                first = split;
                last = split;
            } else if (best > 0 && last == split - 1 && area[last] == 0) {
                last = split;
            }
        }
        return (first + last) / 2;
    }

    /** Whether the values around one hold more of the picture than those in use do on average. */
    private boolean isDense(int value) {
        int low = 0;
        int high = VALUES;
        while (area[low] == 0) {
            low++;
        }
        while (area[high - 1] == 0) {
            high--;
        }
        long around = sum(area, Math.max(0, value - REACH), Math.min(VALUES, value + REACH + 1));
        return around * (high - low) > sum(area, low, high) * (2 * REACH + 1);
    }

    private static long sum(long[] counts, int from, int to) {
        return Arrays.stream(counts, from, to).sum();
    }
}

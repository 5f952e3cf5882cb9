package org.mvd265.internal.host.rate;

import java.util.List;
import java.util.stream.IntStream;

/**
 * How a second pass shares the bits out among the scenes. One QP for all would spend most of them where they show
 * least, so a scene that is twice as complex is coded a little more coarsely.
 */
final class Allocation {
    /** In QP steps. A scene's bits then go with its complexity to the power 0.6, as in other encoders. */
    private static final double PER_DOUBLING = 0.4 * BitModel.QP_PER_HALVING;

    /** So that a black or frozen scene is not coded losslessly. */
    private static final double MAX_OFFSET = 6;

    /** In frames to either side: what counts as a scene. */
    private static final int LEAST_REACH = 24;

    /** Each frame's complexity with its offset. Empty without a first pass. */
    final List<Double> complexities;

    private final double[] offsets;

    /** The structure repeats after {@code cycle} frames. */
    Allocation(List<Double> firstPass, int cycle) {
        double[] frames = firstPass.stream().mapToDouble(Double::doubleValue).toArray();
        int reach = cycle * ((LEAST_REACH - 1) / cycle + 1);
        double mean = firstPass.stream().reduce(0.0, Double::sum) / frames.length;
        offsets = IntStream.range(0, frames.length)
                .mapToDouble(
                        frame -> PER_DOUBLING * StrictMath.log(around(frames, frame, reach) / mean) / StrictMath.log(2))
                .map(offset -> Math.max(-MAX_OFFSET, Math.min(MAX_OFFSET, offset)))
                .toArray();
        complexities = IntStream.range(0, frames.length)
                .mapToObj(frame -> frames[frame] * BitModel.scale(offsets[frame]))
                .toList();
    }

    /** A mean under a triangle. If that reaches over whole cycles, it is the same at key pictures as between them. */
    private static double around(double[] frames, int centre, int reach) {
        double sum = 0;
        double weights = 0;
        for (int frame = Math.max(0, centre - reach); frame < Math.min(frames.length, centre + reach); frame++) {
            int weight = reach - Math.abs(frame - centre);
            sum += weight * frames[frame];
            weights += weight;
        }
        return sum / weights;
    }

    /** What a frame's QP has beyond the shift that all share. */
    double offset(int frame) {
        return frame < offsets.length ? offsets[frame] : 0;
    }
}

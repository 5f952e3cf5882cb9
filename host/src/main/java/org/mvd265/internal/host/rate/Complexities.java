package org.mvd265.internal.host.rate;

import java.util.List;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.mvd265.internal.host.lookahead.RateCurve;

/**
 * What a pass finds out for a second one: each frame's bits at the settings' own QP, by the rule of {@link
 * BitModel#scale}. Still and noisy scenes are far off that rule. So each size is first carried along the frame's own
 * curve to the QP that a second pass will give it, where the rule is then right.
 */
final class Complexities {
    /** A curve's slope is taken over so many QP steps to either side. */
    private static final double REACH = 3;

    /** The QPs and the complexities depend on each other, and settle in so many rounds. */
    private static final int ROUNDS = 8;

    private final TreeMap<Integer, Size> byFrame = new TreeMap<>();
    private final int qp;
    private final int cycle;

    /** @param growth the factor on the variable bits for each QP step down */
    private record Size(double shift, double fixedBits, double variableBits, double growth) {
        double complexityNear(double atShift) {
            return (fixedBits + variableBits * StrictMath.pow(growth, shift - atShift)) / BitModel.scale(atShift);
        }
    }

    /** The structure repeats after {@code cycle} frames. */
    Complexities(int qp, int cycle) {
        this.qp = qp;
        this.cycle = cycle;
    }

    void add(int frame, double shift, long bits, RateCurve curve) {
        double ratio = (1 + curve.variableBits(qp + shift - REACH)) / (1 + curve.variableBits(qp + shift + REACH));
        double fixed = Math.min(bits, curve.fixedBits);
        byFrame.put(frame, new Size(shift, fixed, bits - fixed, StrictMath.pow(ratio, 1 / (2 * REACH))));
    }

    /** For a second pass at about this pass's own QPs. */
    List<Double> asCoded() {
        return byFrame.values().stream()
                .map(size -> size.complexityNear(size.shift))
                .toList();
    }

    /** For a second pass with so many bits a frame. */
    List<Double> at(double bitsPerFrame) {
        List<Size> sizes = List.copyOf(byFrame.values());
        List<Double> complexities = asCoded();
        for (int round = 0; round < ROUNDS; round++) {
            Allocation allocation = new Allocation(complexities, cycle);
            double mean = allocation.complexities.stream().reduce(0.0, Double::sum) / sizes.size();
            // A blank clip meets its rate at no QP.
            double shift = Math.max(-qp, Math.min(BitModel.COARSEST_QP - qp, BitModel.steps(mean / bitsPerFrame)));
            complexities = IntStream.range(0, sizes.size())
                    .mapToObj(frame -> sizes.get(frame).complexityNear(shift + allocation.offset(frame)))
                    .toList();
        }
        return complexities;
    }
}

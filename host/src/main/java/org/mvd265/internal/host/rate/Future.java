package org.mvd265.internal.host.rate;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mvd265.internal.host.lookahead.RateCurve;
import org.mvd265.internal.host.plan.PicturePlan;

/** The units beyond the lookahead, which are taken to be like the latest that it has planned. */
final class Future {
    /** By kind: the usual size of a unit beside a random access point, until one has been seen. */
    private static final double[] SHARES = {1, 0.3, 0.14, 0.07, 0.035, 0.025};

    /** By kind: how many of the latest units stand for it. */
    private static final int[] SAMPLES = {1, 1, 1, 2, 4, 8};

    private final BitModel model;

    /** The kinds of the latest units, as many as the structure repeats. Cuts and short groups change them. */
    private final ArrayDeque<Integer> cycle = new ArrayDeque<>();

    private final List<ArrayDeque<RateCurve>> latest =
            Stream.generate(ArrayDeque<RateCurve>::new).limit(BitModel.KINDS).toList();

    /** By kind: the units from the latest random access point on. */
    private final int[] sinceRandomAccess = new int[BitModel.KINDS];

    private int seen;

    /** {@code cycle} is the run of pictures that the structure repeats. */
    Future(BitModel model, List<PicturePlan> cycle) {
        this.model = model;
        cycle.forEach(plan -> this.cycle.add(BitModel.kind(plan)));
    }

    /** Takes the planned units, which follow so many that have started. */
    void see(List<PicturePlan> planned, int started) {
        for (; seen < started + planned.size(); seen++) {
            PicturePlan plan = planned.get(seen - started);
            int kind = BitModel.kind(plan);
            if (seen > 0) {
                cycle.removeFirst();
                cycle.addLast(kind);
            }
            latest.get(kind).addLast(model.curve(plan));
            if (latest.get(kind).size() > SAMPLES[kind]) {
                latest.get(kind).removeFirst();
            }
            if (kind == 0) {
                Arrays.fill(sinceRandomAccess, 0);
            }
            sinceRandomAccess[kind]++;
        }
    }

    double meanBits(double shift) {
        return mean(usualBits(shift));
    }

    /** In frames' worth of bits: how far the planned units may be ahead of the rate, since their cycle is not whole. */
    double advance(double shift) {
        if (IntStream.of(sinceRandomAccess).sum() >= cycle.size()) {
            return 0;
        }
        double[] usual = usualBits(shift);
        double mean = mean(usual);
        double frames = 0;
        for (int kind = 0; kind < usual.length; kind++) {
            frames += sinceRandomAccess[kind] * (usual[kind] / mean - 1);
        }
        return frames;
    }

    private double mean(double[] byKind) {
        double sum = 0;
        for (int kind : cycle) {
            sum += byKind[kind];
        }
        return sum / cycle.size();
    }

    private double[] usualBits(double shift) {
        double[] usual = new double[BitModel.KINDS];
        for (int kind = 0; kind < usual.length; kind++) {
            for (RateCurve curve : latest.get(kind)) {
                usual[kind] += model.bits(curve, kind, shift) / latest.get(kind).size();
            }
            usual[kind] = latest.get(kind).isEmpty() ? SHARES[kind] * usual[0] : usual[kind];
        }
        return usual;
    }
}

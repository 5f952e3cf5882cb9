package org.mvd265.internal.bench.fit;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ThreadLocalRandom;
import java.util.stream.Stream;
import org.mvd265.internal.host.gain.GainModel;
import org.mvd265.internal.host.gain.Step;
import org.mvd265.internal.host.gain.StepObserver;
import org.mvd265.internal.host.gain.StepSample;

/** A fair sample of the steps that the search took in one clip. Its size is bounded, so no clip outweighs others. */
final class StepSamples implements StepObserver {
    static final double EXPLORED_SHARE = 0.15;

    private static final int MOST = 20_000;
    private static final int STEPS = Step.values().length;

    /** By kind and step. */
    private final List<List<StepSample>> rows = Stream.<List<StepSample>>generate(ArrayList::new)
            .limit((long) GainModel.KINDS.size() * STEPS)
            .toList();

    private final long[] seen = new long[rows.size()];

    @Override
    public boolean explores() {
        return ThreadLocalRandom.current().nextDouble() < EXPLORED_SHARE;
    }

    @Override
    public synchronized void observe(StepSample sample) {
        int row = row(sample.kind(), sample.step());
        List<StepSample> samples = rows.get(row);
        long place = ThreadLocalRandom.current().nextLong(++seen[row]);
        if (samples.size() < MOST) {
            samples.add(sample);
        } else if (place < MOST) {
            samples.set((int) place, sample);
        }
    }

    synchronized List<StepSample> of(int kind, Step step) {
        return rows.get(row(kind, step));
    }

    synchronized Stream<StepSample> stream() {
        return rows.stream().flatMap(List::stream);
    }

    /** How many steps, taken or not, a sample stands for. */
    synchronized double weight(StepSample sample) {
        int row = row(sample.kind(), sample.step());
        return seen[row]
                / (sample.explored() ? EXPLORED_SHARE : 1)
                / rows.get(row).size();
    }

    private static int row(int kind, Step step) {
        return kind * STEPS + step.ordinal();
    }
}

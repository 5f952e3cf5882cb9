package org.mvd265.internal.host.gain;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ThreadLocalRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Keeps a fair sample of the steps that it is told of, and fits a {@link GainModel} to them. */
public final class GainFitter implements StepObserver {
    static final double EXPLORED_SHARE = 0.15;

    private static final int MIN_SAMPLES = 200;
    private static final int MAX_SAMPLES = 150_000;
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
        int row = sample.kind() * STEPS + sample.step().ordinal();
        List<StepSample> samples = rows.get(row);
        long place = ThreadLocalRandom.current().nextLong(++seen[row]);
        if (samples.size() < MAX_SAMPLES) {
            samples.add(sample);
        } else if (place < MAX_SAMPLES) {
            samples.set((int) place, sample);
        }
    }

    /** The table that {@link GainModel} reads. */
    public synchronized String fit() {
        return IntStream.range(0, GainModel.KINDS.size())
                .parallel()
                .mapToObj(this::fit)
                .collect(Collectors.joining("", "# Made by fit-gains; see docs/architecture.md.\n", ""));
    }

    private String fit(int kind) {
        List<List<StepSample>> steps = rows.subList(kind * STEPS, (kind + 1) * STEPS).stream()
                .filter(samples -> samples.size() >= MIN_SAMPLES)
                .toList();
        return steps.isEmpty() ? "" : new NetworkTrainer(steps).train().table(GainModel.KINDS.get(kind));
    }
}

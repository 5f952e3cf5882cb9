package org.mvd265.internal.host.search.shortcut;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.mvd265.internal.host.gain.Step;
import org.mvd265.internal.host.gain.StepObserver;
import org.mvd265.internal.host.gain.StepSample;
import org.mvd265.internal.host.search.ctu.Ctu;
import org.mvd265.internal.host.search.decision.CuDecision;

/** Keeps a CTU's steps until it is known which of them counted. Used only while a model is fitted. */
public final class StepLog {
    /** The split might have been left out too, so only this part of what it would have gained is taken off. */
    private static final double SUBSTITUTED = 0.95;

    private final StepObserver observer;
    private final List<Entry> entries = new ArrayList<>();

    /** By log2CbSize: the steps that have begun, the innermost first. */
    private final List<ArrayDeque<Entry>> open =
            Stream.generate(ArrayDeque<Entry>::new).limit(Ctu.LOG2_SIZE + 1).toList();

    private static final class Entry {
        final int log2Size;
        final StepSample start;
        long nanos = -System.nanoTime();
        double before;
        double after;

        Entry(int log2Size, StepSample start) {
            this.log2Size = log2Size;
            this.start = start;
        }
    }

    StepLog(StepObserver observer) {
        this.observer = observer;
    }

    boolean explores() {
        return observer.explores();
    }

    void begin(int log2Size, StepSample start) {
        open.get(log2Size).push(new Entry(log2Size, start));
    }

    void end(int log2Size, double before, double after) {
        Entry entry = open.get(log2Size).pop();
        entry.nanos += System.nanoTime();
        entry.before = before;
        entry.after = after;
        entries.add(entry);
    }

    public int mark() {
        return entries.size();
    }

    /** A node's own steps gained only as far as they beat its split, and its children's only if the split won. */
    public void closeNode(int mark, CuDecision decision) {
        boolean split = decision.divided < decision.best.cost;
        int splitAt = mark;
        while (splitAt < entries.size() && !isSplit(entries.get(splitAt), decision.log2Size)) {
            splitAt++;
        }
        boolean explored =
                splitAt < entries.size() && entries.get(splitAt).start.explored();
        for (Entry entry : entries.subList(mark, splitAt)) {
            if (entry.log2Size == decision.log2Size) {
                entry.before -= SUBSTITUTED * Math.max(0, entry.before - Math.max(entry.after, decision.divided));
            } else if (!split) {
                entry.after = entry.before;
            }
        }
        // An encode never meets the units under a split that was only explored.
        entries.subList(mark, splitAt).removeIf(entry -> explored && entry.log2Size < decision.log2Size);
    }

    private static boolean isSplit(Entry entry, int log2Size) {
        return entry.log2Size == log2Size && entry.start.step() == Step.SPLIT;
    }

    public void flush(double lambda) {
        for (Entry entry : entries) {
            StepSample start = entry.start;
            double bits = Math.max(0, entry.before - entry.after) / lambda;
            observer.observe(new StepSample(
                    start.kind(),
                    start.step(),
                    start.features(),
                    start.threshold(),
                    start.explored(),
                    bits,
                    entry.nanos / 1e3));
        }
        entries.clear();
    }
}

package org.mvd265.internal.host.search.shortcut;

import java.util.ArrayList;
import java.util.List;
import org.mvd265.internal.host.gain.StepObserver;
import org.mvd265.internal.host.search.ctu.Ctu;
import org.mvd265.internal.host.search.decision.QuadtreeNode;

/** Keeps a CTU's steps until it is known which of them counted. Used only while a model is fitted. */
public final class StepLog {
    /** The split might have been left out too, so only this part of what it would have gained is taken off. */
    private static final double SUBSTITUTED = 0.7;

    private final StepObserver observer;
    private final List<Entry> entries = new ArrayList<>();
    private final Entry[] open = new Entry[Ctu.LOG2_SIZE + 1];

    private static final class Entry {
        final int log2Size;
        final int row;
        final float[] features;
        final boolean explored;
        long nanos = -System.nanoTime();
        double before;
        double after;

        Entry(int log2Size, int row, float[] features, boolean explored) {
            this.log2Size = log2Size;
            this.row = row;
            this.features = features.clone();
            this.explored = explored;
        }
    }

    public StepLog(StepObserver observer) {
        this.observer = observer;
    }

    boolean explores() {
        return observer.explores();
    }

    public void begin(int log2Size, int row, float[] features, boolean explored) {
        open[log2Size] = new Entry(log2Size, row, features, explored);
    }

    public void end(int log2Size, double before, double after) {
        Entry entry = open[log2Size];
        entry.nanos += System.nanoTime();
        entry.before = before;
        entry.after = after;
        entries.add(entry);
    }

    public int mark() {
        return entries.size();
    }

    /** A node's own steps gained only as far as they beat its split, and its children's only if the split won. */
    public void closeNode(int mark, QuadtreeNode node, int splitMark, double divided) {
        for (int i = mark; i < entries.size(); i++) {
            Entry entry = entries.get(i);
            if (entry.log2Size < node.log2Size && !node.split) {
                entry.after = entry.before;
            } else if (entry.log2Size == node.log2Size && i < splitMark) {
                entry.before -= SUBSTITUTED * Math.max(0, entry.before - Math.max(entry.after, divided));
            }
        }
    }

    public void flush(double lambda) {
        for (Entry entry : entries) {
            double bits = Math.max(0, entry.before - entry.after) / lambda;
            observer.observe(entry.row, entry.features, entry.explored, bits, entry.nanos / 1e3);
        }
        entries.clear();
    }
}

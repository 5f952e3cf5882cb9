package org.mvd265.internal.host.search;

import java.util.ArrayList;
import java.util.List;
import org.mvd265.internal.host.shortcut.StepObserver;

/** Keeps a CTU's steps until it is known which of them counted. Used only while a model is fitted. */
final class StepLog {
    /** The split might have been left out too, so only this part of what it would have gained is taken off. */
    private static final double SUBSTITUTED = 0.7;

    private final StepObserver observer;
    private final List<Entry> entries = new ArrayList<>();
    private final Entry[] open = new Entry[Ctu.LOG2_SIZE + 1];

    private static final class Entry {
        final int log2Size;
        final int row;
        final float[] clues;
        final boolean explored;
        long nanos = -System.nanoTime();
        double before;
        double after;

        Entry(int log2Size, int row, float[] clues, boolean explored) {
            this.log2Size = log2Size;
            this.row = row;
            this.clues = clues.clone();
            this.explored = explored;
        }
    }

    StepLog(StepObserver observer) {
        this.observer = observer;
    }

    boolean explores() {
        return observer.explores();
    }

    void begin(int log2Size, int row, float[] clues, boolean explored) {
        open[log2Size] = new Entry(log2Size, row, clues, explored);
    }

    void end(int log2Size, double before, double after) {
        Entry entry = open[log2Size];
        entry.nanos += System.nanoTime();
        entry.before = before;
        entry.after = after;
        entries.add(entry);
    }

    int mark() {
        return entries.size();
    }

    /** A node's own steps gained only as far as they beat its split, and its children's only if the split won. */
    void closeNode(int mark, Node node, int splitMark, double divided) {
        for (int i = mark; i < entries.size(); i++) {
            Entry entry = entries.get(i);
            if (entry.log2Size < node.log2Size && !node.split) {
                entry.after = entry.before;
            } else if (entry.log2Size == node.log2Size && i < splitMark) {
                entry.before -= SUBSTITUTED * Math.max(0, entry.before - Math.max(entry.after, divided));
            }
        }
    }

    void flush(double lambda) {
        for (Entry entry : entries) {
            double bits = Math.max(0, entry.before - entry.after) / lambda;
            observer.observe(entry.row, entry.clues, entry.explored, bits, entry.nanos / 1e3);
        }
        entries.clear();
    }
}

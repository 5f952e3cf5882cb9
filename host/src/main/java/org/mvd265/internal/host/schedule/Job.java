package org.mvd265.internal.host.schedule;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/**
 * A piece of work in a {@link JobGraph}, whose lock guards its state.
 *
 * @param <W> the scratch that each thread owns
 */
public final class Job<W> {
    public final Stage stage;

    /** Counts the jobs of a graph. */
    public final long number;

    final long order;
    final List<Job<W>> successors = new ArrayList<>(2);
    Consumer<W> work;
    int blockers;
    boolean done;

    Job(Stage stage, long number, long order, Consumer<W> work) {
        this.stage = stage;
        this.number = number;
        this.order = order;
        this.work = work;
    }

    /** In a running graph, ask {@link JobGraph#isDone}. */
    public boolean isDone() {
        return done;
    }
}

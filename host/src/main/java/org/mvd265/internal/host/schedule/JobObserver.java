package org.mvd265.internal.host.schedule;

import java.util.List;

/** Watches a {@link JobGraph}, under its lock. */
public interface JobObserver {
    /** The most coding threads that are to run, however many the encoder plans for. */
    int threads();

    <W> void submitted(Job<W> job, boolean urgent, List<Job<W>> after);

    void awaited(Job<?> job);

    /** On the thread that ran it. */
    void finished(Job<?> job);
}

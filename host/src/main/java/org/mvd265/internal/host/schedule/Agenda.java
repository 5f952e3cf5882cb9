package org.mvd265.internal.host.schedule;

import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.function.Consumer;

/**
 * The scheduler's rules, without its threads: which jobs are ready, for which crew, and which of them comes first.
 * {@link JobGraph} follows them in real time, and a benchmark in simulated time.
 *
 * @param <W> the scratch that each thread owns
 */
public final class Agenda<W> {
    /** The threads that serve the same jobs. */
    public enum Crew {
        CODERS,
        /** They only wait on a device, so that no thread that could be coding does. */
        WAITERS
    }

    private static final int RANK_SHIFT = 56;

    private final PriorityQueue<Job<W>> forCoders = new PriorityQueue<>(Comparator.comparingLong(job -> job.order));
    private final PriorityQueue<Job<W>> forWaiters = new PriorityQueue<>(forCoders.comparator());
    private final boolean hasWaiters;
    private long added;

    /** Without waiters, the coders take the back end's jobs too. */
    public Agenda(boolean hasWaiters) {
        this.hasWaiters = hasWaiters;
    }

    /** An urgent job goes before the others of its rank. */
    public Job<W> add(Stage stage, boolean urgent, List<Job<W>> after, Consumer<W> work) {
        long rank = 2L * stage.rank() + (urgent ? 0 : 1);
        Job<W> job = new Job<>(stage, added, rank << RANK_SHIFT | added, work);
        added++;
        for (Job<W> earlier : after) {
            if (!earlier.done) {
                earlier.successors.add(job);
                job.blockers++;
            }
        }
        if (job.blockers == 0) {
            makeReady(job);
        }
        return job;
    }

    public boolean hasReady(Crew crew) {
        return !ready(crew).isEmpty();
    }

    public Job<W> take(Crew crew) {
        return ready(crew).remove();
    }

    public void complete(Job<W> job) {
        job.done = true;
        // A finished job may be kept as a dependency; it must not keep its picture's buffers alive.
        job.work = scratch -> {};
        for (Job<W> successor : job.successors) {
            if (--successor.blockers == 0) {
                makeReady(successor);
            }
        }
        job.successors.clear();
    }

    public Crew crewOf(Job<W> job) {
        return hasWaiters && job.stage.isForDevice() ? Crew.WAITERS : Crew.CODERS;
    }

    private void makeReady(Job<W> job) {
        ready(crewOf(job)).add(job);
    }

    private PriorityQueue<Job<W>> ready(Crew crew) {
        return crew == Crew.CODERS ? forCoders : forWaiters;
    }
}

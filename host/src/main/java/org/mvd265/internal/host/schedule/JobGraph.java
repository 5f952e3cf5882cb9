package org.mvd265.internal.host.schedule;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.mvd265.internal.host.schedule.Agenda.Crew;

/**
 * Runs jobs once those they depend on are done, in the order of the {@link Agenda}. The first failure stops
 * everything.
 *
 * @param <W> the scratch that each thread owns
 */
public final class JobGraph<W> implements AutoCloseable {
    private final ReentrantLock lock = new ReentrantLock();

    private final Condition awaitedDone = lock.newCondition();
    private final Condition forCoders = lock.newCondition();
    private final Condition forWaiters = lock.newCondition();
    private final Agenda<W> agenda;
    private final @Nullable JobObserver observer;
    private volatile LongSupplier clock = System::nanoTime;
    private final List<Thread> threads = new ArrayList<>();
    private final long[] stageNanos = new long[Stage.values().length];

    // For the time that coders stand idle while the device has work of theirs.
    private int idleCoders;
    private int busyWaiters;
    private long countedUpTo;
    private long starvedNanos;

    private @Nullable Job<W> awaited;
    private @Nullable Throwable failure;

    /**
     * {@code deviceThreads} only wait on a device, so that none that could be coding does. With none, all share all.
     */
    public JobGraph(int threadCount, int deviceThreads, Supplier<W> scratch) {
        this(threadCount, deviceThreads, scratch, null);
    }

    /** As above, and watched. */
    public JobGraph(int wantedThreads, int deviceThreads, Supplier<W> scratch, @Nullable JobObserver observer) {
        this.observer = observer;
        busyWaiters = deviceThreads;
        agenda = new Agenda<>(deviceThreads > 0);
        int threadCount = observer == null ? wantedThreads : Math.min(wantedThreads, observer.threads());
        for (int i = 0; i < threadCount + deviceThreads; i++) {
            Crew crew = i < threadCount ? Crew.CODERS : Crew.WAITERS;
            Thread thread =
                    new Thread(() -> serve(crew, scratch), (i < threadCount ? "mvd265-" : "mvd265-device-") + i);
            thread.setDaemon(true);
            threads.add(thread);
        }
        threads.forEach(Thread::start);
    }

    /** Before the first job: what to time jobs by, in nanoseconds. Each job's own thread reads it. */
    public void timeJobsBy(LongSupplier nanos) {
        clock = nanos;
    }

    public Job<W> submit(Stage stage, List<Job<W>> after, Consumer<W> work) {
        return submit(stage, false, after, work);
    }

    /** An urgent job goes before older ones. */
    public Job<W> submit(Stage stage, boolean urgent, List<Job<W>> after, Consumer<W> work) {
        lock.lock();
        try {
            Job<W> job = agenda.add(stage, urgent, after, work);
            if (job.blockers == 0) {
                jobReady(agenda.crewOf(job)).signal();
            }
            if (observer != null) {
                observer.submitted(job, urgent, after);
            }
            return job;
        } finally {
            lock.unlock();
        }
    }

    /** Waits for a job, or throws what stopped the graph. One thread may wait at a time. */
    public void await(Job<W> job) {
        lock.lock();
        try {
            awaited = job;
            if (observer != null) {
                observer.awaited(job);
            }
            while (!job.done && failure == null) {
                awaitedDone.await();
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            cancel();
        } finally {
            lock.unlock();
        }
        checkRunning();
    }

    /** Runs jobs that depend on nothing, and waits for them. */
    public void runAll(Stage stage, List<Runnable> work) {
        List<Job<W>> jobs = work.stream()
                .map(part -> submit(stage, List.of(), scratch -> part.run()))
                .toList();
        await(submit(stage, jobs, scratch -> {}));
    }

    public boolean isDone(Job<W> job) {
        lock.lock();
        try {
            return job.done;
        } finally {
            lock.unlock();
        }
    }

    /** Throws what stopped the graph, if anything has. */
    public void checkRunning() {
        lock.lock();
        try {
            if (failure instanceof Error error) {
                throw error;
            }
            if (failure != null) {
                throw (RuntimeException) failure;
            }
        } finally {
            lock.unlock();
        }
    }

    public void cancel() {
        stop(new CancellationException("the encode was cancelled"));
    }

    /** Valid once the jobs of interest have been awaited. */
    public long nanos(Stage stage) {
        return stageNanos[stage.ordinal()];
    }

    /** Summed over the coding threads: the time in which one had no job while a device was at work. */
    public long starvedNanos() {
        return starvedNanos;
    }

    /** Returns when no job is running, so that what jobs use can be freed. */
    @Override
    public void close() {
        cancel();
        boolean interrupted = false;
        for (Thread thread : threads) {
            while (thread.isAlive()) {
                try {
                    thread.join();
                } catch (InterruptedException e) {
                    interrupted = true;
                }
            }
        }
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
    }

    private void stop(Throwable cause) {
        lock.lock();
        try {
            failure = failure == null ? cause : failure;
            forCoders.signalAll();
            forWaiters.signalAll();
            awaitedDone.signalAll();
        } finally {
            lock.unlock();
        }
    }

    private void serve(Crew crew, Supplier<W> scratch) {
        try {
            W own = scratch.get();
            long nanos = 0;
            for (Job<W> job = exchange(crew, null, 0); job != null; job = exchange(crew, job, nanos)) {
                long start = clock.getAsLong();
                job.work.accept(own);
                nanos = clock.getAsLong() - start;
            }
        } catch (RuntimeException | Error e) {
            stop(e);
        }
    }

    /** Hands in a finished job and takes the next, or null when the graph has stopped. */
    private @Nullable Job<W> exchange(Crew crew, @Nullable Job<W> finished, long nanos) {
        lock.lock();
        try {
            if (finished != null) {
                complete(finished, nanos);
                wake(crew == Crew.CODERS ? Crew.WAITERS : Crew.CODERS);
            }
            while (!agenda.hasReady(crew) && failure == null) {
                countIdle(crew, 1);
                jobReady(crew).awaitUninterruptibly();
                countIdle(crew, -1);
            }
            Job<W> next = failure == null ? agenda.take(crew) : null;
            wake(crew);
            return next;
        } finally {
            lock.unlock();
        }
    }

    private void countIdle(Crew crew, int change) {
        long now = System.nanoTime();
        starvedNanos += busyWaiters > 0 ? idleCoders * (now - countedUpTo) : 0;
        countedUpTo = now;
        if (crew == Crew.CODERS) {
            idleCoders += change;
        } else {
            busyWaiters -= change;
        }
    }

    /** Wakes one thread if there is a job for it. That one wakes the next. */
    private void wake(Crew crew) {
        if (agenda.hasReady(crew)) {
            jobReady(crew).signal();
        }
    }

    private Condition jobReady(Crew crew) {
        return crew == Crew.CODERS ? forCoders : forWaiters;
    }

    private void complete(Job<W> job, long nanos) {
        agenda.complete(job);
        stageNanos[job.stage.ordinal()] += nanos;
        if (observer != null) {
            observer.finished(job);
        }
        if (job == awaited) {
            awaitedDone.signalAll();
        }
    }
}

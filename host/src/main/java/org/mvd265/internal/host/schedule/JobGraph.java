package org.mvd265.internal.host.schedule;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.concurrent.CancellationException;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Runs jobs once those they depend on are done, the device's first and then the oldest. The first failure stops
 * everything.
 *
 * @param <W> the scratch that each thread owns
 */
public final class JobGraph<W> implements AutoCloseable {
    private final ReentrantLock lock = new ReentrantLock();

    private final Condition awaitedDone = lock.newCondition();
    private final Crew coders = new Crew();
    private final Crew waiters;
    private final List<Thread> threads = new ArrayList<>();
    private final long[] stageNanos = new long[Stage.values().length];
    private long criticalPathNanos;
    private long submitted;
    private @Nullable Job<W> awaited;
    private @Nullable Throwable failure;

    /** Threads that serve the same jobs. */
    private final class Crew {
        final PriorityQueue<Job<W>> ready = new PriorityQueue<>(Comparator.comparingLong(job -> job.order));
        final Condition jobReady = lock.newCondition();
    }

    /**
     * {@code deviceThreads} only wait on a device, so that none that could be coding does. With none, all share all.
     */
    public JobGraph(int threadCount, int deviceThreads, Supplier<W> scratch) {
        waiters = deviceThreads > 0 ? new Crew() : coders;
        for (int i = 0; i < threadCount + deviceThreads; i++) {
            Crew crew = i < threadCount ? coders : waiters;
            Thread thread =
                    new Thread(() -> serve(crew, scratch), (i < threadCount ? "mvd265-" : "mvd265-device-") + i);
            thread.setDaemon(true);
            threads.add(thread);
        }
        threads.forEach(Thread::start);
    }

    public Job<W> submit(Stage stage, List<Job<W>> after, Consumer<W> work) {
        lock.lock();
        try {
            Job<W> job = new Job<>(stage, (long) stage.rank() << 60 | submitted++, work);
            for (Job<W> earlier : after) {
                job.pathNanos = Math.max(job.pathNanos, earlier.pathNanos);
                if (!earlier.done) {
                    earlier.successors.add(job);
                    job.blockers++;
                }
            }
            if (job.blockers == 0) {
                crew(job).ready.add(job);
                crew(job).jobReady.signal();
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

    /** The run time of the longest chain of dependent jobs: what any number of threads would still need. */
    public long criticalPathNanos() {
        return criticalPathNanos;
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
            coders.jobReady.signalAll();
            waiters.jobReady.signalAll();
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
                long start = System.nanoTime();
                job.work.accept(own);
                nanos = System.nanoTime() - start;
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
                complete(crew, finished, nanos);
            }
            while (crew.ready.isEmpty() && failure == null) {
                crew.jobReady.awaitUninterruptibly();
            }
            if (crew.ready.size() > 1) {
                crew.jobReady.signal();
            }
            return failure == null ? crew.ready.poll() : null;
        } finally {
            lock.unlock();
        }
    }

    private Crew crew(Job<W> job) {
        return job.stage.isForDevice() ? waiters : coders;
    }

    private void complete(Crew own, Job<W> job, long nanos) {
        job.done = true;
        // A finished job may be kept as a dependency; it must not keep its picture's buffers alive.
        job.work = scratch -> {};
        job.pathNanos += nanos;
        stageNanos[job.stage.ordinal()] += nanos;
        criticalPathNanos = Math.max(criticalPathNanos, job.pathNanos);
        for (Job<W> successor : job.successors) {
            successor.pathNanos = Math.max(successor.pathNanos, job.pathNanos);
            if (--successor.blockers == 0) {
                crew(successor).ready.add(successor);
                if (crew(successor) != own) {
                    crew(successor).jobReady.signal();
                }
            }
        }
        job.successors.clear();
        if (job == awaited) {
            awaitedDone.signalAll();
        }
    }
}

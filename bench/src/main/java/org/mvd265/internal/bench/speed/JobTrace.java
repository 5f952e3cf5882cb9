package org.mvd265.internal.bench.speed;

import java.util.ArrayList;
import java.util.List;
import java.util.function.LongSupplier;
import org.mvd265.internal.host.schedule.Job;
import org.mvd265.internal.host.schedule.JobGraph;
import org.mvd265.internal.host.schedule.JobObserver;
import org.mvd265.internal.host.schedule.Stage;

/**
 * What one caller did with a {@link JobGraph}, step by step, and how long each job took. The steps do not depend on
 * timing, so a {@link Replay} can take them again with any number of threads.
 */
public final class JobTrace implements JobObserver {
    final List<Action> actions = new ArrayList<>();

    /** By the job's number. */
    final List<Recorded> jobs = new ArrayList<>();

    private final LongSupplier threadClock;
    private final int threads;
    private final ThreadLocal<Meter> meters = ThreadLocal.withInitial(Meter::new);
    private long callerClock;
    private long lastNanos;

    /** The caller works for so long, and then submits a job or waits for it. */
    record Action(long nanos, int job, boolean waits) {}

    static final class Recorded {
        final Stage stage;
        final boolean urgent;
        final int[] after;
        long nanos;
        long deviceNanos;

        Recorded(Stage stage, boolean urgent, int[] after) {
            this.urgent = urgent;
            this.stage = stage;
            this.after = after;
        }
    }

    /** One thread's times since its last job ended, so that the cost of being scheduled is part of a job. */
    private static final class Meter {
        long clock;
        long deviceNanos;
    }

    /**
     * Starts on the caller's thread.
     *
     * @param threadClock the processor time of the thread that asks, in nanoseconds
     * @param threads the most that really run, however many the encoder plans for
     */
    public JobTrace(LongSupplier threadClock, int threads) {
        this.threadClock = threadClock;
        this.threads = threads;
        callerClock = threadClock.getAsLong();
    }

    /** Says that the job of this thread would now wait for a device, which has to work for so long. */
    public void addDeviceTime(long nanos) {
        meters.get().deviceNanos += nanos;
    }

    /** Ends on the caller's thread, once the graph is closed. */
    public void end() {
        lastNanos = callerLap();
    }

    /** The processor time of the caller's thread. */
    public long callerNanos() {
        return actions.stream().mapToLong(Action::nanos).sum() + lastNanos;
    }

    /** The processor time of all threads. */
    public long workNanos() {
        return callerNanos() + jobs.stream().mapToLong(job -> job.nanos).sum();
    }

    @Override
    public int threads() {
        return threads;
    }

    long lastNanos() {
        return lastNanos;
    }

    @Override
    public <W> void submitted(Job<W> job, boolean urgent, List<Job<W>> after) {
        int[] numbers = new int[after.size()];
        for (int i = 0; i < numbers.length; i++) {
            numbers[i] = (int) after.get(i).number;
        }
        // Reading the clock costs more than submitting, so a run of search jobs is timed as one.
        boolean inRun = !jobs.isEmpty()
                && jobs.get(jobs.size() - 1).stage == job.stage
                && (job.stage == Stage.SEARCH || job.stage == Stage.DEPTH_SEARCH);
        jobs.add(new Recorded(job.stage, urgent, numbers));
        actions.add(new Action(inRun ? 0 : callerLap(), (int) job.number, false));
    }

    @Override
    public void awaited(Job<?> job) {
        actions.add(new Action(callerLap(), (int) job.number, true));
    }

    @Override
    public void finished(Job<?> job) {
        Meter meter = meters.get();
        Recorded recorded = jobs.get((int) job.number);
        recorded.nanos = threadClock.getAsLong() - meter.clock;
        recorded.deviceNanos = meter.deviceNanos;
        meter.clock += recorded.nanos;
        meter.deviceNanos = 0;
    }

    private long callerLap() {
        long before = callerClock;
        callerClock = threadClock.getAsLong();
        return callerClock - before;
    }
}

package org.mvd265.internal.bench.speed;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Queue;
import org.jspecify.annotations.Nullable;
import org.mvd265.internal.host.schedule.Agenda;
import org.mvd265.internal.host.schedule.Agenda.Crew;
import org.mvd265.internal.host.schedule.Job;

/**
 * Takes a {@link JobTrace} through the scheduler's rules in simulated time, with a coding thread for each core. Where
 * the caller and the device's threads make more threads than cores, all slow down alike. The device serves one call at
 * a time.
 */
public final class Replay {
    private final JobTrace trace;
    private final int cores;
    private final Agenda<Void> agenda;
    private final List<Job<Void>> jobs = new ArrayList<>();

    /** By crew. */
    private final int[] idle;

    private final PriorityQueue<Running> running = new PriorityQueue<>(Comparator.comparingDouble(Running::end));
    private final Queue<Running> atDevice = new ArrayDeque<>();
    private double now;

    /** The processor time that a thread has had by now if it never waited. */
    private double served;

    private double deviceFree;
    private int nextAction;
    private @Nullable Job<Void> awaited;

    /** A job, or with none the caller, until {@link #served} reaches its end; at the device, {@link #now}. */
    private record Running(@Nullable Job<Void> job, double end) {}

    private Replay(JobTrace trace, int cores, int deviceThreads) {
        this.trace = trace;
        this.cores = cores;
        agenda = new Agenda<>(deviceThreads > 0);
        idle = new int[] {cores, deviceThreads};
    }

    /** The time until the caller is done. */
    public static double nanos(JobTrace trace, int cores, int deviceThreads) {
        Replay replay = new Replay(trace, cores, deviceThreads);
        replay.resumeCaller();
        while (replay.nextAction <= trace.actions.size()) {
            replay.startReadyJobs();
            replay.advance();
        }
        return replay.now;
    }

    private void startReadyJobs() {
        for (Crew crew : Crew.values()) {
            for (; idle[crew.ordinal()] > 0 && agenda.hasReady(crew); idle[crew.ordinal()]--) {
                Job<Void> job = agenda.take(crew);
                running.add(new Running(job, served + recorded(job).nanos));
            }
        }
    }

    /** Goes to the next end of anything. */
    private void advance() {
        double speed = Math.min(1, (double) cores / Math.max(1, running.size()));
        double onHost = running.isEmpty() ? Double.MAX_VALUE : (running.element().end - served) / speed;
        double onDevice = atDevice.isEmpty() ? Double.MAX_VALUE : atDevice.element().end - now;
        double passed = Math.min(onHost, onDevice);
        now += passed;
        served += passed * speed;
        Job<Void> job = (onDevice < onHost ? atDevice : running).remove().job;
        if (job == null) {
            act();
        } else if (onDevice >= onHost && recorded(job).deviceNanos > 0) {
            deviceFree = Math.max(deviceFree, now) + recorded(job).deviceNanos;
            atDevice.add(new Running(job, deviceFree));
        } else {
            complete(job);
        }
    }

    private void complete(Job<Void> job) {
        agenda.complete(job);
        idle[agenda.crewOf(job).ordinal()]++;
        if (job == awaited) {
            resumeCaller();
        }
    }

    /** The caller has done the work that comes before its next action. */
    private void act() {
        if (nextAction++ == trace.actions.size()) {
            return;
        }
        JobTrace.Action action = trace.actions.get(nextAction - 1);
        if (!action.waits()) {
            JobTrace.Recorded job = trace.jobs.get(action.job());
            jobs.add(agenda.add(
                    job.stage,
                    job.urgent,
                    Arrays.stream(job.after).mapToObj(jobs::get).toList(),
                    scratch -> {}));
        } else if (!jobs.get(action.job()).isDone()) {
            awaited = jobs.get(action.job());
            return;
        }
        resumeCaller();
    }

    private void resumeCaller() {
        boolean last = nextAction == trace.actions.size();
        running.add(new Running(
                null,
                served
                        + (last
                                ? trace.lastNanos()
                                : trace.actions.get(nextAction).nanos())));
    }

    private JobTrace.Recorded recorded(Job<Void> job) {
        return trace.jobs.get((int) job.number);
    }
}

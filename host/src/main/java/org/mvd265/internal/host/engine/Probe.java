package org.mvd265.internal.host.engine;

import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.mvd265.internal.host.gain.Fitting;
import org.mvd265.internal.host.rules.RuleCount;
import org.mvd265.internal.host.schedule.JobObserver;

/** What this project's tools may watch in an encoder, beyond the public interface. */
public interface Probe {
    Probe NONE = new Probe() {};

    static Probe ofMaps(@Nullable DecisionObserver observer) {
        return new Probe() {
            @Override
            public @Nullable DecisionObserver maps() {
                return observer;
            }
        };
    }

    default Fitting fitting() {
        return Fitting.NONE;
    }

    /** Shown the decisions in the pictures that it wants. */
    default @Nullable DecisionObserver maps() {
        return null;
    }

    /** The nanoseconds by which stages are timed. */
    default long jobClock() {
        return System.nanoTime();
    }

    /** Records the jobs and their times. */
    default @Nullable JobObserver jobs() {
        return null;
    }

    /** Told at the end how long a coding thread, on average, had no job while the device was at work. */
    default void waitedForDevice(Duration time) {}

    /** Told at the end how the rules fared. */
    default void rulesCounted(List<RuleCount> counts) {}
}

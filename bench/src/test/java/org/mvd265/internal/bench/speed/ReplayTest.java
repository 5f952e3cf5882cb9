package org.mvd265.internal.bench.speed;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.mvd265.internal.host.schedule.Job;
import org.mvd265.internal.host.schedule.JobGraph;
import org.mvd265.internal.host.schedule.Stage;

/** Each thread has a clock that only the test moves, so the right times can be worked out by hand. */
@Timeout(60)
class ReplayTest {
    private final ThreadLocal<long[]> clock = ThreadLocal.withInitial(() -> new long[1]);
    private final JobTrace trace = new JobTrace(() -> clock.get()[0], 2);

    @Test
    void coresShareIndependentJobsButNotAChain() {
        record(graph -> {
            Job<String> first = graph.submit(Stage.SEARCH, List.of(), takes(30));
            List<Job<String>> eight = IntStream.range(0, 8)
                    .mapToObj(i -> graph.submit(Stage.SEARCH, List.of(first), takes(10)))
                    .toList();
            graph.await(graph.submit(Stage.WRITE, eight, takes(5)));
        });
        assertThat(trace.workNanos()).isEqualTo(115);
        assertThat(IntStream.of(1, 3, 8, 64).mapToObj(cores -> Replay.nanos(trace, cores, 0)))
                .containsExactly(115.0, 65.0, 45.0, 45.0);
    }

    @Test
    void whatTheCallerDoesAfterAWaitCannotStartSooner() {
        record(graph -> {
            graph.await(graph.submit(Stage.WRITE, List.of(), takes(10)));
            work(7);
            Job<String> second = graph.submit(Stage.WRITE, List.of(), takes(10));
            work(4);
            graph.await(second);
            work(1);
        });
        assertThat(trace.callerNanos()).isEqualTo(12);
        assertThat(Replay.nanos(trace, 64, 0)).isEqualTo(28);
        assertThat(Replay.nanos(trace, 1, 0)).isCloseTo(32, within(1e-9));
    }

    @Test
    void anUrgentJobGoesBeforeOlderOnes() {
        assertThat(new ReplayTest().withALongJobLast(false)).isEqualTo(31);
        assertThat(new ReplayTest().withALongJobLast(true)).isEqualTo(21);
    }

    @Test
    void theDeviceServesOneCallAtATimeAndNeedsNoCore() {
        record(graph -> {
            Consumer<String> call = scratch -> trace.addDeviceTime(20);
            List<Job<String>> jobs = List.of(
                    graph.submit(Stage.DEVICE_SEARCH, List.of(), call),
                    graph.submit(Stage.DEVICE_SEARCH, List.of(), call),
                    graph.submit(Stage.SEARCH, List.of(), takes(35)));
            graph.await(graph.submit(Stage.WRITE, jobs, takes(1)));
        });
        assertThat(Replay.nanos(trace, 1, 3)).isEqualTo(41);
    }

    private double withALongJobLast(boolean urgent) {
        record(graph -> {
            List<Job<String>> gate = List.of(graph.submit(Stage.SEARCH, List.of(), takes(1)));
            List<Job<String>> jobs = List.of(
                    graph.submit(Stage.SEARCH, gate, takes(10)),
                    graph.submit(Stage.SEARCH, gate, takes(10)),
                    graph.submit(Stage.SEARCH, urgent, gate, takes(20)));
            graph.await(graph.submit(Stage.WRITE, jobs, takes(0)));
        });
        return Replay.nanos(trace, 2, 0);
    }

    private void record(Consumer<JobGraph<String>> caller) {
        try (JobGraph<String> graph = new JobGraph<>(64, 0, String::new, trace)) {
            caller.accept(graph);
        }
        trace.end();
    }

    private Consumer<String> takes(long nanos) {
        return scratch -> work(nanos);
    }

    private void work(long nanos) {
        clock.get()[0] += nanos;
    }
}

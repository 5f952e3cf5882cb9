package org.mvd265.internal.host.schedule;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.Semaphore;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(60)
class JobGraphTest {
    @Test
    void everyJobRunsOnceAfterThoseItDependsOn() {
        Random random = new Random(1);
        ConcurrentLinkedQueue<Integer> ran = new ConcurrentLinkedQueue<>();
        List<List<Integer>> dependencies = new ArrayList<>();
        try (JobGraph<String> graph = new JobGraph<>(7, 0, String::new)) {
            List<Job<String>> jobs = new ArrayList<>();
            for (int i = 0; i < 500; i++) {
                int id = i;
                dependencies.add(
                        i == 0
                                ? List.of()
                                : random.ints(3, Math.max(0, i - 20), i).boxed().toList());
                jobs.add(graph.submit(
                        Stage.SEARCH,
                        dependencies.get(i).stream().map(jobs::get).toList(),
                        w -> ran.add(id)));
            }
            jobs.forEach(graph::await);
        }
        List<Integer> order = List.copyOf(ran);
        assertThat(order).hasSize(500).doesNotHaveDuplicates();
        for (int i = 0; i < order.size(); i++) {
            assertThat(order.subList(0, i).containsAll(dependencies.get(order.get(i))))
                    .isTrue();
        }
    }

    @Test
    void codersWaitForADeviceOnlyWhereThereIsOne() {
        for (int deviceThreads = 0; deviceThreads < 2; deviceThreads++) {
            try (JobGraph<String> graph = new JobGraph<>(2, deviceThreads, String::new)) {
                Job<String> call = graph.submit(Stage.DEVICE_SEARCH, List.of(), w -> LockSupport.parkNanos(50_000_000));
                graph.await(graph.submit(Stage.SEARCH, List.of(call), w -> {}));
                assertThat(graph.starvedNanos() > 0).isEqualTo(deviceThreads > 0);
            }
        }
    }

    @Test
    void aFailureReachesWhoeverWaits() {
        try (JobGraph<String> graph = new JobGraph<>(2, 0, String::new)) {
            Job<String> failing = graph.submit(Stage.SEARCH, List.of(), w -> {
                throw new ArithmeticException("broken");
            });
            Job<String> after = graph.submit(Stage.WRITE, List.of(failing), w -> {});
            assertThatThrownBy(() -> graph.await(after)).hasMessage("broken");
        }
    }

    @Test
    void cancellingEndsAWait() {
        Semaphore release = new Semaphore(0);
        try (JobGraph<String> graph = new JobGraph<>(1, 0, String::new)) {
            Job<String> stuck = graph.submit(Stage.SEARCH, List.of(), w -> {
                graph.cancel();
                release.acquireUninterruptibly();
            });
            assertThatThrownBy(() -> graph.await(stuck)).isInstanceOf(CancellationException.class);
            release.release();
        }
    }

    @Test
    void waitingOnADeviceHoldsUpNoCodingThread() {
        Semaphore coded = new Semaphore(0);
        try (JobGraph<String> graph = new JobGraph<>(1, 1, String::new)) {
            Job<String> waiting = graph.submit(Stage.DEVICE_SEARCH, List.of(), w -> coded.acquireUninterruptibly());
            graph.submit(Stage.SEARCH, List.of(), w -> coded.release());
            graph.await(graph.submit(Stage.WRITE, List.of(waiting), w -> coded.release(2)));
        }
        assertThat(coded.availablePermits()).isEqualTo(2);
    }
}

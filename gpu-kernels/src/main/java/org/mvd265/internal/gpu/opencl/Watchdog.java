package org.mvd265.internal.gpu.opencl;

import java.time.Duration;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Supplier;
import org.jocl.CLException;

/**
 * Calls a driver on threads that can be left behind, since a call into a hung one cannot be interrupted. A call that is
 * given up may still end, so it must write nothing that its caller owns.
 */
final class Watchdog {
    private static final ExecutorService THREADS = Executors.newCachedThreadPool(work -> {
        Thread thread = new Thread(work, "mvd265-opencl");
        thread.setDaemon(true);
        return thread;
    });

    private final String subject;
    private volatile boolean hung;

    /** The subject starts each message. */
    Watchdog(String subject) {
        this.subject = subject;
    }

    /** @throws DeviceException if the driver fails, or this or an earlier call has missed its deadline */
    <T> T call(Duration deadline, Supplier<T> call) {
        check();
        try {
            return await(THREADS.submit(call::get), System.nanoTime() + deadline.toNanos());
        } catch (TimeoutException e) {
            hung = true;
            throw new DeviceException(subject + " failed: it gave no answer in " + deadline.toSeconds() + " s");
        } catch (ExecutionException e) {
            if (e.getCause() instanceof CLException failure) {
                throw new DeviceException(subject + " failed", failure);
            }
            if (e.getCause() instanceof Error error) {
                throw error;
            }
            throw e.getCause() instanceof RuntimeException other ? other : new IllegalStateException(e);
        }
    }

    /** An interrupt is kept for the caller, who must not free what a running call uses. */
    private static <T> T await(Future<T> result, long end) throws ExecutionException, TimeoutException {
        try {
            return result.get(end - System.nanoTime(), TimeUnit.NANOSECONDS);
        } catch (InterruptedException e) {
            try {
                return await(result, end);
            } finally {
                Thread.currentThread().interrupt();
            }
        }
    }

    /** Ends the waits of calls that were given up. */
    void check() {
        if (hung) {
            throw new DeviceException(subject + " failed: it has stopped answering");
        }
    }
}

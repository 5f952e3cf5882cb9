package org.mvd265.internal.gpu.opencl;

import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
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
            return CompletableFuture.supplyAsync(call, THREADS)
                    .orTimeout(deadline.toMillis(), TimeUnit.MILLISECONDS)
                    .join();
        } catch (CompletionException e) {
            if (e.getCause() instanceof TimeoutException) {
                hung = true;
                throw new DeviceException(subject + " failed: it gave no answer in " + deadline.toSeconds() + " s");
            }
            if (e.getCause() instanceof CLException failure) {
                throw new DeviceException(subject + " failed", failure);
            }
            if (e.getCause() instanceof Error error) {
                throw error;
            }
            throw e.getCause() instanceof RuntimeException other ? other : e;
        }
    }

    /** Ends the waits of calls that were given up. */
    void check() {
        if (hung) {
            throw new DeviceException(subject + " failed: it has stopped answering");
        }
    }
}

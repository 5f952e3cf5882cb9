package org.mvd265.internal.workflow.file;

import java.io.IOException;
import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;

/** Threads for work on files, which may wait on a disk or a pipe, and so is kept from the threads that code. */
public final class ReaderThreads implements AutoCloseable {
    /** A read of a stalled file or process may ignore an interrupt. Closing its source ends it. */
    private static final int PATIENCE_SECONDS = 2;

    private final ExecutorService threads;

    /**
     * Work that has been started.
     *
     * @param <T> its result
     */
    public record Read<T>(Future<T> future) {
        /** Waits, and throws whatever the work threw. */
        public T result() throws IOException {
            try {
                return future.get();
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
                throw new CancellationException("the reading was cancelled");
            } catch (ExecutionException e) {
                if (e.getCause() instanceof IOException failure) {
                    throw failure;
                }
                if (e.getCause() instanceof Error error) {
                    throw error;
                }
                throw e.getCause() instanceof RuntimeException failure ? failure : new IllegalStateException(e);
            }
        }
    }

    /** Threads are made as they are needed. */
    public ReaderThreads(String name) {
        threads = Executors.newCachedThreadPool(work -> {
            Thread thread = new Thread(work, name);
            thread.setDaemon(true);
            return thread;
        });
    }

    public <T> Read<T> start(Callable<T> work) {
        return new Read<>(threads.submit(work));
    }

    /** Interrupts what is still running, and waits a while for it. */
    @Override
    public void close() {
        threads.shutdownNow();
        try {
            threads.awaitTermination(PATIENCE_SECONDS, TimeUnit.SECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}

package org.mvd265.internal.bench.study;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import org.mvd265.api.encode.Backend;
import org.mvd265.api.encode.EncoderSettings;
import org.mvd265.internal.bench.common.Encode;
import org.mvd265.internal.bench.common.Footage;
import org.mvd265.internal.host.device.Backends;
import org.mvd265.internal.host.gain.Fitting;

/**
 * Runs encodes at the same time, on one thread each, and takes the processor time of each. The system shares the cores
 * out in milliseconds, so whatever slows the machine meanwhile slows them all alike.
 */
final class SideBySide {
    private SideBySide() {}

    /** The seconds of each result are processor time. */
    static List<Encode> run(Footage footage, List<EncoderSettings> settings) throws IOException {
        List<FutureTask<Encode>> tasks = new ArrayList<>();
        for (EncoderSettings each : settings) {
            EncoderSettings alone = each.toBuilder()
                    .threads(1)
                    .backend(Backend.CPU)
                    .device(Backends.ANY_DEVICE)
                    .build();
            FutureTask<Encode> task = new FutureTask<>(() -> Encode.byProcessorTime(footage, alone, Fitting.NONE));
            tasks.add(task);
            Thread thread = new Thread(task, "mvd265-study");
            thread.setDaemon(true);
            thread.start();
        }
        List<Encode> encodes = new ArrayList<>();
        for (FutureTask<Encode> task : tasks) {
            encodes.add(await(task));
        }
        return encodes;
    }

    private static Encode await(FutureTask<Encode> task) throws IOException {
        try {
            return task.get();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new InterruptedIOException("the benchmark was interrupted");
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

package org.mvd265.internal.workflow.batch;

import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.Semaphore;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.mvd265.api.encode.AccessUnit;
import org.mvd265.api.encode.Backend;
import org.mvd265.api.encode.EncoderListener;
import org.mvd265.api.encode.EncoderSettings;
import org.mvd265.internal.workflow.file.OutputException;
import org.mvd265.internal.workflow.file.Storage;

/** Runs jobs in this JVM, several at once, within a memory budget and spread over the GPUs. */
public final class LocalRunner implements Runner {
    /** One job keeps about this many cores busy even on small pictures. */
    private static final int CORES_PER_JOB = 8;

    private final Path jobFile;
    private final EncoderSettings machine;
    private final int parallelJobs;
    private final int budget;
    private final Semaphore memory;

    /** A device index for each job that may run, or -1 for no particular device. */
    private final BlockingQueue<Integer> seats;

    /**
     * @param machine the back end, the device and the threads in all
     * @param jobs how many run at once, or null to go by cores and GPUs
     * @param memoryMib the budget, or null for most of the heap
     */
    public LocalRunner(Path jobFile, EncoderSettings machine, @Nullable Integer jobs, @Nullable Integer memoryMib) {
        this.jobFile = jobFile;
        this.machine = machine;
        boolean anyGpu =
                machine.device() < 0 && Set.of(Backend.AUTO, Backend.OPENCL).contains(machine.backend());
        List<Integer> devices = seats(anyGpu ? Gpus.indices() : List.of(), machine, jobs);
        parallelJobs = devices.size();
        seats = new ArrayBlockingQueue<>(parallelJobs, false, devices);
        int heap = (int) Math.min(Integer.MAX_VALUE, Runtime.getRuntime().maxMemory() * 3 / 4 >> 20);
        budget = memoryMib == null ? heap : Math.min(heap, memoryMib);
        memory = new Semaphore(budget, true);
    }

    /** Deals the GPUs out evenly. Two jobs at least let one start up while the other ends. */
    static List<Integer> seats(List<Integer> gpus, EncoderSettings machine, @Nullable Integer jobs) {
        int byCores = Math.max(Math.min(2, machine.threads()), machine.threads() / CORES_PER_JOB);
        int count = jobs != null ? jobs : Math.max(byCores, gpus.size());
        return IntStream.range(0, count)
                .mapToObj(seat -> gpus.isEmpty() ? machine.device() : gpus.get(seat % gpus.size()))
                .toList();
    }

    @Override
    public Storage storage() {
        return Storage.LOCAL;
    }

    @Override
    public Path jobFile() {
        return jobFile;
    }

    @Override
    public int parallelJobs() {
        return parallelJobs;
    }

    /** The lock goes with the process, however that ends. */
    @Override
    public Closeable reserve(BatchJob job, Progress progress) throws IOException {
        FileChannel channel;
        try {
            Files.createDirectories(job.lock().getParent());
            channel = FileChannel.open(job.lock(), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
        } catch (IOException e) {
            throw new OutputException(job.output(), e);
        }
        try {
            if (channel.tryLock() == null) {
                progress.message("waiting for another batch, which is at work on " + job.name());
                // A blocking lock can be refused as a deadlock when two processes each have several threads.
                while (channel.tryLock() == null) {
                    LockSupport.parkNanos(200_000_000);
                }
            }
        } catch (IOException noLocksHere) {
            // Files still appear whole or not at all, so the worst is that work is done twice.
        }
        return channel;
    }

    @Override
    public void run(JobRun job, Progress progress) throws IOException, InterruptedException {

        // A job beyond the budget runs alone.
        int need = (int) Math.min(budget, job.heapMibWith(machine.threads()));
        memory.acquire(need);
        Integer device = seats.remove();
        try {
            // Any job may use every thread, so that the last one of a batch still fills the machine.
            EncoderSettings settings = job.settings()
                    .backend(machine.backend())
                    .device(device)
                    .threads(machine.threads())
                    .build();
            job.encode(settings, new EncoderListener() {
                @Override
                public void accessUnit(AccessUnit unit) {
                    progress.framesDone(1);
                }

                @Override
                public void message(String line) {
                    progress.message(line);
                }
            });
        } finally {
            seats.add(device);
            memory.release(need);
        }
    }

    @Override
    public void close() {}
}

package org.mvd265.internal.gpu.opencl;

import java.nio.ByteBuffer;
import java.nio.IntBuffer;
import java.util.ArrayDeque;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import org.jocl.CL;
import org.jocl.cl_command_queue;
import org.jocl.cl_mem;
import org.jspecify.annotations.Nullable;
import org.mvd265.internal.core.analysis.Task;
import org.mvd265.internal.core.memory.Pool;

/**
 * An in-order command queue. Commands are given by one thread at a time, and none of them waits for the device. Any
 * thread may then wait for its own {@link Receipt}.
 */
final class Queue {
    /** So many uploads may be under way. */
    private static final int UPLOADS = 8;

    private final Context context;
    private final @Nullable Profile profile;
    private final cl_command_queue queue;
    private final ArrayDeque<Staging> uploads = new ArrayDeque<>();
    private final Pool<Staging> downloads;

    /** The commands that the profile has not been told of, in order. */
    private final ArrayDeque<Timed> timed = new ArrayDeque<>();

    private final long[] offset = new long[1];
    private final long[] globalSize = new long[1];
    private final long[] localSize = new long[1];

    private record Timed(Event event, Consumer<Profile> report) {}

    /** A result that is on its way to the host. */
    final class Receipt {
        private final Staging staging;
        private final Event arrival;

        private Receipt(Staging staging, Event arrival) {
            this.staging = staging;
            this.arrival = arrival;
        }

        Receipt await() {
            Queue.this.await(arrival);
            return this;
        }

        /** Shows the bytes that were awaited, once. It makes no call to the driver. */
        void read(Consumer<ByteBuffer> reader) {
            reader.accept(staging.bytes());
            downloads.give(staging);
        }

        /** As {@link #read}, into the results of tasks in turn. */
        void fill(List<? extends Task> tasks) {
            read(bytes -> {
                IntBuffer ints = bytes.asIntBuffer();
                tasks.forEach(task -> task.results().forEach(ints::get));
            });
        }
    }

    Queue(Context context) {
        this.context = context;
        profile = context.options.profile();
        queue = context.queue();
        downloads = new Pool<>(() -> new Staging(context, queue));
    }

    /** Sends so many bytes, which a writer gives, to a place in a buffer. */
    void send(cl_mem target, long at, long bytes, Consumer<ByteBuffer> writer) {
        boolean reuse = !uploads.isEmpty()
                && (uploads.size() == UPLOADS || uploads.element().isIdle());
        Staging staging = reuse ? uploads.remove() : new Staging(context, queue);
        uploads.add(staging);
        writer.accept(staging.reserve(bytes));
        Event event = new Event(profile != null);
        staging.upload(target, at, bytes, event);
        time(event, totals -> totals.uploaded(bytes, event.nanos()));
        CL.clFlush(queue);
    }

    /** Sends so many ints to the start of a buffer that grows to take them. */
    cl_mem sendInts(Buffer target, long count, Consumer<IntBuffer> writer) {
        cl_mem memory = target.of(Integer.BYTES * count);
        send(memory, 0, Integer.BYTES * count, bytes -> writer.accept(bytes.asIntBuffer()));
        return memory;
    }

    /** Asks for the start of a buffer, as the commands so far leave it. */
    Receipt fetch(cl_mem source, long bytes) {
        Staging staging = downloads.take();
        staging.reserve(bytes);
        Event event = new Event(profile != null);
        staging.download(source, bytes, event);
        time(event, totals -> totals.downloaded(bytes, event.nanos()));
        CL.clFlush(queue);
        return new Receipt(staging, event);
    }

    /** Waits for the commands so far, so that other queues may read what they wrote. */
    void finish() {
        Event event = new Event(false);
        CL.clEnqueueMarkerWithWaitList(queue, 0, null, event.handle);
        CL.clFlush(queue);
        await(event);
    }

    void launch(Kernel kernel, int groups) {
        int most = context.options.limits().groups();
        localSize[0] = kernel.groupSize;
        for (int first = 0; first < groups; first += most) {
            offset[0] = (long) first * kernel.groupSize;
            globalSize[0] = (long) Math.min(most, groups - first) * kernel.groupSize;
            context.countOperation();
            Event event = profile == null ? null : new Event(true);
            CL.clEnqueueNDRangeKernel(
                    queue,
                    kernel.handle,
                    1,
                    offset,
                    globalSize,
                    localSize,
                    0,
                    null,
                    event == null ? null : event.handle);
            if (event != null) {
                time(event, totals -> totals.launched(kernel.name, event.start(), event.end()));
            }
        }
    }

    private void await(Event event) {
        event.await(context.watchdog);
        LockSupport.parkNanos(context.options.simulation().latency().toNanos());
        if (profile != null) {
            profile.waited();
            synchronized (timed) {
                while (!timed.isEmpty() && timed.element().event.isDone()) {
                    timed.remove().report.accept(profile);
                }
            }
        }
    }

    private void time(Event event, Consumer<Profile> report) {
        if (profile != null) {
            synchronized (timed) {
                timed.add(new Timed(event, report));
            }
        }
    }
}

package org.mvd265.internal.gpu.opencl;

import java.nio.ByteBuffer;
import java.nio.IntBuffer;
import java.util.ArrayDeque;
import java.util.List;
import java.util.function.Consumer;
import org.jocl.CL;
import org.jocl.Pointer;
import org.jocl.Sizeof;
import org.jocl.cl_command_queue;
import org.jocl.cl_event;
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

    /** Keeps each launch short for a display watchdog, whatever the size and number of the pictures. */
    private static final int GROUPS_PER_LAUNCH = 1 << 14;

    private final Context context;
    private final @Nullable Profile profile;
    private final cl_command_queue queue;
    private final ArrayDeque<Staging> uploads = new ArrayDeque<>();
    private final Pool<Staging> downloads;
    private final long[] offset = new long[1];
    private final long[] globalSize = new long[1];
    private final long[] localSize = new long[1];

    /** A result that is on its way to the host. */
    final class Receipt {
        private final Staging staging;

        private Receipt(Staging staging) {
            this.staging = staging;
        }

        /** Waits for the bytes, which are valid while the reader runs. */
        void read(Consumer<ByteBuffer> reader) {
            reader.accept(staging.await());
            downloads.give(staging);
        }

        /** Waits, and fills the results of tasks in turn. */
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
        Staging staging = uploads.size() < UPLOADS ? new Staging(context, queue) : uploads.remove();
        writer.accept(staging.forWriting(bytes));
        transfer(staging.forDevice(bytes), target, at, bytes);
        staging.mapForWriting();
        uploads.add(staging);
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
        transfer(source, staging.forDevice(bytes), 0, bytes);
        staging.map(CL.CL_MAP_READ, bytes);
        if (profile != null) {
            profile.waits().increment();
        }
        return new Receipt(staging);
    }

    /** Copies the start of one buffer of the device to another. */
    void copy(cl_mem source, cl_mem target, long bytes) {
        context.countOperation();
        CL.clEnqueueCopyBuffer(queue, source, target, 0, 0, bytes, 0, null, null);
    }

    void launch(Kernel kernel, int groups) {
        localSize[0] = kernel.groupSize;
        for (int first = 0; first < groups; first += GROUPS_PER_LAUNCH) {
            offset[0] = (long) first * kernel.groupSize;
            globalSize[0] = (long) Math.min(GROUPS_PER_LAUNCH, groups - first) * kernel.groupSize;
            cl_event event = begin();
            CL.clEnqueueNDRangeKernel(queue, kernel.handle, 1, offset, globalSize, localSize, 0, null, event);
            if (event != null && profile != null) {
                profile.launches().increment();
                profile.kernels().add(nanos(event));
            }
        }
    }

    private void transfer(cl_mem source, cl_mem target, long at, long bytes) {
        cl_event event = begin();
        CL.clEnqueueCopyBuffer(queue, source, target, 0, at, bytes, 0, null, event);
        if (event != null && profile != null) {
            profile.bytes().add(bytes);
            profile.transfers().add(nanos(event));
        }
    }

    private @Nullable cl_event begin() {
        context.countOperation();
        return profile == null ? null : new cl_event();
    }

    private static long nanos(cl_event event) {
        CL.clWaitForEvents(1, new cl_event[] {event});
        long nanos = time(event, CL.CL_PROFILING_COMMAND_END) - time(event, CL.CL_PROFILING_COMMAND_START);
        CL.clReleaseEvent(event);
        return nanos;
    }

    private static long time(cl_event event, int moment) {
        long[] time = new long[1];
        CL.clGetEventProfilingInfo(event, moment, Sizeof.cl_ulong, Pointer.to(time), null);
        return time[0];
    }
}

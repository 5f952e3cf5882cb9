package org.mvd265.internal.gpu.opencl;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.IntBuffer;
import org.jocl.CL;
import org.jocl.Pointer;
import org.jocl.Sizeof;
import org.jocl.cl_command_queue;
import org.jocl.cl_event;
import org.jocl.cl_mem;
import org.jspecify.annotations.Nullable;

/**
 * An in-order command queue with its staging memory, for one thread at a time.
 *
 * <p>Transfers block, because JOCL starts a thread for each that does not. They use a direct buffer, because a heap
 * array would hold up the collector for as long as the device takes.
 */
final class Queue {
    final ByteBuffer bytes;
    final IntBuffer ints;
    private final Pointer staging;
    private final Context context;
    private final cl_command_queue queue;
    private final long[] globalSize = new long[1];
    private final long[] localSize = new long[1];

    Queue(Context context, int stagingBytes) {
        this.context = context;
        queue = context.queue();
        bytes = ByteBuffer.allocateDirect(stagingBytes).order(ByteOrder.nativeOrder());
        ints = bytes.asIntBuffer();
        staging = Pointer.to(bytes);
    }

    /** Sends the start of the staging memory. */
    void write(cl_mem buffer, long size) {
        cl_event event = begin();
        CL.clEnqueueWriteBuffer(queue, buffer, true, 0, size, staging, 0, null, event);
        record(event, true);
    }

    /** Waits for all earlier commands, and fills the start of the staging memory. */
    void read(cl_mem buffer, long size) {
        cl_event event = begin();
        CL.clEnqueueReadBuffer(queue, buffer, true, 0, size, staging, 0, null, event);
        record(event, true);
    }

    void launch(Kernel kernel, int groups) {
        localSize[0] = kernel.groupSize;
        globalSize[0] = (long) groups * kernel.groupSize;
        cl_event event = begin();
        CL.clEnqueueNDRangeKernel(queue, kernel.handle, 1, null, globalSize, localSize, 0, null, event);
        record(event, false);
    }

    void finish() {
        CL.clFinish(queue);
    }

    private @Nullable cl_event begin() {
        context.countOperation();
        return context.options.profile() == null ? null : new cl_event();
    }

    private void record(@Nullable cl_event event, boolean transfer) {
        Profile profile = context.options.profile();
        if (event != null && profile != null) {
            CL.clWaitForEvents(1, new cl_event[] {event});
            long nanos = time(event, CL.CL_PROFILING_COMMAND_END) - time(event, CL.CL_PROFILING_COMMAND_START);
            (transfer ? profile.transfers() : profile.kernels()).add(nanos);
            CL.clReleaseEvent(event);
        }
    }

    private static long time(cl_event event, int moment) {
        long[] time = new long[1];
        CL.clGetEventProfilingInfo(event, moment, Sizeof.cl_ulong, Pointer.to(time), null);
        return time[0];
    }
}

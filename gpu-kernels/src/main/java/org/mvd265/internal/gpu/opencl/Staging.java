package org.mvd265.internal.gpu.opencl;

import java.lang.reflect.Method;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Objects;
import java.util.concurrent.locks.LockSupport;
import org.jocl.CL;
import org.jocl.CLException;
import org.jocl.Pointer;
import org.jocl.Sizeof;
import org.jocl.cl_command_queue;
import org.jocl.cl_event;
import org.jocl.cl_mem;
import org.jspecify.annotations.Nullable;

/**
 * Pinned host memory, which a device copies from and to at full speed. It belongs to the host while it is mapped, and
 * to the device otherwise.
 *
 * <p>No call here blocks, since NVIDIA's and Intel's drivers spin while one does. The end of a mapping is polled for,
 * between sleeps.
 */
final class Staging {
    private static final long FIRST_SLEEP_NANOS = 20_000;
    private static final long LONGEST_SLEEP_NANOS = 1_000_000;

    /**
     * JOCL follows each read, write and unmapping that does not block with a blocking wait on a thread of its own, to
     * keep the buffer from the collector. Mapped memory is not the collector's, so the call beneath is made directly.
     */
    private static final Method UNMAP = nativeUnmap();

    private final cl_command_queue queue;
    private final Buffer buffer;
    private final int[] status = new int[1];
    private @Nullable ByteBuffer mapped;
    private @Nullable cl_event mapping;

    Staging(Context context, cl_command_queue queue) {
        this.queue = queue;
        buffer = new Buffer(context, CL.CL_MEM_READ_WRITE | CL.CL_MEM_ALLOC_HOST_PTR);
    }

    /** Hands the memory to the device, for the commands that follow. */
    cl_mem forDevice(long bytes) {
        if (mapped != null) {
            unmap(await());
            mapped = null;
        }
        return buffer.of(bytes);
    }

    /** Asks for the memory back, after the commands so far. */
    void map(long access, long bytes) {
        mapping = new cl_event();
        mapped = CL.clEnqueueMapBuffer(queue, buffer.of(bytes), false, access, 0, bytes, 0, null, mapping, null);
        CL.clFlush(queue);
    }

    /** Asks for all of the memory back, to be filled anew. */
    void mapForWriting() {
        map(CL.CL_MAP_WRITE_INVALIDATE_REGION, buffer.capacity());
    }

    /** Empty memory of at least this size. */
    ByteBuffer forWriting(long bytes) {
        if (bytes > buffer.capacity()) {
            forDevice(bytes);
            mapForWriting();
        }
        return await();
    }

    /** Sleeps until the memory is the host's. */
    ByteBuffer await() {
        for (long nanos = FIRST_SLEEP_NANOS; !isMapped(); nanos = Math.min(LONGEST_SLEEP_NANOS, nanos + nanos / 4)) {
            LockSupport.parkNanos(nanos);
        }
        return Objects.requireNonNull(mapped).clear().order(ByteOrder.nativeOrder());
    }

    private boolean isMapped() {
        if (mapping == null) {
            return true;
        }
        CL.clGetEventInfo(mapping, CL.CL_EVENT_COMMAND_EXECUTION_STATUS, Sizeof.cl_int, Pointer.to(status), null);
        if (status[0] > CL.CL_COMPLETE) {
            return false;
        }
        CL.clReleaseEvent(mapping);
        mapping = null;
        if (status[0] < 0) {
            throw new CLException(CL.stringFor_errorCode(status[0]), status[0]);
        }
        return true;
    }

    private void unmap(ByteBuffer bytes) {
        try {
            int result = (int) UNMAP.invoke(null, queue, buffer.of(0), bytes, 0, null, null);
            if (result != CL.CL_SUCCESS) {
                throw new CLException(CL.stringFor_errorCode(result), result);
            }
        } catch (ReflectiveOperationException e) {
            throw new DeviceException("JOCL cannot unmap memory", e);
        }
    }

    private static Method nativeUnmap() {
        try {
            Method method = CL.class.getDeclaredMethod(
                    "clEnqueueUnmapMemObjectNative",
                    cl_command_queue.class,
                    cl_mem.class,
                    ByteBuffer.class,
                    int.class,
                    cl_event[].class,
                    cl_event.class);
            method.setAccessible(true);
            return method;
        } catch (NoSuchMethodException e) {
            throw new LinkageError("this is not the JOCL that mvd265 was built with", e);
        }
    }
}

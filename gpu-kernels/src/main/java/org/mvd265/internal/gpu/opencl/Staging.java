package org.mvd265.internal.gpu.opencl;

import java.lang.reflect.Method;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Objects;
import java.util.stream.Stream;
import org.jocl.CL;
import org.jocl.CLException;
import org.jocl.Pointer;
import org.jocl.cl_command_queue;
import org.jocl.cl_mem;
import org.jspecify.annotations.Nullable;

/** Pinned host memory, which a device copies from and to at full speed. It is mapped once, and grows on demand. */
final class Staging {
    // JOCL follows each read, write and unmapping that does not block with a blocking wait on a thread of its own, to
    // keep the buffer from the collector. Mapped memory is not the collector's, so the calls beneath are made directly.
    private static final Method WRITE = nativeCall("clEnqueueWriteBufferNative");
    private static final Method READ = nativeCall("clEnqueueReadBufferNative");
    private static final Method UNMAP = nativeCall("clEnqueueUnmapMemObjectNative");

    private final Context context;
    private final cl_command_queue queue;
    private @Nullable Mapping mapping;
    private @Nullable Event transfer;

    private record Mapping(cl_mem memory, ByteBuffer bytes, Pointer start) {}

    Staging(Context context, cl_command_queue queue) {
        this.context = context;
        this.queue = queue;
        context.onClose(this::unmap);
    }

    boolean isIdle() {
        return transfer == null || transfer.isDone();
    }

    /** Waits for the last transfer, and returns the memory with room for so many bytes. */
    ByteBuffer reserve(long bytes) {
        if (!isIdle()) {
            CL.clFlush(queue);
            Objects.requireNonNull(transfer).await(context.watchdog);
        }
        if (mapping == null || bytes > mapping.bytes.capacity()) {
            unmap();
            // Sizes differ a little from call to call, and pinning is slow.
            long capacity = Math.max(bytes, Math.min(bytes + bytes / 4, context.allocationLimit));
            cl_mem memory = context.pinned(capacity);
            long access = CL.CL_MAP_READ | CL.CL_MAP_WRITE;
            ByteBuffer mapped = CL.clEnqueueMapBuffer(queue, memory, true, access, 0, capacity, 0, null, null, null);
            mapping = new Mapping(memory, mapped.order(ByteOrder.nativeOrder()), Pointer.to(mapped));
        }
        return bytes();
    }

    ByteBuffer bytes() {
        return Objects.requireNonNull(mapping).bytes.clear();
    }

    void upload(cl_mem target, long at, long bytes, Event event) {
        enqueue(WRITE, target, at, bytes, event);
    }

    void download(cl_mem source, long bytes, Event event) {
        enqueue(READ, source, 0, bytes, event);
    }

    private void enqueue(Method call, cl_mem buffer, long at, long bytes, Event event) {
        context.countOperation();
        Pointer start = Objects.requireNonNull(mapping).start;
        invoke(call, queue, buffer, false, at, bytes, start, 0, null, event.handle);
        transfer = event;
    }

    private void unmap() {
        Mapping old = mapping;
        mapping = null;
        if (old != null) {
            invoke(UNMAP, queue, old.memory, old.bytes, 0, null, null);
            context.release(old.memory);
        }
    }

    private static void invoke(Method call, @Nullable Object... arguments) {
        try {
            int result = (int) call.invoke(null, arguments);
            if (result != CL.CL_SUCCESS) {
                throw new CLException(CL.stringFor_errorCode(result), result);
            }
        } catch (ReflectiveOperationException e) {
            throw new DeviceException("JOCL cannot make the call " + call.getName(), e);
        }
    }

    private static Method nativeCall(String name) {
        Method method = Stream.of(CL.class.getDeclaredMethods())
                .filter(declared -> declared.getName().equals(name))
                .findFirst()
                .orElseThrow(() -> new LinkageError("this is not the JOCL that mvd265 was built with"));
        method.setAccessible(true);
        return method;
    }
}

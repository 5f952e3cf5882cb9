package org.mvd265.internal.gpu.opencl;

import org.jocl.cl_mem;
import org.jspecify.annotations.Nullable;

/** Device memory that grows as it is needed. What it held is then lost. */
final class Buffer {
    private final Context context;
    private @Nullable cl_mem memory;
    private long capacity;

    Buffer(Context context) {
        this.context = context;
    }

    /** The memory, with room for so many bytes. Commands that use a smaller one keep it alive until they are done. */
    cl_mem of(long bytes) {
        if (memory == null || bytes > capacity) {
            if (memory != null) {
                context.release(memory);
            }
            memory = context.buffer(bytes);
            capacity = bytes;
        }
        return memory;
    }
}

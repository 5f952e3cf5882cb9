package org.mvd265.internal.gpu.opencl;

import org.jocl.CL;
import org.jocl.Pointer;
import org.jocl.Sizeof;
import org.jocl.cl_kernel;
import org.jocl.cl_mem;

/** A kernel whose arguments are given in order before each launch, by one thread at a time. */
final class Kernel {
    final String name;
    final cl_kernel handle;
    final int groupSize;
    private final int[] values = new int[2];
    private final Pointer valuesPointer = Pointer.to(values);
    private int next;

    Kernel(String name, cl_kernel handle, int groupSize) {
        this.name = name;
        this.handle = handle;
        this.groupSize = groupSize;
    }

    /** Starts again at the first argument. */
    Kernel arguments() {
        next = 0;
        return this;
    }

    Kernel put(cl_mem buffer) {
        CL.clSetKernelArg(handle, next++, Sizeof.cl_mem, Pointer.to(buffer));
        return this;
    }

    Kernel put(int value) {
        values[0] = value;
        CL.clSetKernelArg(handle, next++, Sizeof.cl_int, valuesPointer);
        return this;
    }

    /** An {@code int2}. */
    Kernel put(int x, int y) {
        values[0] = x;
        values[1] = y;
        CL.clSetKernelArg(handle, next++, Sizeof.cl_int2, valuesPointer);
        return this;
    }
}

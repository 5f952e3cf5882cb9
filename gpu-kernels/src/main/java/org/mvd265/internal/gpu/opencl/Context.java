package org.mvd265.internal.gpu.opencl;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.atomic.AtomicLong;
import org.jocl.CL;
import org.jocl.CLException;
import org.jocl.Pointer;
import org.jocl.Sizeof;
import org.jocl.cl_command_queue;
import org.jocl.cl_context;
import org.jocl.cl_context_properties;
import org.jocl.cl_device_id;
import org.jocl.cl_kernel;
import org.jocl.cl_mem;
import org.jocl.cl_program;

/** A device with the kernels built for it. It makes all OpenCL objects, and releases them when closed. */
final class Context implements AutoCloseable {
    /** Four candidates of a tile at a time. */
    private static final int GPU_GROUP_SIZE = 256;

    final DeviceOptions options;
    private final Device device;
    private final cl_context context;
    private final cl_program program;
    private final Deque<Runnable> releases = new ArrayDeque<>();
    private final AtomicLong operations = new AtomicLong();

    Context(Device device, DeviceOptions options) {
        this.device = device;
        this.options = options;
        cl_context_properties properties = new cl_context_properties();
        properties.addProperty(CL.CL_CONTEXT_PLATFORM, device.platform);
        context = CL.clCreateContext(properties, 1, new cl_device_id[] {device.id}, null, null, null);
        try {
            program = new ProgramBuilder(context, device).build(options);
        } catch (CLException e) {
            CL.clReleaseContext(context);
            throw e;
        }
        releases.push(() -> CL.clReleaseContext(context));
        releases.push(() -> CL.clReleaseProgram(program));
    }

    synchronized cl_mem buffer(long bytes) {
        countOperation();
        cl_mem buffer = CL.clCreateBuffer(context, CL.CL_MEM_READ_WRITE, bytes, null, null);
        releases.push(() -> CL.clReleaseMemObject(buffer));
        return buffer;
    }

    @SuppressWarnings("deprecation") // Its successor needs OpenCL 2.0.
    synchronized cl_command_queue queue() {
        long properties = options.profile() == null ? 0 : CL.CL_QUEUE_PROFILING_ENABLE;
        cl_command_queue queue = CL.clCreateCommandQueue(context, device.id, properties, null);
        releases.push(() -> CL.clReleaseCommandQueue(queue));
        // A call that failed half way may have left commands behind.
        releases.push(() -> CL.clFinish(queue));
        return queue;
    }

    synchronized Kernel kernel(String name) {
        cl_kernel kernel = CL.clCreateKernel(program, name, null);
        releases.push(() -> CL.clReleaseKernel(kernel));
        long[] most = new long[1];
        CL.clGetKernelWorkGroupInfo(
                kernel, device.id, CL.CL_KERNEL_WORK_GROUP_SIZE, Sizeof.size_t, Pointer.to(most), null);
        // A CPU runs a group on one core, where sharing a loop among work-items only breaks it up.
        int wanted = options.groupSize() > 0 ? options.groupSize() : device.isCpu() ? 1 : GPU_GROUP_SIZE;
        return new Kernel(kernel, (int) Math.min(wanted, most[0]));
    }

    /** Where an injected fault strikes, in the form that JOCL gives a real one. */
    void countOperation() {
        if (options.failAt() > 0 && operations.incrementAndGet() >= options.failAt()) {
            throw new CLException("CL_OUT_OF_RESOURCES (injected)", CL.CL_OUT_OF_RESOURCES);
        }
    }

    @Override
    public synchronized void close() {
        while (!releases.isEmpty()) {
            try {
                releases.pop().run();
            } catch (CLException e) {
                // A lost device refuses even this, and the other objects must still go.
            }
        }
    }
}

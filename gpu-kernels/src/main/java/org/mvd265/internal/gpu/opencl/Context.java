package org.mvd265.internal.gpu.opencl;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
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
    /** Four candidates for each 8x8 block of a CTU. */
    private static final int GPU_GROUP_SIZE = 256;

    final DeviceOptions options;
    private final Device device;
    private final cl_context context;
    private final Map<Program, cl_program> programs = new EnumMap<>(Program.class);
    private final Set<cl_mem> buffers = new HashSet<>();
    private final Deque<Runnable> releases = new ArrayDeque<>();
    private final AtomicLong operations = new AtomicLong();

    /** Builds the first program, so that a device which cannot fails early. */
    Context(Device device, DeviceOptions options, Program first) {
        this.device = device;
        this.options = options;
        cl_context_properties properties = new cl_context_properties();
        properties.addProperty(CL.CL_CONTEXT_PLATFORM, device.platform);
        context = CL.clCreateContext(properties, 1, new cl_device_id[] {device.id}, null, null, null);
        releases.push(() -> CL.clReleaseContext(context));
        releases.push(() -> buffers.forEach(CL::clReleaseMemObject));
        try {
            program(first);
        } catch (CLException e) {
            close();
            throw e;
        }
    }

    private cl_program program(Program kernels) {
        return programs.computeIfAbsent(kernels, missing -> {
            cl_program program = new ProgramBuilder(context, device).build(kernels, options);
            releases.push(() -> CL.clReleaseProgram(program));
            return program;
        });
    }

    cl_mem buffer(long bytes) {
        return buffer(bytes, CL.CL_MEM_READ_WRITE);
    }

    synchronized cl_mem buffer(long bytes, long flags) {
        countOperation();
        cl_mem buffer = CL.clCreateBuffer(context, flags, bytes, null, null);
        buffers.add(buffer);
        return buffer;
    }

    synchronized void release(cl_mem buffer) {
        if (buffers.remove(buffer)) {
            CL.clReleaseMemObject(buffer);
        }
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

    synchronized Kernel kernel(Program kernels, String name) {
        cl_kernel kernel = CL.clCreateKernel(program(kernels), name, null);
        releases.push(() -> CL.clReleaseKernel(kernel));
        long[] most = new long[1];
        CL.clGetKernelWorkGroupInfo(
                kernel, device.id, CL.CL_KERNEL_WORK_GROUP_SIZE, Sizeof.size_t, Pointer.to(most), null);

        int wanted = options.groupSize() > 0 ? options.groupSize() : options.isAlone(device) ? 1 : GPU_GROUP_SIZE;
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

package org.mvd265.internal.gpu.opencl;

import java.time.Duration;
import java.util.Deque;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Supplier;
import org.jocl.CL;
import org.jocl.CLException;
import org.jocl.Pointer;
import org.jocl.Sizeof;
import org.jocl.cl_command_queue;
import org.jocl.cl_kernel;
import org.jocl.cl_mem;

/** One user's share of a device. It makes that user's OpenCL objects, and releases them when closed. */
final class Context implements AutoCloseable {
    /** Four candidates for each 8x8 block of a CTU. */
    private static final int GPU_GROUP_SIZE = 256;

    /** A call takes a GPU well under a second, unless other programs share it. */
    private static final Duration GPU_DEADLINE = Duration.ofMinutes(1);

    /** For CPUs and simulators, which may also compile at a kernel's first launch. */
    private static final Duration LONG_DEADLINE = Duration.ofMinutes(15);

    final DeviceOptions options;
    final Watchdog watchdog;

    /** The bytes of the largest buffer. */
    final long allocationLimit;

    private final Device device;
    private final Duration deadline;
    private final SharedContext shared;

    /** With the bytes that each takes of the device's memory. */
    private final Map<cl_mem, Long> buffers = new ConcurrentHashMap<>();

    private final Deque<Runnable> releases = new ConcurrentLinkedDeque<>();
    private final AtomicLong operations = new AtomicLong();
    private final AtomicBoolean closed = new AtomicBoolean();

    /** Builds the first program, so that a device which cannot fails early. */
    Context(Device device, DeviceOptions options, Program first) {
        this.device = device;
        this.options = options;
        watchdog = new Watchdog(device.toString());
        allocationLimit =
                Math.min(device.allocationLimit(), options.simulation().allocationLimit());
        deadline =
                Objects.requireNonNullElse(options.limits().deadline(), device.isGpu() ? GPU_DEADLINE : LONG_DEADLINE);
        shared = SharedContext.enter(device, options);
        onClose(() -> buffers.keySet().forEach(this::release));
        try {
            build(first);
        } catch (DeviceException e) {
            close();
            throw e;
        }
    }

    /** Builds a program unless it is built. That must precede the calls that use it, whose deadline is shorter. */
    void build(Program kernels) {
        shared.build(kernels, options, watchdog);
    }

    /** All other use of the driver goes through here. See {@link Watchdog} for what the call may do. */
    <T> T call(Supplier<T> call) {
        try {
            return watchdog.call(deadline, call);
        } catch (DeviceException e) {
            shared.retire();
            throw e;
        }
    }

    cl_mem buffer(long bytes) {
        return buffer(bytes, CL.CL_MEM_READ_WRITE, bytes);
    }

    /** Host memory that the device reaches at full speed. */
    cl_mem pinned(long bytes) {
        return buffer(bytes, CL.CL_MEM_READ_WRITE | CL.CL_MEM_ALLOC_HOST_PTR, 0);
    }

    private cl_mem buffer(long bytes, long flags, long onDevice) {
        countOperation();
        if (bytes > allocationLimit) {
            throw new CLException(
                    "a buffer of " + bytes + " bytes exceeds its limit of " + allocationLimit,
                    CL.CL_INVALID_BUFFER_SIZE);
        }
        cl_mem buffer = CL.clCreateBuffer(shared.handle, flags, bytes, null, null);
        buffers.put(buffer, onDevice);
        account(onDevice);
        return buffer;
    }

    void release(cl_mem buffer) {
        Long bytes = buffers.remove(buffer);
        if (bytes != null) {
            account(-bytes);
            CL.clReleaseMemObject(buffer);
        }
    }

    private void account(long bytes) {
        if (options.profile() != null) {
            options.profile().allocated(bytes);
        }
    }

    @SuppressWarnings("deprecation") // Its successor needs OpenCL 2.0.
    cl_command_queue queue() {
        long properties = options.profile() == null ? 0 : CL.CL_QUEUE_PROFILING_ENABLE;
        cl_command_queue queue = CL.clCreateCommandQueue(shared.handle, device.id, properties, null);
        onClose(() -> CL.clReleaseCommandQueue(queue));
        // A call that failed half way may have left commands behind.
        onClose(() -> CL.clFinish(queue));
        return queue;
    }

    Kernel kernel(Program kernels, String name) {
        cl_kernel kernel = CL.clCreateKernel(shared.program(kernels, options), name, null);
        onClose(() -> CL.clReleaseKernel(kernel));
        long[] most = new long[1];
        CL.clGetKernelWorkGroupInfo(
                kernel, device.id, CL.CL_KERNEL_WORK_GROUP_SIZE, Sizeof.size_t, Pointer.to(most), null);
        int asked = options.limits().groupSize();
        int wanted = asked > 0 ? asked : options.isAlone(device) ? 1 : GPU_GROUP_SIZE;
        return new Kernel(name, kernel, (int) Math.min(wanted, most[0]));
    }

    /** Where a simulated fault strikes, in the form that JOCL gives a real one. */
    void countOperation() {
        long operation = operations.incrementAndGet();
        Simulation simulation = options.simulation();
        while (simulation.hangAt() > 0 && operation >= simulation.hangAt()) {
            LockSupport.park();
        }
        if (simulation.failAt() > 0 && operation >= simulation.failAt()) {
            throw new CLException("CL_OUT_OF_RESOURCES (injected)", CL.CL_OUT_OF_RESOURCES);
        }
    }

    /** The latest comes first. */
    void onClose(Runnable release) {
        releases.push(release);
    }

    /** A driver that hangs keeps its objects, since the calls that were given up may still use them. */
    @Override
    public void close() {
        if (closed.getAndSet(true)) {
            return;
        }
        try {
            call(this::releaseAll);
            shared.leave();
        } catch (DeviceException e) {
            releases.clear();
        }
    }

    private Context releaseAll() {
        for (Runnable release = releases.poll(); release != null; release = releases.poll()) {
            try {
                release.run();
            } catch (CLException e) {
                // A lost device refuses even this, and the other objects must still go.
            }
        }
        return this;
    }
}

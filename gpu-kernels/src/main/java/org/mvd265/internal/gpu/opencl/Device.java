package org.mvd265.internal.gpu.opencl;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.jocl.CL;
import org.jocl.CLException;
import org.jocl.Pointer;
import org.jocl.cl_device_id;
import org.jocl.cl_platform_id;

/** An OpenCL device, numbered across all platforms in the loader's order. */
public final class Device {
    /** What to do about having no device. */
    public static final String ADVICE = "install the OpenCL loader (Debian: ocl-icd-libopencl1) and your GPU's driver"
            + " (nvidia-opencl-icd, intel-opencl-icd or rocm-opencl-icd), or pocl-opencl-icd to use the CPU";

    private static final long LOCAL_MEMORY = 32 * 1024;

    // The compute capability, by the extension cl_nv_device_attribute_query.
    private static final int NVIDIA_MAJOR = 0x4000;
    private static final int NVIDIA_MINOR = 0x4001;

    private static final Duration START_DEADLINE = Duration.ofMinutes(1);
    private static final Watchdog WATCHDOG = new Watchdog("OpenCL");

    final cl_platform_id platform;
    final cl_device_id id;
    private final int index;

    private Device(cl_platform_id platform, cl_device_id id, int index) {
        this.platform = platform;
        this.id = id;
        this.index = index;
    }

    /**
     * Every device, and never none.
     *
     * @throws DeviceException saying what is missing or broken: the loader, a driver or a device
     */
    public static List<Device> all() {
        return started(() -> {
            List<Device> devices = new ArrayList<>();
            for (cl_platform_id platform : Loader.platforms()) {
                for (cl_device_id id : devicesOf(platform)) {
                    devices.add(new Device(platform, id, devices.size()));
                }
            }
            if (devices.isEmpty()) {
                throw new DeviceException(Drivers.ofThisMachine().whyNoDevice());
            }
            return devices;
        });
    }

    /** A line for each driver that is installed but does not load, and whose devices are therefore missing. */
    public static List<String> brokenDrivers() {
        return started(() -> Drivers.ofThisMachine().failures());
    }

    private static <T> T started(Supplier<T> call) {
        try {
            return WATCHDOG.call(START_DEADLINE, () -> SignalHandlers.keptDuring(call));
        } catch (LinkageError | UnsupportedOperationException e) {
            throw new DeviceException("the native code for OpenCL does not load: " + e.getMessage(), e);
        }
    }

    /** A platform that is empty or broken must not hide the ones after it. */
    private static cl_device_id[] devicesOf(cl_platform_id platform) {
        try {
            int[] count = new int[1];
            CL.clGetDeviceIDs(platform, CL.CL_DEVICE_TYPE_ALL, 0, null, count);
            cl_device_id[] ids = new cl_device_id[count[0]];
            CL.clGetDeviceIDs(platform, CL.CL_DEVICE_TYPE_ALL, ids.length, ids, null);
            return ids;
        } catch (CLException e) {
            return new cl_device_id[0];
        }
    }

    public int index() {
        return index;
    }

    public String name() {
        return text(CL.CL_DEVICE_NAME);
    }

    /** The OpenCL version, as the driver words it. */
    public String version() {
        return text(CL.CL_DEVICE_VERSION);
    }

    public String driver() {
        return text(CL.CL_DRIVER_VERSION);
    }

    public String vendor() {
        return text(CL.CL_DEVICE_VENDOR);
    }

    /** Global memory in bytes. */
    public long memory() {
        return info(CL.CL_DEVICE_GLOBAL_MEM_SIZE).getLong();
    }

    /** The bytes of the largest buffer. */
    long allocationLimit() {
        return info(CL.CL_DEVICE_MAX_MEM_ALLOC_SIZE).getLong();
    }

    /** Whether it has NVIDIA's dot product of bytes, which came with compute capability 6.1. */
    boolean hasDp4a() {
        return text(CL.CL_DEVICE_EXTENSIONS).contains("cl_nv_device_attribute_query")
                && 10 * info(NVIDIA_MAJOR).getInt() + info(NVIDIA_MINOR).getInt() >= 61;
    }

    /** A simulator claims to be of every type, and is no GPU. */
    public boolean isGpu() {
        return (type() & (CL.CL_DEVICE_TYPE_GPU | CL.CL_DEVICE_TYPE_CPU)) == CL.CL_DEVICE_TYPE_GPU;
    }

    public boolean isCpu() {
        return (type() & (CL.CL_DEVICE_TYPE_GPU | CL.CL_DEVICE_TYPE_CPU)) == CL.CL_DEVICE_TYPE_CPU;
    }

    /** Whether it shares the host's memory, as a CPU or an integrated GPU does. */
    @SuppressWarnings("deprecation") // Later versions still answer, and have nothing in its place.
    public boolean sharesMemory() {
        return flag(CL.CL_DEVICE_HOST_UNIFIED_MEMORY);
    }

    /** GPU, CPU or other. */
    public String kind() {
        return isGpu() ? "GPU" : isCpu() ? "CPU" : "other";
    }

    /** Why the kernels cannot run here, if its properties show that. */
    public Optional<String> obstacle() {
        if (!flag(CL.CL_DEVICE_AVAILABLE)) {
            return Optional.of("it is not available");
        }
        if (!flag(CL.CL_DEVICE_COMPILER_AVAILABLE)) {
            return Optional.of("it has no compiler");
        }
        if (version().matches("OpenCL 1\\.[01]\\b.*")) {
            return Optional.of("it lacks OpenCL 1.2");
        }
        if (info(CL.CL_DEVICE_LOCAL_MEM_SIZE).getLong() < LOCAL_MEMORY) {
            return Optional.of("it has less than 32 KiB of local memory");
        }
        if (flag(CL.CL_DEVICE_ENDIAN_LITTLE) != (ByteOrder.nativeOrder() == ByteOrder.LITTLE_ENDIAN)) {
            return Optional.of("its byte order is not the host's");
        }
        return Optional.empty();
    }

    @Override
    public String toString() {
        return "OpenCL device " + index + " (" + name() + ")";
    }

    private long type() {
        return info(CL.CL_DEVICE_TYPE).getLong();
    }

    private boolean flag(int property) {
        return info(property).getInt() != 0;
    }

    private String text(int property) {
        return new String(info(property).array(), StandardCharsets.UTF_8)
                .replaceAll("\\p{Cntrl}", " ")
                .strip();
    }

    private ByteBuffer info(int property) {
        try {
            long[] size = new long[1];
            CL.clGetDeviceInfo(id, property, 0, null, size);
            byte[] value = new byte[(int) size[0]];
            CL.clGetDeviceInfo(id, property, value.length, Pointer.to(value), null);
            return ByteBuffer.wrap(value).order(ByteOrder.nativeOrder());
        } catch (CLException e) {
            throw new DeviceException("OpenCL device " + index + " does not answer", e);
        }
    }
}

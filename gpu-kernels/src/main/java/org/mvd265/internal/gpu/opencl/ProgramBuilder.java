package org.mvd265.internal.gpu.opencl;

import org.jocl.CL;
import org.jocl.CLException;
import org.jocl.Pointer;
import org.jocl.Sizeof;
import org.jocl.cl_context;
import org.jocl.cl_device_id;
import org.jocl.cl_program;
import org.jspecify.annotations.Nullable;

/** Compiles the kernels for a device, or takes them from the cache. */
final class ProgramBuilder {

    /** Warnings are off, since some drivers print them on the user's terminal. */
    private static final String FLAGS = "-cl-std=CL1.2 -w";

    private final cl_context context;
    private final Device device;

    ProgramBuilder(cl_context context, Device device) {
        this.context = context;
        this.device = device;
    }

    cl_program build(Program kernels, DeviceOptions options) {
        String source = (options.isAlone(device) ? "#define ALONE\n" : "")
                + (device.hasDp4a() ? "#define DP4A\n" : "")
                + options.sourceEdit().apply(kernels.source());
        if (options.cache() == null) {
            return fromSource(source);
        }
        String key =
                String.join("\n", device.vendor(), device.name(), device.version(), device.driver(), FLAGS, source);
        ProgramCache cache = new ProgramCache(options.cache(), key);
        cl_program program = fromBinary(cache.read());
        if (program == null) {
            program = fromSource(source);
            cache.write(binaryOf(program));
        }
        return program;
    }

    private cl_program fromSource(String source) {
        try {
            return compile(CL.clCreateProgramWithSource(context, 1, new String[] {source}, null, null));
        } catch (CLException e) {
            throw new DeviceException(device + " cannot build the kernels", e);
        }
    }

    private @Nullable cl_program fromBinary(byte[] binary) {
        if (binary.length == 0) {
            return null;
        }
        try {
            return compile(CL.clCreateProgramWithBinary(
                    context, 1, devices(), new long[] {binary.length}, new byte[][] {binary}, new int[1], null));
        } catch (CLException e) {
            return null;
        }
    }

    /** On failure, JOCL's exception holds the build log. */
    private cl_program compile(cl_program program) {
        try {
            CL.clBuildProgram(program, 1, devices(), FLAGS, null, null);
            return program;
        } catch (CLException e) {
            CL.clReleaseProgram(program);
            throw e;
        }
    }

    /** Empty if the driver gives out no binaries. */
    private static byte[] binaryOf(cl_program program) {
        try {
            long[] size = new long[1];
            CL.clGetProgramInfo(program, CL.CL_PROGRAM_BINARY_SIZES, Sizeof.size_t, Pointer.to(size), null);
            byte[] binary = new byte[(int) size[0]];
            CL.clGetProgramInfo(program, CL.CL_PROGRAM_BINARIES, Sizeof.POINTER, Pointer.to(Pointer.to(binary)), null);
            return binary;
        } catch (CLException e) {
            return new byte[0];
        }
    }

    private cl_device_id[] devices() {
        return new cl_device_id[] {device.id};
    }
}

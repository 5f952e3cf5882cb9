package org.mvd265.internal.gpu.opencl;

import com.sun.jna.Library;
import com.sun.jna.NativeLibrary;
import com.sun.jna.Platform;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jocl.CL;
import org.jocl.CLException;
import org.jocl.cl_platform_id;

/** Starts the OpenCL loader, and through it the drivers. */
final class Loader {
    private static final int PLATFORM_NOT_FOUND = -1001;

    /** RTLD_LAZY without JNA's usual RTLD_GLOBAL, since loaders and drivers have functions of the same names. */
    private static final Map<String, Integer> LOCAL = Map.of(Library.OPTION_OPEN_FLAGS, 1);

    /** JNA closes a library that nothing refers to. */
    private static final List<NativeLibrary> OPEN = new ArrayList<>();

    static {
        // Else JOCL unpacks its native code under one fixed name, and loads whatever it finds there, even half of it.
        System.getProperties().putIfAbsent("uniqueLibraryNames", "true");
    }

    private Loader() {}

    /** The platforms in the loader's order, which may be none. */
    static synchronized cl_platform_id[] platforms() {
        // Without a loader JOCL's native code complains on standard output, where a stream may be going.
        if (!isPresent()) {
            throw new DeviceException("no OpenCL loader was found");
        }
        CL.setExceptionsEnabled(true);
        return Drivers.ofThisMachine().offeredDuring(Loader::listPlatforms);
    }

    /** Loads a library, and returns the linker's reason if it cannot. */
    static synchronized Optional<String> open(String library) {
        try {
            OPEN.add(NativeLibrary.getInstance(library, Platform.isLinux() ? LOCAL : Map.of()));
            return Optional.empty();
        } catch (UnsatisfiedLinkError e) {
            // JNA puts the linker's words after a line of its own.
            return String.valueOf(e.getMessage()).lines().limit(2).reduce((first, second) -> second);
        }
    }

    /** The bundle's runtime has a loader among its own libraries, for systems that lack one. */
    private static boolean isPresent() {
        return Platform.isMac()
                || open(Platform.isWindows() ? "OpenCL" : "libOpenCL.so.1").isEmpty()
                || open(System.getProperty("java.home") + "/lib/opencl/libOpenCL.so.1")
                        .isEmpty();
    }

    private static cl_platform_id[] listPlatforms() {
        try {
            int[] count = new int[1];
            CL.clGetPlatformIDs(0, null, count);
            cl_platform_id[] platforms = new cl_platform_id[count[0]];
            if (platforms.length > 0) {
                CL.clGetPlatformIDs(platforms.length, platforms, null);
            }
            return platforms;
        } catch (CLException e) {
            if (e.getStatus() == PLATFORM_NOT_FOUND) {
                return new cl_platform_id[0];
            }
            throw new DeviceException("OpenCL failed", e);
        }
    }
}

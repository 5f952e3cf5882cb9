package org.mvd265.internal.gpu.opencl;

import com.sun.jna.Platform;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * The drivers' libraries on Linux. A file in the vendors' folder registers each with the loader, but containers are
 * given NVIDIA's without that file.
 *
 * @param registered those that the loader finds by itself
 * @param unregistered those that it must be told of
 */
record Drivers(List<String> registered, List<String> unregistered) {
    private static final String VENDORS = "OCL_ICD_VENDORS";
    private static final String NVIDIA = "libnvidia-opencl.so.1";
    private static final String MOUNTED = "/usr/local/nvidia/lib64/" + NVIDIA;

    /** A user who names drivers to the loader gets those alone. */
    static Drivers ofThisMachine() {
        if (!Platform.isLinux()) {
            return new Drivers(List.of(), List.of());
        }
        String chosen = System.getenv().getOrDefault(VENDORS, "");
        if (!chosen.isEmpty()) {
            return new Drivers(namedIn(new File(chosen)), List.of());
        }
        List<String> registered =
                namedIn(new File(System.getenv().getOrDefault("OPENCL_VENDOR_PATH", "/etc/OpenCL/vendors")));
        // ocl-icd passes over OCL_ICD_FILENAMES, so a driver that only this names is offered too.
        if (registered.stream().anyMatch(library -> library.contains("nvidia"))) {
            return new Drivers(registered, List.of());
        }
        boolean onLinkersPath = Loader.open(NVIDIA)
                .filter(reason -> reason.startsWith(NVIDIA + ": cannot open"))
                .isEmpty();
        return new Drivers(
                registered,
                onLinkersPath ? List.of(NVIDIA) : new File(MOUNTED).exists() ? List.of(MOUNTED) : List.of());
    }

    private static List<String> namedIn(File folder) {
        File[] files = folder.listFiles(file -> file.getName().endsWith(".icd") && file.canRead());
        List<String> libraries = new ArrayList<>();
        for (File file : files == null ? new File[0] : files) {
            try {
                Files.readAllLines(file.toPath()).stream().limit(1).forEach(libraries::add);
            } catch (IOException e) {
                throw new DeviceException("cannot read the OpenCL driver's file " + file, e);
            }
        }
        return libraries;
    }

    /** Makes the call at which the loader looks for drivers. Every loader takes a folder of them by one variable. */
    <T> T offeredDuring(Supplier<T> call) {
        if (unregistered.isEmpty()) {
            return call.get();
        }
        try {
            Path folder = Files.createTempDirectory("mvd265-vendors");
            List<Path> files = new ArrayList<>();
            try {
                for (String library : all().toList()) {
                    files.add(Files.writeString(folder.resolve(files.size() + ".icd"), library + "\n"));
                }
                // CUDA's loader puts nothing between the folder and a file's name.
                Libc.CALLS.setenv(VENDORS, folder + "/", 1);
                return call.get();
            } finally {
                Libc.CALLS.unsetenv(VENDORS);
                files.forEach(file -> file.toFile().delete());
                Files.delete(folder);
            }
        } catch (IOException | UncheckedIOException e) {
            throw new DeviceException("cannot name " + unregistered.get(0) + " to the OpenCL loader: " + e, e);
        }
    }

    /** A line for each driver that does not load, which the loader passes over in silence. */
    List<String> failures() {
        return all().map(library ->
                        Loader.open(library).map(reason -> "the driver " + library + " does not load: " + reason))
                .flatMap(Optional::stream)
                .toList();
    }

    /** Why there is no device. */
    String whyNoDevice() {
        List<String> failures = failures();
        if (!failures.isEmpty()) {
            return String.join("; ", failures);
        }
        return all().findAny().isEmpty()
                ? "no OpenCL driver is installed"
                : "no OpenCL driver finds a device (" + String.join(", ", all().toList()) + ")";
    }

    private Stream<String> all() {
        return Stream.concat(unregistered.stream(), registered.stream());
    }
}

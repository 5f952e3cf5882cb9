package org.mvd265.internal.gpu.opencl;

import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/**
 * Looks for the OpenCL loader where the system's linker would. JOCL must not be touched without one: its native code
 * then complains on standard output, where a stream may be going.
 */
final class Loader {
    private static final List<String> NAMES = List.of("libOpenCL.so.1", "libOpenCL.so", "OpenCL.dll");
    private static final String LINUX_FOLDERS = "/lib:/lib64:/usr/lib:/usr/lib64:/usr/local/lib";

    static {
        // Else JOCL unpacks its native code under one fixed name, and loads whatever it finds there, even half of it.
        System.getProperties().putIfAbsent("uniqueLibraryNames", "true");
    }

    private Loader() {}

    static boolean isPresent() {
        String system = System.getProperty("os.name");
        if (!system.equals("Linux") && !system.startsWith("Windows")) {
            return true;
        }
        String folders = String.join(
                File.pathSeparator,
                System.getProperty("java.library.path", ""),
                System.getenv().getOrDefault("LD_LIBRARY_PATH", ""),
                LINUX_FOLDERS);
        return isIn(folders, Path.of("/etc/ld.so.cache"));
    }

    /** The linker's cache holds the paths of libraries as strings that end in a zero byte. */
    static boolean isIn(String folders, Path linkerCache) {
        for (String folder : folders.split(File.pathSeparator)) {
            if (NAMES.stream().anyMatch(name -> new File(folder, name).isFile())) {
                return true;
            }
        }
        try {
            return Stream.of(Files.readString(linkerCache, StandardCharsets.ISO_8859_1)
                            .split("\0"))
                    .anyMatch(path -> path.contains("/libOpenCL.so") && new File(path).isFile());
        } catch (IOException e) {
            return false;
        }
    }
}

package org.mvd265.internal.gpu.opencl;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A program that embeds the library meets drivers as containers have them. PoCL stands in for NVIDIA's. */
class DriversTest {
    private static final Path POCL = Path.of("/usr/lib/x86_64-linux-gnu/libpocl.so.2");

    @TempDir
    private Path vendors;

    @TempDir
    private Path libraries;

    @BeforeEach
    void needsPoclAndNoNvidia() {
        assumeTrue(Files.exists(POCL), "skipped: Debian's PoCL for x86-64 is not installed");
        assumeTrue(!Files.exists(Path.of("/dev/nvidiactl")), "skipped: NVIDIA's own driver would be found");
    }

    @Test
    void aDriverThatNoFileRegistersIsFound() throws IOException {
        assertThat(run()).isEqualTo("no OpenCL driver is installed");
        standInForNvidia();
        assertThat(run()).startsWith("1 device");
    }

    @Test
    void cudasLoaderFindsItToo() throws IOException {
        String loader = System.getenv("CUDA_OPENCL_LOADER");
        assumeTrue(loader != null, "skipped: CUDA_OPENCL_LOADER does not name the CUDA toolkit's libOpenCL.so.1");
        for (String name : List.of("libOpenCL.so", "libOpenCL.so.1")) {
            Files.createSymbolicLink(libraries.resolve(name), Path.of(loader));
        }
        standInForNvidia();
        assertThat(run()).startsWith("1 device");
    }

    @Test
    void aDriverThatDoesNotLoadGivesItsCause() throws IOException {
        Files.writeString(libraries.resolve("libnvidia-opencl.so.1"), "half");
        Files.writeString(vendors.resolve("gone.icd"), "libgone.so\n");
        assertThat(run())
                .contains("the driver libnvidia-opencl.so.1 does not load", "file too short")
                .contains("the driver libgone.so does not load", "No such file");
    }

    @Test
    void aBrokenDriverHidesNoOtherAndIsNamed() throws IOException {
        Files.writeString(libraries.resolve("libnvidia-opencl.so.1"), "half");
        Files.writeString(vendors.resolve("pocl.icd"), POCL + "\n");
        assertThat(run()).startsWith("1 device").contains("libnvidia-opencl.so.1 does not load");
    }

    @Test
    void theJvmKeepsItsSignalHandlers() throws IOException {
        Files.writeString(vendors.resolve("pocl.icd"), POCL + "\n");
        assertThat(run()).contains("handlers kept: true", "divisions caught: 100000");
    }

    private void standInForNvidia() throws IOException {
        Files.createSymbolicLink(libraries.resolve("libnvidia-opencl.so.1"), POCL);
        Files.createSymbolicLink(libraries.resolve("pocl"), POCL.resolveSibling("pocl"));
    }

    private String run() throws IOException {
        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
        ProcessBuilder builder = new ProcessBuilder(
                java,
                "--enable-native-access=ALL-UNNAMED",
                "-cp",
                System.getProperty("java.class.path"),
                getClass().getName());
        builder.environment().keySet().removeIf(name -> !name.equals("PATH"));
        builder.environment().put("OPENCL_VENDOR_PATH", vendors.toString());
        builder.environment().put("LD_LIBRARY_PATH", libraries.toString());
        Process process = builder.redirectErrorStream(true).start();
        return new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8).strip();
    }

    public static void main(String[] arguments) {
        byte[][] before = handlers();
        try {
            System.out.println(Device.all().size() + " device " + Device.brokenDrivers());
        } catch (DeviceException e) {
            System.out.println(e.getMessage());
            return;
        }
        new OpenClAnalyzer(Device.all().get(0), DeviceOptions.defaults().withSourceEdit(source -> "kernel void k() {}"))
                .close();
        System.out.println("handlers kept: " + Arrays.deepEquals(before, handlers()));
        int caught = 0;
        for (int i = 0; i < 100_000; i++) {
            try {
                caught += i / arguments.length * 0;
            } catch (ArithmeticException e) {
                caught++;
            }
        }
        System.out.println("divisions caught: " + caught);
    }

    /** The addresses of the handlers of SIGINT, SIGFPE, SIGSEGV and SIGTERM. */
    private static byte[][] handlers() {
        return IntStream.of(2, 8, 11, 15)
                .mapToObj(signal -> {
                    byte[] action = new byte[256];
                    Libc.CALLS.sigaction(signal, null, action);
                    return Arrays.copyOf(action, Long.BYTES);
                })
                .toArray(byte[][]::new);
    }
}

package org.mvd265.internal.bench.projection;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.mvd265.internal.bench.common.Json;
import org.mvd265.internal.bench.validate.KernelCase;
import org.mvd265.internal.bench.validate.KernelRunner;
import org.mvd265.internal.core.analysis.Analyzer;
import org.mvd265.internal.gpu.opencl.Device;
import org.mvd265.internal.gpu.opencl.DeviceOptions;
import org.mvd265.internal.gpu.opencl.OpenClAnalyzer;

/**
 * Counts the operations of kernels on the simulator Oclgrind. The OpenCL loader picks its drivers once, so that takes a
 * JVM of its own.
 */
public final class Oclgrind {
    private static final Pattern KERNEL = Pattern.compile("Instructions executed for kernel '(\\w+)':");
    private static final Pattern COUNT = Pattern.compile("\\s*(\\d+) - (.*)");

    /** In the mangled name of a built-in function that takes vectors. */
    private static final Pattern LANES = Pattern.compile("Dv(\\d+)_");

    private Oclgrind() {}

    /** The simulator's OpenCL driver, if it is installed. */
    public static Optional<Path> driver() {
        return Stream.of("/usr/lib/oclgrind", "/usr/lib64", "/usr/local/lib")
                .map(lib -> Path.of(lib, "liboclgrind-rt-icd.so"))
                .filter(Files::exists)
                .findFirst();
    }

    /** The operations by kernel, for all cases together. */
    static Map<String, Long> count(List<KernelCase> cases) throws IOException {
        Path folder = Files.createTempDirectory("mvd265-oclgrind");
        try {
            return parse(simulate(cases, folder));
        } finally {
            try (Stream<Path> files = Files.list(folder)) {
                for (Path file : files.toList()) {
                    Files.delete(file);
                }
            }
            Files.delete(folder);
        }
    }

    private static List<String> simulate(List<KernelCase> cases, Path folder) throws IOException {
        Files.writeString(folder.resolve("oclgrind.icd"), driver().orElseThrow().toString());
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "--enable-native-access=ALL-UNNAMED",
                "-cp",
                System.getProperty("java.class.path"),
                Oclgrind.class.getName()));
        for (KernelCase input : cases) {
            Path file = folder.resolve(command.size() + ".json");
            try (OutputStream out = Files.newOutputStream(file)) {
                Json.write(out, KernelCase.FORMAT, input);
            }
            command.add(file.toString());
        }
        Path log = folder.resolve("log.txt");
        ProcessBuilder builder =
                new ProcessBuilder(command).redirectErrorStream(true).redirectOutput(log.toFile());
        // A locale would put separators in the counts.
        builder.environment()
                .putAll(Map.of("OCL_ICD_VENDORS", folder.toString(), "OCLGRIND_INST_COUNTS", "1", "LC_ALL", "C"));
        int status = await(builder.start());
        List<String> lines = Files.readAllLines(log);
        if (status != 0) {
            throw new IOException("Oclgrind failed: "
                    + lines.stream()
                            .filter(line -> line.contains("Exception"))
                            .findFirst()
                            .orElse("status " + status));
        }
        return lines;
    }

    private static int await(Process process) throws InterruptedIOException {
        try {
            return process.waitFor();
        } catch (InterruptedException e) {
            process.destroyForcibly();
            Thread.currentThread().interrupt();
            throw new InterruptedIOException("the count was interrupted");
        }
    }

    /** A call on vectors counts once for each lane. The kernels' loops have no other vector instructions of weight. */
    static Map<String, Long> parse(List<String> lines) {
        Map<String, Long> operations = new TreeMap<>();
        String kernel = "";
        for (String line : lines) {
            var heading = KERNEL.matcher(line);
            var count = COUNT.matcher(line);
            if (heading.matches()) {
                kernel = heading.group(1);
            } else if (count.matches()) {
                long lanes = LANES.matcher(count.group(2))
                        .results()
                        .mapToLong(match -> Long.parseLong(match.group(1)))
                        .max()
                        .orElse(1);
                operations.merge(kernel, lanes * Long.parseLong(count.group(1)), Long::sum);
            }
        }
        return operations;
    }

    /** Runs the cases that the files hold on the first device. */
    public static void main(String[] files) throws IOException {
        try (Analyzer analyzer =
                new OpenClAnalyzer(Device.all().get(0), DeviceOptions.defaults().withCache(null))) {
            for (String file : files) {
                KernelRunner.run(analyzer, Json.read(Path.of(file), KernelCase.FORMAT, KernelCase.class));
            }
        }
    }
}

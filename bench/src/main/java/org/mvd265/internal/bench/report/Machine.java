package org.mvd265.internal.bench.report;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.mvd265.internal.gpu.opencl.Device;

/** The hardware and versions that a result was measured with. */
public final class Machine {
    private Machine() {}

    public static Map<String, String> describe(String version, int threads, @Nullable Device device) {
        Map<String, String> facts = new LinkedHashMap<>();
        facts.put("date", LocalDate.now(ZoneOffset.UTC).toString());
        facts.put("version", version);
        facts.put("Java", System.getProperty("java.vm.name") + " " + Runtime.version());
        facts.put("system", System.getProperty("os.name") + " " + System.getProperty("os.arch"));
        facts.put("processor", processor() + ", " + Runtime.getRuntime().availableProcessors() + " logical cores");
        facts.put("threads", Integer.toString(threads));
        if (device == null) {
            facts.put("OpenCL device", "none");
        } else {
            facts.put("OpenCL device", device.name() + (device.isCpu() ? " (a CPU: its figures are no GPU's)" : ""));
            facts.put("OpenCL driver", device.driver());
        }
        return facts;
    }

    private static String processor() {
        String fallback = System.getenv().getOrDefault("PROCESSOR_IDENTIFIER", System.getProperty("os.arch"));
        try {
            return Files.readAllLines(Path.of("/proc/cpuinfo")).stream()
                    .filter(line -> line.startsWith("model name"))
                    .map(line -> line.substring(line.indexOf(':') + 1).strip())
                    .findFirst()
                    .orElse(fallback);
        } catch (IOException e) {
            return fallback;
        }
    }
}

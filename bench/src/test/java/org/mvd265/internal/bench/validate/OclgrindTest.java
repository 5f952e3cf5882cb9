package org.mvd265.internal.bench.validate;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.mvd265.internal.bench.Tools;
import org.mvd265.internal.bench.projection.Oclgrind;
import org.mvd265.internal.gpu.opencl.Device;
import org.mvd265.internal.gpu.opencl.DeviceOptions;

/** Oclgrind reports races, stray accesses and divergent barriers that a CPU runs through unharmed. */
class OclgrindTest {
    @Test
    void theKernelsRunCleanAndMatch(@TempDir Path folder) throws Exception {
        String driver =
                Oclgrind.driver().map(Path::toString).orElseGet(() -> Tools.missing("Oclgrind is not installed"));
        Path vendors = Files.createDirectory(folder.resolve("vendors"));
        Files.writeString(vendors.resolve("a.icd"), driver);
        Files.writeString(vendors.resolve("b.icd"), driver);
        // A platform with no device comes first, and must not hide the next.
        try (Stream<Path> inLoadersOrder = Files.list(vendors)) {
            Files.writeString(inLoadersOrder.findFirst().orElseThrow(), "libpocl.so.2");
        }
        ProcessBuilder builder = Tools.java(getClass());
        builder.environment().put("OCL_ICD_VENDORS", vendors.toString());
        builder.environment().put("OCL_ICD_PLATFORM_SORT", "none");
        builder.environment().put("POCL_DEVICES", "none");
        builder.environment().put("OCLGRIND_DATA_RACES", "1");
        builder.environment().put("OCLGRIND_CHECK_API", "1");
        Tools.Finished run = Tools.run(builder, folder);
        assertThat(run.err()).isEmpty();
        assertThat(run.out())
                .isEqualToIgnoringNewLines(
                        "Oclgrind Simulator: " + Cases.small().size() + " checks, failures []");
    }

    public static void main(String[] arguments) throws IOException {
        Validation validation = new Validation(
                Device.all().get(0), DeviceOptions.defaults().withCache(null), CaseFolder.temporary(), line -> {});
        validation.kernels("small", Cases.small());
        ValidationReport report = validation.report();
        System.out.println(report.device() + ": " + report.checks().size() + " checks, failures " + report.failures());
    }
}

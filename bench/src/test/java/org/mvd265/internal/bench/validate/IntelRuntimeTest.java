package org.mvd265.internal.bench.validate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.mvd265.internal.bench.Tools;
import org.mvd265.internal.gpu.opencl.Device;
import org.mvd265.internal.gpu.opencl.DeviceOptions;

/** A second implementation of OpenCL, whose own signal handlers would also crash a JVM that no launcher has started. */
class IntelRuntimeTest {
    @Test
    void theKernelsMatchAndTheJvmSurvives(@TempDir Path folder) throws Exception {
        String vendors = System.getenv("INTEL_OPENCL_VENDORS");
        assumeTrue(vendors != null, "skipped: INTEL_OPENCL_VENDORS names no folder with the file of Intel's runtime");
        ProcessBuilder builder = Tools.java(getClass(), "--add-modules=jdk.incubator.vector");
        builder.environment().put("OCL_ICD_VENDORS", vendors);
        Tools.Finished run = Tools.run(builder, folder, Duration.ofMinutes(15));
        assertThat(run.status()).as(run.err()).isZero();
        assertThat(run.out()).contains("Intel", "failures []");
    }

    public static void main(String[] arguments) throws IOException {
        Device device = Device.all().get(0);
        Validation validation = new Validation(device, DeviceOptions.defaults(), CaseFolder.temporary(), line -> {});
        validation.kernels("edges", Cases.edges());
        validation.launchShapes();
        validation.goldenHashes();
        System.out.println(device.vendor() + ": failures " + validation.report().failures());
    }
}

package org.mvd265.internal.bench.validate;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.UnaryOperator;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.mvd265.internal.bench.Tools;
import org.mvd265.internal.bench.common.Footage;
import org.mvd265.internal.bench.common.Json;
import org.mvd265.internal.bench.validate.ValidationReport.Check;
import org.mvd265.internal.gpu.opencl.DeviceOptions;
import org.mvd265.internal.gpu.opencl.Simulation;
import org.w3c.dom.Document;

class ValidationTest {
    @TempDir
    private Path folder;

    private Validation validation(DeviceOptions options) {
        return new Validation(Tools.device(), options, new CaseFolder(folder), line -> {});
    }

    private static UnaryOperator<String> replacing(String right, String wrong) {
        return source -> source.replace(right, wrong);
    }

    @Test
    void everyKernelMatchesTheReferenceAtEveryGroupSize() throws IOException {
        Validation validation = validation(DeviceOptions.defaults());
        validation.kernels("edges", Cases.edges());
        validation.kernels("pictures", Cases.of(Footage.generated(202, 114, 2, 5)));
        validation.launchShapes();
        assertThat(validation.report().failures()).isEmpty();
        assertThat(validation.report().checks()).hasSizeGreaterThan(100);

        Validation asOnAGpu = validation(DeviceOptions.defaults().withGroupSize(256));
        asOnAGpu.kernels("edges", Cases.edges());
        assertThat(asOnAGpu.report().failures()).isEmpty();
    }

    @Test
    void aWrongKernelIsNamedAndItsCaseReplays() throws Exception {
        DeviceOptions wrong = DeviceOptions.defaults()
                .withSourceEdit(replacing("= match.chosen_sad[block];", "= match.chosen_sad[block] + (block == 65);"));
        Footage footage = Footage.generated(136, 72, 1, 2);
        Validation validation = validation(wrong);
        validation.kernels("pictures", Cases.of(footage).subList(0, 2));
        validation.encodes(footage);
        ValidationReport report = validation.report();
        assertThat(report.passed()).isFalse();
        assertThat(report.failures())
                .extracting(Check::failure)
                .satisfiesExactly(
                        kernel -> assertThat(kernel)
                                .matches("kernel search on frame 1 of layer 0, motion, 16x16 block at \\(16, 0\\):"
                                        + " expected SAD \\d+, actual \\d+; replay it with: .*"),
                        medium -> assertThat(medium).startsWith("kernel search on source picture"),
                        gpu -> assertThat(gpu).startsWith("kernel search on source picture"));

        Path file = Path.of(report.failures().get(0).failure().replaceAll(".* --replay ", ""));
        KernelCase saved = Json.read(file, KernelCase.FORMAT, KernelCase.class);
        assertThat(saved.width()).isEqualTo(64);
        assertThat(passes(saved, wrong)).isFalse();
        assertThat(passes(saved, DeviceOptions.defaults())).isTrue();

        ByteArrayOutputStream xml = new ByteArrayOutputStream();
        report.writeJUnitXml(xml);
        Document parsed = DocumentBuilderFactory.newInstance()
                .newDocumentBuilder()
                .parse(new ByteArrayInputStream(xml.toByteArray()));
        assertThat(parsed.getElementsByTagName("testcase").getLength()).isEqualTo(6);
        assertThat(parsed.getElementsByTagName("failure").getLength()).isEqualTo(3);
    }

    @Test
    void aWrongProposalIsCaughtInAnEncodeAndItsCaseReplays() throws IOException {
        DeviceOptions wrong =
                DeviceOptions.defaults().withSourceEdit(replacing("#define COST_SPLIT (", "#define COST_SPLIT (1 + "));
        Validation validation = validation(wrong);
        validation.encodes(Footage.generated(72, 64, 1, 2));
        assertThat(validation.report().failures()).hasSize(1);
        String failure = validation.report().failures().get(0).failure();
        assertThat(failure).startsWith("kernel proposal on ");
        KernelCase saved =
                Json.read(Path.of(failure.replaceAll(".* --replay ", "")), KernelCase.FORMAT, KernelCase.class);
        assertThat(passes(saved, wrong)).isFalse();
        assertThat(passes(saved, DeviceOptions.defaults())).isTrue();
    }

    private boolean passes(KernelCase input, DeviceOptions options) throws IOException {
        Validation validation = validation(options);
        validation.kernels("replay", List.of(input));
        return validation.report().passed();
    }

    @Test
    void aDeviceThatFailsDoesNotPassByFallingBack() throws IOException {
        Validation validation = validation(DeviceOptions.defaults().with(Simulation.failingAt(20)));
        validation.goldenHashes();
        assertThat(validation.report().checks()).isNotEmpty().allMatch(check -> check.failure()
                .contains("CL_OUT_OF"));
    }
}

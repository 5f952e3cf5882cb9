package org.mvd265.internal.cli.command;

import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.mvd265.internal.bench.common.Footage;
import org.mvd265.internal.bench.common.Json;
import org.mvd265.internal.bench.validate.CaseFolder;
import org.mvd265.internal.bench.validate.Cases;
import org.mvd265.internal.bench.validate.KernelCase;
import org.mvd265.internal.bench.validate.Validation;
import org.mvd265.internal.bench.validate.ValidationReport;
import org.mvd265.internal.bench.validate.ValidationReport.Check;
import org.mvd265.internal.cli.measure.FootageOptions;
import org.mvd265.internal.gpu.opencl.Device;
import org.mvd265.internal.gpu.opencl.DeviceOptions;
import org.mvd265.internal.host.device.Backends;
import org.mvd265.internal.workflow.console.Console;
import org.mvd265.internal.workflow.console.ExitStatus;
import org.mvd265.internal.workflow.console.Table;
import org.mvd265.internal.workflow.file.Outputs;
import org.mvd265.internal.workflow.video.Size;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** Checks a device against the scalar reference. */
@Command(
        name = "validate",
        header = "Check that an OpenCL device gives the results of the scalar reference.",
        synopsisHeading = "%n",
        customSynopsis = {
            "Examples:",
            "  mvd265 validate",
            "  mvd265 validate --device 1 --junit results.xml",
            "  mvd265 validate --view colour.mp4 depth.mp4 --frames 25",
            "",
            "Usage: mvd265 validate [OPTIONS]",
            "Without --view it takes the generated scene; without --frames, 9 frames."
        })
public final class ValidateCommand implements Callable<Integer> {
    private static final int FAILURES_SHOWN = 5;

    @Spec
    private CommandSpec command;

    @Option(names = "--device", paramLabel = "N", description = "The device. Default: a GPU, or else the first.")
    private int deviceIndex = Backends.ANY_DEVICE;

    @Option(names = "--small", description = "Only a few tiny cases of each kernel, as a simulator can bear.")
    private boolean small;

    @Option(names = "--replay", paramLabel = "FILE", description = "Only this case, which a mismatch has saved.")
    private @Nullable Path replay;

    @Option(names = "--cases", paramLabel = "DIR", description = "Where to save cases. Default: the temporary folder.")
    private @Nullable Path caseFolder;

    @Option(names = "--junit", paramLabel = "FILE", description = "Write the results as JUnit XML.")
    private @Nullable Path junit;

    @Option(
            names = "--json",
            paramLabel = "FILE",
            description =
                    "Write the results as JSON. Default, for a whole run with no --junit: validate-DATE-TIME.json.")
    private @Nullable Path json;

    @Option(names = "--force", description = "Replace those files if they exist.")
    private boolean force;

    @Mixin
    private FootageOptions input;

    @Override
    public Integer call() throws IOException {
        boolean whole = !small && replay == null;
        if ((small && replay != null) || (!whole && !input.given().isEmpty())) {
            throw new IllegalArgumentException("--small, --replay and the input options exclude each other");
        }
        Console console = Console.of(command);
        Device device = Backends.device(deviceIndex);
        Footage footage = whole ? input.load(console, new Size(328, 184), 9) : null;
        try (Outputs outputs = new Outputs(replay == null ? input.files() : List.of(replay), force)) {
            OutputStream junitOut = junit == null ? OutputStream.nullOutputStream() : outputs.create(junit);
            OutputStream jsonOut = json == null ? OutputStream.nullOutputStream() : outputs.create(json);
            console.message("validating " + device);
            ValidationReport report = validate(device, footage);
            report.writeJUnitXml(junitOut);
            report.writeJson(jsonOut);
            outputs.commit();
            print(report, console);
            if (whole && json == null && junit == null) {
                leaveReport(report, console);
            }
            return report.passed() ? ExitStatus.OK : ExitStatus.FAILURE;
        }
    }

    private ValidationReport validate(Device device, @Nullable Footage footage) throws IOException {
        CaseFolder cases = caseFolder == null ? CaseFolder.temporary() : new CaseFolder(caseFolder);
        Validation validation = new Validation(device, DeviceOptions.defaults(), cases, Console.of(command)::message);
        if (replay != null) {
            validation.kernels("replay", List.of(Json.read(replay, KernelCase.FORMAT, KernelCase.class)));
        } else if (footage == null) {
            validation.kernels("small cases", Cases.small());
        } else {
            validation.kernels("edge cases", Cases.edges());
            validation.launchShapes();
            validation.kernels("pictures", Cases.of(footage));
            validation.encodes(footage);
            validation.goldenHashes();
        }
        return validation.report();
    }

    /** Nobody asked for this file, so a folder that cannot take it does not change the result. */
    private static void leaveReport(ValidationReport report, Console console) {
        Path file = Path.of(DatedName.of("validate") + ".json");
        try (Outputs outputs = new Outputs(List.of(), false)) {
            report.writeJson(outputs.create(file));
            outputs.commit();
            console.message("the report is " + file);
        } catch (IOException e) {
            console.message("no report is left: " + e.getMessage());
        }
    }

    private void print(ValidationReport report, Console console) {
        boolean taken = Outputs.STANDARD.equals(junit) || Outputs.STANDARD.equals(json);
        PrintWriter out =
                taken ? command.commandLine().getErr() : command.commandLine().getOut();
        Table table = new Table(1, "group", "checks", "failed");
        report.checks().stream()
                .collect(Collectors.groupingBy(Check::group, LinkedHashMap::new, Collectors.toList()))
                .forEach((group, checks) -> table.add(
                        group,
                        checks.size(),
                        checks.stream().filter(check -> check.failure() != null).count()));
        table.print(out);
        out.flush();
        report.failures().stream()
                .limit(FAILURES_SHOWN)
                .forEach(check -> console.message(check.group() + ": " + check.failure()));
        int count = report.checks().size();
        console.message(
                report.passed()
                        ? "passed: " + count + " of " + count + " checks"
                        : "FAILED: " + report.failures().size() + " of " + count + " checks");
    }
}

package org.mvd265.internal.workflow.batch;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ServiceLoader;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.mvd265.api.encode.EncoderSettings;
import org.mvd265.internal.workflow.console.Console;
import org.mvd265.internal.workflow.console.ExitStatus;
import org.mvd265.internal.workflow.options.MachineOptions;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** Encodes the jobs of a job file. */
@Command(
        name = "batch",
        header = "Encode the jobs of a YAML file, here or on Spark, skipping what is done.",
        synopsisHeading = "%n",
        customSynopsis = {
            "Examples:",
            "  mvd265 batch jobs.yaml",
            "  mvd265 batch jobs.yaml --spark spark://master:7077",
            "",
            "A job file, whose keys are encode's options:",
            "  version: 1",
            "  output: streams",
            "  defaults: {preset: fast, chunk-frames: 240}",
            "  jobs:",
            "    - name: garden",
            "      views: [[garden.y4m, garden_depth.y4m]]",
            "      sweep: {qp: [25, 30, 35]}",
            "",
            "Usage: mvd265 batch FILE [OPTIONS]"
        })
public final class BatchCommand implements Callable<Integer> {
    @Spec
    private CommandSpec command;

    @Parameters(paramLabel = "FILE", description = "The job file. With --spark it may be a URI, such as hdfs://...")
    private String file;

    @Option(names = "--check", description = "Check the jobs and list them, but encode nothing.")
    private boolean checkOnly;

    @Option(names = "--force", description = "Replace streams that were made from other inputs or settings.")
    private boolean force;

    @Option(names = "--jobs", paramLabel = "N", description = "How many jobs run at once. Default: by cores and GPUs.")
    private @Nullable Integer jobs;

    @Option(names = "--memory", paramLabel = "MIB", description = "What the running jobs may need together.")
    private @Nullable Integer memory;

    @Mixin
    private MachineOptions machine;

    @Option(
            names = "--spark",
            arity = "0..1",
            paramLabel = "MASTER",
            description = "Run each chunk as a Spark task. Under spark-submit, leave MASTER out.")
    private @Nullable String master;

    @Override
    public Integer call() throws IOException, InterruptedException {
        try (Console console = Console.of(command);
                Runner runner = master == null ? local() : cluster(master)) {
            Batch batch = new Batch(runner, console, force);
            if (!checkOnly) {
                batch.run();
            }
            batch.print(command.commandLine().getOut());
            if (batch.failures() > 0) {
                command.commandLine().getOut().flush();
                console.message(batch.failures() + " of the jobs failed");
                return ExitStatus.FAILURE;
            }
            return ExitStatus.OK;
        }
    }

    private Runner local() {
        if ((jobs != null && (jobs < 1 || jobs > 1024)) || (memory != null && memory < 1)) {
            throw new IllegalArgumentException("--jobs must be from 1 to 1024, and --memory at least 1");
        }
        EncoderSettings.Builder settings = EncoderSettings.builder(2, 2);
        machine.applyTo(settings);
        return new LocalRunner(Path.of(file), settings.build(), jobs, memory);
    }

    private Runner cluster(String address) throws IOException {
        if (jobs != null || memory != null || !machine.isDefault()) {
            throw new IllegalArgumentException(
                    "with --spark, Spark's own settings give tasks their cores, memory and GPUs");
        }
        return ServiceLoader.load(Runner.Provider.class)
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException(
                        "this installation has no Spark; docs/batch.md says how to get it"))
                .connect(address, file);
    }
}

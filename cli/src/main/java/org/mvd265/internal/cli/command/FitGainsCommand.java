package org.mvd265.internal.cli.command;

import java.io.IOException;
import java.util.List;
import java.util.concurrent.Callable;
import org.mvd265.api.encode.EncoderSettings;
import org.mvd265.internal.host.engine.Encoders;
import org.mvd265.internal.host.engine.Probe;
import org.mvd265.internal.host.gain.GainFitter;
import org.mvd265.internal.host.gain.StepObserver;
import org.mvd265.internal.workflow.clip.Clip;
import org.mvd265.internal.workflow.console.Console;
import org.mvd265.internal.workflow.console.ExitStatus;
import org.mvd265.internal.workflow.encode.ClipEncoder;
import org.mvd265.internal.workflow.options.Converters;
import org.mvd265.internal.workflow.options.InputOptions;
import org.mvd265.internal.workflow.options.TuningOptions;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** For developers: fits the presets' gain model anew, after a change to the search. */
@Command(name = "fit-gains", hidden = true, header = "Print a gain model fitted to some encodes.")
public final class FitGainsCommand implements Callable<Integer> {
    @Spec
    private CommandSpec command;

    @Parameters(
            arity = "1..*",
            paramLabel = "FILE",
            description = "Each holds the input and tuning options of one encode.")
    private List<String> jobs = List.of();

    private final GainFitter fitter = new GainFitter();

    private static final class Job {
        @Mixin
        private InputOptions input = new InputOptions();

        @Mixin
        private TuningOptions tuning = new TuningOptions();
    }

    @Override
    public Integer call() throws IOException {
        // Times taken before the JIT has finished would mislead the fit.
        encode(jobs.get(0), new GainFitter());
        for (String job : jobs) {
            encode(job, fitter);
        }
        command.commandLine().getOut().print(fitter.fit());
        return ExitStatus.OK;
    }

    private void encode(String file, GainFitter observer) throws IOException {
        Job job = new Job();
        CommandLine parser = new CommandLine(job);
        Converters.register(parser);
        parser.parseArgs("@" + file);
        try (Clip clip = job.input.open(Console.of(command))) {
            EncoderSettings.Builder settings = ClipEncoder.settingsFor(clip.format());
            job.tuning.applyTo(settings);
            ClipEncoder.encode(
                    (wanted, listener) -> Encoders.open(wanted, listener, new Watcher(observer)),
                    clip,
                    settings.build(),
                    unit -> {});
        }
    }

    private record Watcher(StepObserver steps) implements Probe {}
}

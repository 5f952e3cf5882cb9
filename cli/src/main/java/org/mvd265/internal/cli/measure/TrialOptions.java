package org.mvd265.internal.cli.measure;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.mvd265.api.encode.EncoderSettings;
import org.mvd265.api.encode.Preset;
import org.mvd265.internal.bench.common.Tuning;
import org.mvd265.internal.workflow.options.Converters;
import org.mvd265.internal.workflow.options.TuningOptions;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;

/** Which settings of our encoder a benchmark measures. */
public final class TrialOptions {
    @Option(
            names = "--presets",
            split = ",",
            paramLabel = "NAME",
            description = "The presets to measure. Default, without --try: medium,fast,ultrafast;"
                    + " or, to time a GPU, gpu,gpu-slow,medium,slow.")
    private List<Preset> presets = new ArrayList<>();

    @Option(
            names = "--try",
            paramLabel = "OPTIONS",
            description = "Settings to measure, as options of encode in one word; repeat it for more.")
    private List<String> trials = new ArrayList<>();

    /**
     * @param usual the presets if no settings are named
     * @param machine what all of them have in common
     * @param sweepsQp whether the QPs are the benchmark's to set
     */
    public List<Tuning> tunings(List<Preset> usual, Consumer<EncoderSettings.Builder> machine, boolean sweepsQp) {
        List<Tuning> tunings = new ArrayList<>();
        boolean unsaid = presets.isEmpty() && trials.isEmpty();
        for (Preset preset : unsaid ? usual : presets) {
            tunings.add(new Tuning(Converters.spelling(preset), machine.andThen(settings -> settings.preset(preset))));
        }
        for (String trial : trials) {
            tunings.add(new Tuning(trial.strip(), machine.andThen(parse(trial, sweepsQp)::applyTo)));
        }
        return tunings;
    }

    private static TuningOptions parse(String trial, boolean sweepsQp) {
        TuningOptions options = new TuningOptions();
        // The converters are registered for subcommands.
        CommandLine parser = new CommandLine(CommandSpec.create()).addSubcommand("try", options);
        Converters.register(parser.setExpandAtFiles(false));
        try {
            ParseResult given = parser.parseArgs(("try " + trial).split("\\s+")).subcommand();
            if (sweepsQp && List.of("--qp", "--depth-qp", "--bitrate").stream().anyMatch(given::hasMatchedOption)) {
                throw new IllegalArgumentException("--try '" + trial + "': the benchmark sets the rate itself");
            }
            return options;
        } catch (ParameterException e) {
            throw new IllegalArgumentException("--try '" + trial + "': " + e.getMessage(), e);
        }
    }
}

package org.mvd265.internal.cli.command;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.mvd265.api.encode.Preset;
import org.mvd265.internal.bench.common.Footage;
import org.mvd265.internal.bench.fit.CorpusFit;
import org.mvd265.internal.cli.measure.FootageOptions;
import org.mvd265.internal.workflow.clip.Clip;
import org.mvd265.internal.workflow.console.Console;
import org.mvd265.internal.workflow.console.ExitStatus;
import org.mvd265.internal.workflow.console.Table;
import org.mvd265.internal.workflow.file.Outputs;
import org.mvd265.internal.workflow.options.Converters;
import org.mvd265.internal.workflow.options.InputOptions;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** For developers: fits the presets' gain models anew, after a change to the search. */
@Command(name = "fit-gains", hidden = true, header = "Fit the gain models to a corpus, and score them on unseen clips.")
public final class FitGainsCommand implements Callable<Integer> {
    /** A clip is held in memory. */
    private static final int MOST_FRAMES = 49;

    @Spec
    private CommandSpec command;

    @Parameters(
            arity = "1..*",
            paramLabel = "CORPUS",
            description = "A folder of SOURCE/CLIP.txt, each with the input options of encode.")
    private List<Path> folders = List.of();

    @Option(names = "-o", paramLabel = "DIR", description = "The folder for PRESET.txt. Default: gains-DATE-TIME.")
    private Path output = Path.of(DatedName.of("gains"));

    @Option(names = "--presets", split = ",", paramLabel = "NAME", description = "Default: all that have a model.")
    private List<Preset> presets =
            List.of(Preset.ULTRAFAST, Preset.FAST, Preset.MEDIUM, Preset.SLOW, Preset.GPU, Preset.GPU_SLOW);

    @Option(names = "--folds", paramLabel = "N", description = "Fits to score by, or 0. Default: one for each source.")
    private int folds = Integer.MAX_VALUE;

    @Override
    public Integer call() throws IOException {
        List<CorpusFit.Entry> corpus = corpus();
        long sources = corpus.stream().map(CorpusFit.Entry::source).distinct().count();
        if (sources == 0 || folds < 0 || Math.min(folds, sources) == 1) {
            throw new IllegalArgumentException("a fit needs a SOURCE/CLIP.txt, and scores need two sources and folds");
        }
        for (Preset preset : presets) {
            String name = preset.name().toLowerCase(Locale.ROOT).replace('_', '-');
            try (Outputs outputs = new Outputs(List.of(), false)) {
                var file = outputs.create(output.resolve(name + ".txt"));
                CorpusFit fit = new CorpusFit(preset, corpus, Console.of(command)::message);
                file.write(fit.model().getBytes(StandardCharsets.UTF_8));
                outputs.commit();
                print(name, fit.crossValidate(folds));
            }
        }
        return ExitStatus.OK;
    }

    private List<CorpusFit.Entry> corpus() throws IOException {
        List<CorpusFit.Entry> corpus = new ArrayList<>();
        for (Path folder : folders) {
            try (Stream<Path> files = Files.walk(folder, 2)) {
                files.map(folder::relativize)
                        .filter(file ->
                                file.getNameCount() == 2 && file.toString().endsWith(".txt"))
                        .sorted()
                        .map(file -> new CorpusFit.Entry(
                                file.getName(0).toString(), file.toString(), () -> load(folder.resolve(file))))
                        .forEach(corpus::add);
            }
        }
        return corpus;
    }

    private Footage load(Path file) throws IOException {
        InputOptions input = new InputOptions();
        CommandLine parser = new CommandLine(input);
        Converters.register(parser);
        parser.parseArgs("@" + file);
        try (Clip clip = input.open(Console.of(command))) {
            return FootageOptions.read(clip, MOST_FRAMES);
        }
    }

    private void print(String preset, List<CorpusFit.Score> scores) {
        Table table = new Table(2, "preset", "clip left out", "BD-rate %", "time");
        for (CorpusFit.Score score : scores) {
            table.add(preset, score.clip().name(), Table.fixed(score.bdRate(), 2), Table.fixed(score.time(), 2));
        }
        if (!scores.isEmpty()) {
            double bdRate = scores.stream().mapToDouble(CorpusFit.Score::bdRate).sum() / scores.size();
            double time = scores.stream().mapToDouble(CorpusFit.Score::time).sum() / scores.size();
            table.add(preset, "mean", Table.fixed(bdRate, 2), Table.fixed(time, 2));
            table.print(command.commandLine().getOut());
            command.commandLine().getOut().flush();
        }
    }
}

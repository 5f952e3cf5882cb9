package org.mvd265.internal.cli.measure;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.mvd265.internal.bench.common.Footage;
import org.mvd265.internal.bench.common.Tuning;
import org.mvd265.internal.bench.study.Checkpoint;
import org.mvd265.internal.bench.study.Study;
import org.mvd265.internal.workflow.file.OutputException;
import org.mvd265.internal.workflow.options.RuleJarOptions;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParseResult;

/** Which study a benchmark runs, and where it takes up an earlier one. */
public final class StudyOptions {
    @Option(
            names = "--study",
            paramLabel = "KIND",
            description = "Only set variants against one baseline: methods (the published ones) or rules (those of"
                    + " --rule-jar) against the preset reference, tools against medium, or tries against the first.")
    public Study.@Nullable Kind kind;

    @Option(
            names = "--only",
            paramLabel = "METHOD",
            description = "With --study methods: just this row; repeat it for more.")
    private List<String> only = List.of();

    @Option(names = "--resume", description = "Go on with the study that was stopped in the folder of -o.")
    private boolean resume;

    @Mixin
    private RuleJarOptions jars;

    public void check(ParseResult given) {
        if (!only.isEmpty() && kind != Study.Kind.METHODS) {
            throw new IllegalArgumentException("--only needs --study methods");
        }
        if (given.hasMatchedOption("--rule-jar") != (kind == Study.Kind.RULES)) {
            throw new IllegalArgumentException("--study rules and --rule-jar need each other");
        }
        if (resume && (kind == null || !given.hasMatchedOption("--output"))) {
            throw new IllegalArgumentException("--resume needs --study, and the folder as -o");
        }
    }

    /** What is measured goes into a file of the folder as it comes, and stays there. */
    public Checkpoint checkpoint(Path folder, boolean force, Footage footage, Consumer<String> notes)
            throws IOException {
        Path file = folder.resolve("study.json");
        Checkpoint checkpoint = new Checkpoint(file, footage);
        if (Files.exists(file) && resume) {
            notes.accept("resuming after " + checkpoint.load() + " encodes");
        } else if (Files.exists(file) && !force) {
            throw new OutputException(file, "exists; --resume goes on with its study, and --force starts again");
        }
        return checkpoint;
    }

    public Study.Plan plan(Study.Kind wanted, List<Tuning> tunings) throws IOException {
        return new Study.Plan(wanted, tunings, only, jars.load());
    }
}

package org.mvd265.internal.workflow.options;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.mvd265.internal.workflow.file.InputException;
import org.mvd265.internal.workflow.htm.HtmConfig;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** HTM's way of describing a job: configuration files, and {@code --Key=value} on top of them. */
public final class HtmOptions {

    @Option(
            names = {"-c", "--config"},
            paramLabel = "FILE",
            description = "An HTM configuration; repeat it for more. --Key=value overrides a key, as do our options.")
    private List<Path> files = new ArrayList<>();

    /** The keys are not options of ours, so the parser must leave them to {@link #read}. */
    @Spec(Spec.Target.MIXEE)
    void allowKeys(CommandSpec command) {
        command.parser().unmatchedArgumentsAllowed(true);
    }

    public List<Path> files() {
        return files;
    }

    /** The configuration, or null if no file is given. Also refuses the arguments that no option took. */
    public @Nullable HtmConfig read(CommandLine command) throws InputException {
        List<String> others = command.getUnmatchedArguments();
        // HTM's keys start with a capital, and our options do not.
        List<String> unknown = others.stream()
                .filter(word -> files.isEmpty() || !word.matches("(?s)--[A-Z]\\w*=.*"))
                .toList();
        if (!unknown.isEmpty()) {
            throw new CommandLine.UnmatchedArgumentException(command, unknown);
        }
        if (files.isEmpty()) {
            return null;
        }
        HtmConfig config = new HtmConfig();
        for (Path file : files) {
            config.read(file);
        }
        for (String setting : others) {
            config.override(setting.substring(2));
        }
        return config;
    }
}

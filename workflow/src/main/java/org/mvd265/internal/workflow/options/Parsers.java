package org.mvd265.internal.workflow.options;

import java.util.List;
import org.mvd265.internal.workflow.console.Failures;
import picocli.CommandLine;

/** What the parsers of the command and of the cluster's driver have in common. */
public final class Parsers {
    private Parsers() {}

    /** Fills a group of options from words of a file or a program. Throws IllegalArgumentException. */
    public static <T> T parse(T options, List<String> words) {
        CommandLine parser = new CommandLine(options).setExpandAtFiles(false);
        Converters.register(parser);
        try {
            parser.parseArgs(words.toArray(String[]::new));
        } catch (CommandLine.ParameterException e) {
            throw new IllegalArgumentException(e.getMessage(), e);
        }
        return options;
    }

    /** To be called once the subcommands have been added. */
    public static CommandLine configure(CommandLine command) {
        Converters.register(command);
        return command.setExpandAtFiles(false)
                .setOverwrittenOptionsAllowed(true)
                .setUsageHelpWidth(100)
                .setUsageHelpLongOptionsMaxWidth(28)
                .setParameterExceptionHandler((failure, words) -> Failures.reportUsage(failure))
                .setExecutionExceptionHandler((failure, failed, parsed) -> Failures.report(failure, failed));
    }
}

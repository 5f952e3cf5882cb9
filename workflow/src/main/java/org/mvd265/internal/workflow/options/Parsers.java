package org.mvd265.internal.workflow.options;

import org.mvd265.internal.workflow.console.Failures;
import picocli.CommandLine;

/** What the parsers of the command and of the cluster's driver have in common. */
public final class Parsers {
    private Parsers() {}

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

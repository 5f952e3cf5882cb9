package org.mvd265.internal.workflow.console;

import java.io.IOException;
import java.io.UncheckedIOException;
import org.jspecify.annotations.Nullable;
import org.mvd265.internal.gpu.opencl.DeviceException;
import org.mvd265.internal.workflow.file.OutputException;
import picocli.CommandLine;
import picocli.CommandLine.ParameterException;

/** Turns whatever ends a command into one line and an exit status. Only a bug of ours prints a stack trace. */
public final class Failures {
    private Failures() {}

    public static int reportUsage(ParameterException failure) {
        CommandLine command = failure.getCommandLine();
        String help = command.getCommandSpec().qualifiedName() + " --help";
        Console.of(command.getCommandSpec()).message(failure.getMessage() + " (see '" + help + "')");
        if (failure instanceof CommandLine.UnmatchedArgumentException unknown) {
            unknown.printSuggestions(command.getErr());
        }
        return ExitStatus.USAGE;
    }

    public static int report(Throwable thrown, CommandLine command) {
        Throwable failure =
                thrown instanceof UncheckedIOException && thrown.getCause() != null ? thrown.getCause() : thrown;
        Console console = Console.of(command.getCommandSpec());
        boolean expected = failure instanceof IOException
                || failure instanceof IllegalArgumentException
                || failure instanceof DeviceException;
        if (ranOutOfMemory(failure)) {
            console.message("out of memory; use fewer --threads, or raise the limit with MVD265_JAVA_OPTS=-Xmx8g");
            return ExitStatus.FAILURE;
        }
        console.message(expected ? String.valueOf(failure.getMessage()) : "internal error: " + failure);
        if (!expected || System.getenv("MVD265_DEBUG") != null) {
            failure.printStackTrace(command.getErr());
        }
        if (failure instanceof IllegalArgumentException) {
            return ExitStatus.USAGE;
        }
        if (failure instanceof OutputException) {
            return ExitStatus.CANNOT_WRITE;
        }
        return failure instanceof IOException ? ExitStatus.BAD_INPUT : ExitStatus.FAILURE;
    }

    private static boolean ranOutOfMemory(@Nullable Throwable failure) {
        return failure != null && (failure instanceof OutOfMemoryError || ranOutOfMemory(failure.getCause()));
    }
}

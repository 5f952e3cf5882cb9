package org.mvd265.internal.cli.main;

import picocli.CommandLine;
import picocli.CommandLine.Command;

/** The {@code mvd265} command. */
@Command(name = "mvd265", mixinStandardHelpOptions = true)
public final class Main {
    private Main() {}

    public static void main(String[] arguments) {
        VectorModule.load();
        System.exit(new CommandLine(new Main()).execute(arguments));
    }
}

package org.mvd265.internal.workflow.console;

import java.io.PrintWriter;
import picocli.CommandLine.Model.CommandSpec;

/** Standard error: one-line messages, and on a terminal a status line below them. Any thread may use it. */
public final class Console implements AutoCloseable {
    private final PrintWriter err;
    private final boolean terminal;
    private int statusLength;

    public Console(PrintWriter err, boolean terminal) {
        this.err = err;
        this.terminal = terminal;
    }

    /** The console of a running command. The launcher says whether it is a terminal, which Java cannot tell. */
    public static Console of(CommandSpec command) {
        String stated = System.getProperty("mvd265.terminal");
        return new Console(
                command.commandLine().getErr(), stated != null ? stated.equals("true") : System.console() != null);
    }

    public synchronized void message(String line) {
        close();
        err.println("mvd265: " + line);
        err.flush();
    }

    /** Replaces the status line. */
    synchronized void status(String line) {
        if (terminal) {
            err.print("\r" + line + " ".repeat(Math.max(0, statusLength - line.length())));
            err.flush();
            statusLength = line.length();
        }
    }

    /** Removes the status line. */
    @Override
    public synchronized void close() {
        if (statusLength > 0) {
            err.print("\r" + " ".repeat(statusLength) + "\r");
            err.flush();
            statusLength = 0;
        }
    }
}

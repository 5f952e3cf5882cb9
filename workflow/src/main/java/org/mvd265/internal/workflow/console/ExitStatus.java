package org.mvd265.internal.workflow.console;

/** The command's exit statuses. Scripts rely on these numbers. */
public final class ExitStatus {
    public static final int OK = 0;
    public static final int FAILURE = 1;
    public static final int USAGE = 2;
    public static final int BAD_INPUT = 3;
    public static final int CANNOT_WRITE = 4;

    private ExitStatus() {}
}

package org.mvd265.internal.workflow.file;

import java.io.IOException;

/** Output that cannot or must not be written. The message is one line for the user, and names the file. */
public final class OutputException extends IOException {
    private static final long serialVersionUID = 1;

    public OutputException(Object file, String problem) {
        super(file + ": " + problem);
    }

    public OutputException(Object file, IOException cause) {
        super(file + ": cannot write: " + Reasons.of(cause), cause);
    }
}

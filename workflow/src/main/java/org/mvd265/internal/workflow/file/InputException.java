package org.mvd265.internal.workflow.file;

import java.io.IOException;

/** Input that is missing, damaged or mismatched. The message is one line for the user, and names the file. */
public final class InputException extends IOException {
    private static final long serialVersionUID = 1;

    public InputException(Object file, String problem) {
        super(file + ": " + problem);
    }

    public InputException(Object file, IOException cause) {
        super(file + ": " + Reasons.of(cause), cause);
    }

    private InputException(String message) {
        super(message);
    }

    /** The same, saying that so many frames were written all the same. */
    public InputException keeping(int frames) {
        return frames == 0
                ? this
                : new InputException(getMessage() + " (kept " + frames + (frames == 1 ? " frame)" : " frames)"));
    }

    /** A problem on a line of a text file, counted from 1. */
    public static InputException atLine(Object file, int line, String problem) {
        return new InputException(file + ", line " + line, problem);
    }

    /** Makes text from a file safe and short enough to stand in a message. */
    public static String quote(String text) {
        String shown = text.length() > 40 ? text.substring(0, 40) + "..." : text;
        return "'" + shown.replaceAll("[\\p{C}\\p{Zl}\\p{Zp}]", "?") + "'";
    }
}

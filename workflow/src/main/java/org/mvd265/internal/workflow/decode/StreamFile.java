package org.mvd265.internal.workflow.decode;

import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import org.mvd265.internal.workflow.file.InputException;
import org.mvd265.internal.workflow.file.Outputs;

/** The stream that a command reads: a file, a pipe, or standard input. */
public final class StreamFile {
    private StreamFile() {}

    /** Opens it so that a failure to read, then or later, names it. */
    public static InputStream open(Path path) throws InputException {
        if (Files.isDirectory(path)) {
            throw new InputException(path, "is a folder");
        }
        try {
            return new FilterInputStream(path.equals(Outputs.STANDARD) ? System.in : Files.newInputStream(path)) {
                @Override
                public int read(byte[] into, int at, int length) throws InputException {
                    try {
                        return super.read(into, at, length);
                    } catch (IOException e) {
                        throw new InputException(name(path), e);
                    }
                }
            };
        } catch (IOException e) {
            throw new InputException(path, e);
        }
    }

    public static String name(Path path) {
        return path.equals(Outputs.STANDARD) ? "standard input" : path.toString();
    }
}

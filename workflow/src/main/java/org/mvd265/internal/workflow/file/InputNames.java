package org.mvd265.internal.workflow.file;

import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;

/** Turns the name of an input, which may stand for numbered files, into a path. */
public final class InputNames {
    private InputNames() {}

    /** Throws an InvalidPathException for what can name no file. */
    public static Path toPath(String name) {
        return toPath(FileSystems.getDefault(), name);
    }

    /** Windows allows no {@code *} in a path, so there it becomes {@code %d}, which stands for the same numbers. */
    public static Path toPath(FileSystem files, String name) {
        try {
            return files.getPath(name);
        } catch (InvalidPathException e) {
            return files.getPath(name.replaceFirst("\\*(?=[^*/\\\\]*$)", "%d"));
        }
    }
}

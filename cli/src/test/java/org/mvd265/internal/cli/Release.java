package org.mvd265.internal.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.stream.Stream;

/** The files of the last release. The README among them says what they are. */
public final class Release {
    public static final Path FOLDER = Path.of("src/test/release");

    /** A journal holds the dates of its job's inputs, which version control does not keep. */
    private static final FileTime INPUT_DATE = FileTime.from(Instant.parse("2026-01-01T00:00:00Z"));

    private Release() {}

    /** Lays out the batch as the release left it. */
    static void copyBatchTo(Path folder) throws IOException {
        copy(FOLDER.resolve("batch"), folder);
    }

    static void copy(Path batch, Path folder) throws IOException {
        try (Stream<Path> files = Files.walk(batch)) {
            for (Path file : files.filter(Files::isRegularFile).toList()) {
                Path copy = folder.resolve(batch.relativize(file).toString());
                Files.createDirectories(copy.getParent());
                Files.setLastModifiedTime(Files.copy(file, copy), INPUT_DATE);
            }
        }
    }
}

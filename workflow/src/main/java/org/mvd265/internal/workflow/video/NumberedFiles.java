package org.mvd265.internal.workflow.video;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.mvd265.internal.workflow.file.InputException;

/** The files of a name in which {@code %d}, {@code %04d} or {@code *} stands for a number, such as a time stamp. */
final class NumberedFiles {
    private static final Pattern PLACEHOLDER = Pattern.compile("(.*)(?:%\\d*d|\\*)(.*)");

    private NumberedFiles() {}

    static boolean isPattern(Path path) {
        return !Files.exists(path)
                && PLACEHOLDER.matcher(String.valueOf(path.getFileName())).matches();
    }

    /** In numeric order. */
    static List<Path> list(Path pattern, Consumer<String> notes) throws IOException {
        Matcher parts = PLACEHOLDER.matcher(pattern.getFileName().toString());
        if (!parts.matches()) {
            throw new IllegalArgumentException(pattern + " is no pattern");
        }
        Pattern name =
                Pattern.compile(Pattern.quote(parts.group(1)) + "(\\d+(?:\\.\\d+)?)" + Pattern.quote(parts.group(2)));
        TreeMap<BigDecimal, Path> files = new TreeMap<>();
        try (DirectoryStream<Path> folder = Files.newDirectoryStream(pattern.resolveSibling("."))) {
            for (Path entry : folder) {
                Matcher number = name.matcher(entry.getFileName().toString());
                Path file = pattern.resolveSibling(entry.getFileName());
                Path twin = number.matches() ? files.put(new BigDecimal(number.group(1)), file) : null;
                if (twin != null) {
                    throw new InputException(pattern, twin + " and " + file + " have the same number");
                }
            }
        }
        if (files.isEmpty()) {
            throw new InputException(pattern, "no file matches");
        }
        BigDecimal span = files.lastKey().subtract(files.firstKey());
        if (span.scale() == 0 && span.compareTo(BigDecimal.valueOf(files.size())) >= 0) {
            notes.accept(pattern + ": the numbers have gaps: " + files.size() + " files from " + files.firstKey()
                    + " to " + files.lastKey());
        }
        return List.copyOf(files.values());
    }
}

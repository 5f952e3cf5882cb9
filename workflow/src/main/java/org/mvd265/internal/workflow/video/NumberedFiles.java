package org.mvd265.internal.workflow.video;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.mvd265.internal.workflow.file.InputException;

/** The files of a name in which {@code %d}, {@code %04d} or {@code *} stands for a number, such as a time stamp. */
final class NumberedFiles {
    private static final Pattern PLACEHOLDER = Pattern.compile("(.*)(?:%\\d*d|\\*)(.*)");

    private NumberedFiles() {}

    static boolean isPattern(Path path) {
        return !Files.exists(path)
                && PLACEHOLDER.matcher(String.valueOf(path.getFileName())).matches();
    }

    /** By their numbers. */
    static NavigableMap<BigDecimal, Path> list(Path pattern, Consumer<String> notes) throws IOException {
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
        if (hasGaps(files.navigableKeySet()) && secondsPerUnit(files.navigableKeySet()) == 0) {
            notes.accept(pattern + ": the numbers have gaps: " + files.size() + " files from " + files.firstKey()
                    + " to " + files.lastKey());
        }
        return files;
    }

    static boolean hasGaps(NavigableSet<BigDecimal> numbers) {
        return numbers.last().subtract(numbers.first()).compareTo(BigDecimal.valueOf(numbers.size())) >= 0;
    }

    /** The times that the numbers stand for, or null if they only count. */
    static @Nullable Timeline timeline(NavigableSet<BigDecimal> numbers) {
        double unit = numbers.size() < 2 ? 0 : secondsPerUnit(numbers);
        if (unit == 0) {
            return null;
        }
        long[] micros = numbers.stream()
                .mapToLong(number -> Math.round(number.subtract(numbers.first()).doubleValue() * unit * 1e6))
                .toArray();
        return Timeline.of(
                new Timeline.Stamps(micros, 0, 1e6), null, numbers.first().doubleValue() * unit);
    }

    /** The numbers if they are times, and else none. */
    static List<BigDecimal> times(NavigableSet<BigDecimal> numbers) {
        return secondsPerUnit(numbers) == 0 ? List.of() : List.copyOf(numbers);
    }

    /** Stamps are seconds with a fraction, or the milli-, micro- or nanoseconds since 1970. Anything else gives 0. */
    private static double secondsPerUnit(NavigableSet<BigDecimal> numbers) {
        if (numbers.stream().anyMatch(number -> number.scale() > 0)) {
            return 1;
        }
        return switch (numbers.first().precision()) {
            case 13 -> 1e-3;
            case 16 -> 1e-6;
            case 19 -> 1e-9;
            default -> 0;
        };
    }
}

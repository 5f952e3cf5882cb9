package org.mvd265.internal.bench.report;

import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A table, as the terminal, the CSV file and the page all show it.
 *
 * @param note how to read it
 * @param textColumns how many leading columns hold names; the rest hold figures
 */
public record Sheet(String title, String note, int textColumns, List<String> headings, List<List<String>> rows) {
    public Sheet {
        Objects.requireNonNull(title);
        Objects.requireNonNull(note);
        headings = List.copyOf(headings);
        rows = rows.stream().map(List::copyOf).toList();
    }

    /** A figure with a decimal point, whatever the locale; nothing if there is no figure. */
    public static String figure(double value, int decimals) {
        return Double.isFinite(value) ? String.format(Locale.ROOT, "%." + decimals + "f", value) : "";
    }

    /** The title, the headings and the rows, as RFC 4180 has them. */
    String csv() {
        return Stream.concat(Stream.of(List.of(title), headings), rows.stream())
                .map(row -> row.stream().map(Sheet::cell).collect(Collectors.joining(",", "", "\r\n")))
                .collect(Collectors.joining());
    }

    /** A spreadsheet would run a name that starts like a formula, unless an apostrophe leads it. */
    private static String cell(String text) {
        if (text.matches("-?[0-9.]*")) {
            return text;
        }
        return '"' + (text.matches("(?s)\\s*[-=+@].*") ? "'" : "") + text.replace("\"", "\"\"") + '"';
    }
}

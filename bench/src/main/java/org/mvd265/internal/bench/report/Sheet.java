package org.mvd265.internal.bench.report;

import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.mvd265.internal.workflow.file.Csv;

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
                .map(row -> Csv.row(row, "\r\n"))
                .collect(Collectors.joining());
    }
}

package org.mvd265.internal.workflow.file;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import de.siegmar.fastcsv.writer.QuoteStrategy;
import java.io.StringWriter;
import java.util.List;

/** Rows for a spreadsheet. */
public final class Csv implements QuoteStrategy {
    private Csv() {}

    public static String row(List<String> cells, String lineEnd) {
        StringWriter text = new StringWriter();
        CsvWriter.builder()
                .quoteStrategy(new Csv())
                .lineDelimiter(LineDelimiter.of(lineEnd))
                .bufferSize(0)
                .build(text)
                .writeRecord(cells.stream().map(Csv::asText).toList());
        return text.toString();
    }

    /** Some spreadsheets also split at a semicolon or a tab, so only a plain word or a number goes bare. */
    @Override
    public boolean quoteValue(int line, int column, String cell) {
        return !cell.matches("[\\w.+-]*");
    }

    /** A spreadsheet would run text that starts like a formula, unless an apostrophe leads it. */
    private static String asText(String cell) {
        return cell.matches("(?s)(?!-?[0-9.]*$)\\s*[-=+@].*") ? "'" + cell : cell;
    }
}

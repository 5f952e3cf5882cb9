package org.mvd265.internal.cli.encode;

import java.io.PrintWriter;
import java.util.List;
import java.util.Locale;
import org.mvd265.api.encode.EncoderStatistics;
import org.mvd265.internal.workflow.clip.ClipFormat;
import org.mvd265.internal.workflow.console.Table;
import org.mvd265.internal.workflow.encode.Totals;

/** Prints what an encode achieved. */
final class Summary {
    private final PrintWriter out;
    private final ClipFormat format;
    private final Totals totals;

    Summary(PrintWriter out, ClipFormat format, Totals totals) {
        this.out = out;
        this.format = format;
        this.totals = totals;
    }

    void printTable(EncoderStatistics statistics, List<String> depthErrors, double seconds) {
        Table layers = new Table(3, "layer", "view", "kind", "bytes", "kbit/s", "share", "Y dB", "Cb dB", "Cr dB");
        for (int layer = 0; layer < format.layers(); layer++) {
            Totals.Sum sum = totals.of(layer, Totals.ALL);
            boolean depth = format.isDepth(layer);
            layers.add(
                    layer,
                    format.viewOf(layer),
                    depth ? "depth" : "texture",
                    sum.bytes(),
                    rate(sum.bytes()),
                    Table.fixed(100.0 * sum.bytes() / totals.streamBytes(), 1) + "%",
                    Table.fixed(sum.psnr(0), 2),
                    depth ? "" : Table.fixed(sum.psnr(1), 2),
                    depth ? "" : Table.fixed(sum.psnr(2), 2));
        }
        layers.add("all", "", "", totals.streamBytes(), rate(totals.streamBytes()));
        layers.print(out);
        out.println();
        statistics.notes().forEach(out::println);
        depthErrors.forEach(out::println);
        out.println(totals.frames() + " frames of " + format.size() + " in " + Table.fixed(seconds, 1) + " s: "
                + Table.fixed(totals.frames() / seconds, 1) + " frames/s");
    }

    void printStages(EncoderStatistics statistics) {
        Table stages = new Table(1, "stage", "thread seconds");
        statistics.stageTimes().forEach((stage, time) -> stages.add(stage, Table.fixed(time.toNanos() / 1e9, 2)));
        out.println();
        stages.print(out);
    }

    private String rate(long bytes) {
        return Table.fixed(totals.kilobitsPerSecond(bytes, totals.frames()), 1);
    }

    /** The headings, columns and closing lines that scripts written for HTM's log look for. */
    void printAsHtm(double seconds) {
        for (int layer = 0; layer < format.layers(); layer++) {
            out.printf(Locale.ROOT, "%n%nSUMMARY %s LayerId %2d%n", "-".repeat(44), layer);
            printHtmRow(layer, Totals.ALL);
            for (char type : "IPB".toCharArray()) {
                out.printf("%n%n%c Slices%s%n", type, "-".repeat(56));
                printHtmRow(layer, type);
            }
        }
        long bytes = totals.streamBytes();
        double rate = totals.kilobitsPerSecond(bytes, totals.frames());
        out.printf(Locale.ROOT, "%nBytes written to file: %d (%.3f kbps)%n", bytes, rate);
        out.printf(Locale.ROOT, "%n Total Time: %12.3f sec.%n", seconds);
    }

    private void printHtmRow(int layer, char type) {
        Totals.Sum sum = totals.of(layer, type);
        boolean depth = format.isDepth(layer);
        out.println("\tTotal Frames |   Bitrate     Y-PSNR" + (depth ? "" : "    U-PSNR    V-PSNR    YUV-PSNR "));
        String row = String.format(
                Locale.ROOT,
                "\t %8d    %c %12.4f  %8.4f",
                sum.pictures(),
                Character.toLowerCase(type),
                totals.kilobitsPerSecond(sum.bytes(), sum.pictures()),
                sum.psnr(0));
        if (!depth) {
            row += String.format(Locale.ROOT, "  %8.4f  %8.4f  %8.4f", sum.psnr(1), sum.psnr(2), sum.yuvPsnr());
        }
        out.println(row.replace(" NaN", "-nan"));
    }
}

package org.mvd265.internal.bench.report;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.mvd265.internal.bench.common.Json;
import org.mvd265.internal.bench.rd.RdCurve;
import org.mvd265.internal.bench.rd.RdCurve.Measure;
import org.mvd265.internal.bench.speed.EncodeTime;

/** A report as one HTML file that needs no other. Its script sets all names as text, so none can become markup. */
public final class Page {
    private static final String CHART_LIBRARY = "/META-INF/resources/webjars/chart.js/4.4.3/dist/chart.umd.js";

    private record Point(double x, double y) {}

    private record Series(String label, List<Point> data) {}

    private record Plot(String title, String x, String y, List<Series> series) {}

    private record Data(
            String subject,
            List<Sheet> sheets,
            List<Plot> plots,
            List<EncodeTime> encodes,
            List<BenchResult.Picture> maps) {}

    private Page() {}

    public static String of(Report report) {
        BenchResult shown = report.shown();
        Data data = new Data(report.subject(), report.sheets(), plots(shown), shown.encodes(), shown.maps());
        String library = resource(CHART_LIBRARY).replaceAll("//# sourceMappingURL=.*", "");
        return resource("page.html") + "<script>\n" + library + "</script>\n<script>\n" + resource("page.js") + "show("
                + Json.text(data) + ");\n</script>\n";
    }

    private static List<Plot> plots(BenchResult result) {
        List<Plot> plots = new ArrayList<>();
        if (result.curves().isEmpty()) {
            return plots;
        }
        boolean hasDepth = !result.curves().get(0).samples(Measure.SYNTH).isEmpty();
        plots.add(curves(result, Measure.VIDEO, "All textures"));
        if (hasDepth) {
            plots.add(curves(result, Measure.SYNTH, "Synthesised views"));
        }
        plots.add(tradeOff(result, hasDepth ? Measure.SYNTH : Measure.VIDEO));
        return plots;
    }

    private static Plot curves(BenchResult result, Measure measure, String title) {
        double kilobitsPerByte = result.input().frameRate() / result.input().frames() / 125;
        List<Series> series = result.curves().stream()
                .map(curve -> new Series(
                        curve.name(),
                        curve.samples(measure).stream()
                                .map(sample -> new Point(sample.rate() * kilobitsPerByte, sample.psnr()))
                                .toList()))
                .toList();
        return new Plot(title, "kbit/s", "luma PSNR, dB", series);
    }

    private static Plot tradeOff(BenchResult result, Measure measure) {
        RdCurve anchor = result.curves().get(0);
        List<Series> series = result.curves().stream()
                .map(curve -> new Series(
                        curve.name(),
                        curve.bdRate(anchor, measure).stream()
                                .filter(rate -> curve.seconds() > 0)
                                .mapToObj(rate -> new Point(result.input().frames() / curve.seconds(), rate))
                                .toList()))
                .toList();
        String of = measure == Measure.SYNTH ? "synthesised views" : "all textures";
        return new Plot("Speed against BD-rate", "frames/s", "BD-rate of " + of + ", %", series);
    }

    private static String resource(String name) {
        try (InputStream file = Objects.requireNonNull(Page.class.getResourceAsStream(name), name)) {
            return new String(file.readAllBytes(), StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}

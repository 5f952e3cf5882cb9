package org.mvd265.internal.bench.report;

import static org.mvd265.internal.bench.report.Sheet.figure;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.mvd265.internal.bench.rd.RdCurve;
import org.mvd265.internal.bench.speed.EncodeTime;

/**
 * What is shown of one result, or of two side by side.
 *
 * @param shown the curves, encodes and maps that are drawn
 */
public record Report(String subject, List<Sheet> sheets, BenchResult shown) {
    public Report {
        sheets = sheets.stream().filter(sheet -> !sheet.rows().isEmpty()).toList();
    }

    public static Report of(BenchResult result) {
        List<Sheet> sheets = new ArrayList<>(
                result.studies().isEmpty() ? List.of(Sheets.bdRates(result.curves())) : result.studies());
        sheets.addAll(List.of(
                Sheets.encodes(result),
                DeviceSheets.balance(result),
                DeviceSheets.commands(result),
                Sheets.scaling(result),
                Sheets.projections(result),
                Sheets.operations(result),
                Sheets.kernels(result),
                Sheets.machine(result)));
        return new Report(result.input().description(), sheets, result);
    }

    /** Calls them A and B. BD-rates are against A's anchor. */
    public static Report comparing(BenchResult a, BenchResult b) {
        if (!a.input().checksum().equals(b.input().checksum())) {
            throw new IllegalArgumentException("the two results were measured on different pictures: "
                    + a.input().description() + "; " + b.input().description());
        }
        List<RdCurve> curves = Stream.concat(curves("A: ", a), curves("B: ", b)).toList();
        List<EncodeTime> encodes =
                Stream.concat(encodes("A: ", a), encodes("B: ", b)).toList();
        List<BenchResult.Picture> maps =
                Stream.concat(maps("A: ", a), maps("B: ", b)).toList();
        List<Sheet> sheets = List.of(Sheets.bdRates(curves), times(a, b), machines(a, b));
        return new Report(
                a.input().description(),
                sheets,
                new BenchResult(
                        a.input(), Map.of(), List.of(), encodes, curves, maps, List.of(), List.of(), List.of()));
    }

    /** The tables, one after another. */
    public String csv() {
        return sheets.stream().map(Sheet::csv).collect(Collectors.joining("\r\n"));
    }

    private static Stream<RdCurve> curves(String label, BenchResult result) {
        return result.curves().stream().map(curve -> new RdCurve(label + curve.name(), curve.points()));
    }

    private static Stream<EncodeTime> encodes(String label, BenchResult result) {
        return result.encodes().stream()
                .map(time -> new EncodeTime(
                        label + time.settings(),
                        time.backend(),
                        time.seconds(),
                        time.waitSeconds(),
                        time.stageSeconds(),
                        time.device()));
    }

    private static Stream<BenchResult.Picture> maps(String label, BenchResult result) {
        return result.maps().stream().map(map -> new BenchResult.Picture(label + map.caption(), map.png()));
    }

    private static Sheet times(BenchResult a, BenchResult b) {
        Map<List<String>, Double> others = milliseconds(b);
        List<List<String>> rows = new ArrayList<>();
        milliseconds(a).forEach((what, time) -> {
            double other = others.getOrDefault(what, Double.NaN);
            if (Double.isFinite(time / other)) {
                rows.add(List.of(what.get(0), what.get(1), figure(time, 3), figure(other, 3), figure(time / other, 2)));
            }
        });
        return new Sheet(
                "Times",
                "Milliseconds for all that both results measured.",
                2,
                List.of("work", "back end", "A", "B", "speed of B over A"),
                rows);
    }

    private static Map<List<String>, Double> milliseconds(BenchResult result) {
        Map<List<String>, Double> times = new LinkedHashMap<>();
        result.encodes()
                .forEach(
                        time -> times.put(List.of("encode " + time.settings(), time.backend()), 1000 * time.seconds()));
        result.kernels().forEach(time -> {
            times.put(List.of(time.kernel(), "scalar"), time.scalar());
            times.put(List.of(time.kernel(), "cpu"), time.cpu());
            times.put(List.of(time.kernel(), "opencl"), Sheets.onDevice(time).call());
        });
        return times;
    }

    private static Sheet machines(BenchResult a, BenchResult b) {
        List<List<String>> rows = Stream.concat(a.machine().keySet().stream(), b.machine().keySet().stream())
                .distinct()
                .map(name -> List.of(name, fact(a, name), fact(b, name)))
                .toList();
        return new Sheet("Hardware and versions", "", 3, List.of("", "A", "B"), rows);
    }

    private static String fact(BenchResult result, String name) {
        return String.valueOf(result.machine().getOrDefault(name, ""));
    }
}

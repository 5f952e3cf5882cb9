package org.mvd265.internal.cli.command;

import java.io.PrintWriter;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.mvd265.internal.core.decode.LayerSummary;
import org.mvd265.internal.workflow.console.Table;
import org.mvd265.internal.workflow.decode.StreamReport;
import org.mvd265.internal.workflow.depth.DepthUnit;

/** A stream report as text. */
public final class ReportTables {
    private ReportTables() {}

    public static void print(StreamReport report, PrintWriter out) {
        Double rate = report.frameRate();
        out.println(report.format() + ", " + report.accessUnits() + (report.accessUnits() == 1 ? " frame" : " frames")
                + (rate == null ? "" : " at " + Table.fixed(rate, 2) + " fps") + ", " + report.bytes() + " bytes");
        Optional.ofNullable(report.container()).map(ReportTables::describe).ifPresent(out::println);
        out.println();
        layers(report).print(out);
        out.println();
        Table tools = new Table(2, "layer", "tools");
        report.layers().forEach(layer -> tools.add(layer.layer(), String.join(" ", layer.tools())));
        tools.print(out);
        if (report.layers().stream().anyMatch(layer -> !layer.cameras().isEmpty())) {
            out.println();
            cameras(report).print(out);
        }
        if (report.layers().stream().anyMatch(layer -> layer.depth() != null)) {
            out.println();
            depths(report).print(out);
        }
        if (report.layers().stream().anyMatch(layer -> layer.measurements() != null)) {
            out.println();
            measurements(report).print(out);
        }
        StreamReport.Times times = report.layers().get(0).captureTimes();
        if (times != null) {
            out.println();
            out.println("captured from " + times.first() + " to " + times.last());
        }
    }

    private static String describe(StreamReport.InContainer container) {
        StreamReport.Eyes eyes = container.spatial();
        return "in a container " + (container.sound() ? "with" : "without") + " sound"
                + (container.rotation() == 0 ? "" : ", turned by " + container.rotation() + " degrees")
                + (eyes == null
                        ? ""
                        : "; spatial video" + figure(", baseline ", eyes.baseline(), " mm")
                                + figure(", field of view ", eyes.fieldOfView(), " degrees")
                                + figure(", disparity shift ", eyes.disparityShift(), "%"));
    }

    private static String figure(String name, @Nullable Double value, String unit) {
        return value == null ? "" : name + Table.fixed(value, 2) + unit;
    }

    private static Table layers(StreamReport report) {
        Table table = new Table(
                8,
                "layer",
                "kind",
                "view",
                "size",
                "samples",
                "profile",
                "level",
                "refers to",
                "pictures",
                "bytes",
                "share",
                "kbit/s");
        for (StreamReport.Layer layer : report.layers()) {
            StreamReport.Samples samples = layer.samples();
            StreamReport.Profile profile = layer.profile();
            Double kbps = layer.kbps();
            table.add(
                    layer.layer(),
                    layer.kind(),
                    layer.view(),
                    samples.width() + "x" + samples.height(),
                    samples.chroma() + " " + samples.bitDepth() + "-bit",
                    profile.name(),
                    profile.level() == 0 ? "-" : Table.fixed(profile.level(), 1) + " " + profile.tier(),
                    layer.references().stream().map(String::valueOf).collect(Collectors.joining(",")),
                    layer.pictures(),
                    layer.bytes(),
                    Table.fixed(100.0 * layer.bytes() / report.bytes(), 1) + "%",
                    kbps == null ? "-" : Table.fixed(kbps, 1));
        }
        return table;
    }

    private static Table depths(StreamReport report) {
        Table table = new Table(4, "layer", "depth values", "unit", "holes", "near", "far");
        for (StreamReport.Layer layer : report.layers()) {
            StreamReport.Depth depth = layer.depth();
            if (depth != null) {
                table.add(
                        layer.layer(),
                        depth.values(),
                        depth.unit(),
                        depth.holeLevel() == null ? "none" : "level " + depth.holeLevel(),
                        DepthUnit.figure(depth.near()),
                        DepthUnit.figure(depth.far()));
            }
        }
        return table;
    }

    private static Table measurements(StreamReport report) {
        Table table = new Table(2, "layer", "measurements", "pictures", "bytes", "bits a sample");
        for (StreamReport.Layer layer : report.layers()) {
            LayerSummary.Measured own = layer.measurements();
            if (own != null) {
                double bits = 8.0 * own.bytes() / own.pictures() / own.width() / own.height();
                table.add(
                        layer.layer(),
                        own.width() + "x" + own.height(),
                        own.pictures(),
                        own.bytes(),
                        Table.fixed(bits, 2));
            }
        }
        return table;
    }

    private static Table cameras(StreamReport report) {
        Table table = new Table(3, "view", "against view", "cameras", "far disparity", "near disparity");
        Set<Integer> shown = new HashSet<>();
        for (StreamReport.Layer layer : report.layers()) {
            for (StreamReport.Disparities camera :
                    shown.add(layer.view()) ? layer.cameras() : List.<StreamReport.Disparities>of()) {
                table.add(
                        layer.view(),
                        camera.referenceView(),
                        layer.camerasMove() ? "moving; at first" : "fixed",
                        Table.fixed(camera.far(), 2),
                        Table.fixed(camera.near(), 2));
            }
        }
        return table;
    }
}

package org.mvd265.internal.bench.study;

import static org.mvd265.internal.bench.report.Sheet.figure;

import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mvd265.api.encode.EncoderOptions;
import org.mvd265.api.encode.EncoderSettings;
import org.mvd265.api.encode.EncoderTool;
import org.mvd265.api.rule.DecisionRule;
import org.mvd265.internal.bench.common.Footage;
import org.mvd265.internal.bench.common.Tuning;
import org.mvd265.internal.bench.rd.RdCurve;
import org.mvd265.internal.bench.rd.RdCurve.Measure;
import org.mvd265.internal.bench.rd.RdCurve.Shares;
import org.mvd265.internal.bench.report.Sheet;
import org.mvd265.internal.bench.study.Variants.Result;
import org.mvd265.internal.host.gain.Fitting;
import org.mvd265.internal.host.rules.RuleCount;
import org.mvd265.internal.host.tuning.PresetParams;
import org.mvd265.internal.workflow.encode.ClipEncoder;

/** What each of a set of variants saves and costs beside one baseline. */
public final class Study {
    /** Which variants. */
    public enum Kind {
        /** Each published method, on top of the baseline. */
        METHODS,
        /** Each coding tool, switched the other way than in the baseline. */
        TOOLS,
        /** Each of a researcher's own rules, on top of the baseline. */
        RULES,
        /** The caller's own. */
        TRIES
    }

    /**
     * What to study.
     *
     * @param tunings the baseline first; only {@link Kind#TRIES} takes more
     * @param only the methods to measure; none stands for all
     * @param rules those of {@link Kind#RULES}
     */
    public record Plan(Kind kind, List<Tuning> tunings, List<String> only, List<DecisionRule> rules) {}

    /** The first curve is the baseline's. */
    public record Findings(List<RdCurve> curves, List<Sheet> sheets) {}

    private static final String TIMES = " Times are processor times of encodes that ran side by side.";

    private final Footage footage;
    private final Tuning baseline;
    private final Variants variants;

    private Study(Footage footage, Tuning baseline, Checkpoint checkpoint, Consumer<String> progress) {
        this.footage = footage;
        this.baseline = baseline;
        variants = new Variants(footage, checkpoint, progress);
    }

    public static Findings run(Plan plan, Footage footage, Checkpoint checkpoint, Consumer<String> progress)
            throws IOException {
        Kind kind = plan.kind;
        List<Tuning> tunings = plan.tunings;
        if (kind == Kind.TRIES ? tunings.size() < 2 : tunings.size() > 1) {
            throw new IllegalArgumentException(
                    kind == Kind.TRIES
                            ? "--study tries needs a baseline and more settings, from --presets and --try"
                            : "this study takes one baseline, from --presets or --try");
        }
        if ((kind == Kind.METHODS || kind == Kind.TOOLS)
                && (!footage.format().hasDepth() || footage.format().views() < 2)) {
            throw new IllegalArgumentException("this study needs two or more views with depth");
        }
        Study study = new Study(footage, tunings.get(0), checkpoint, progress);
        return switch (kind) {
            case METHODS -> study.methods(plan.only);
            case RULES -> study.rules(plan.rules);
            case TOOLS -> study.tools();
            case TRIES -> study.tries(tunings);
        };
    }

    private Findings tries(List<Tuning> tunings) throws IOException {
        List<RdCurve> curves = curves(variants.measure(tunings));
        return new Findings(curves, List.of(comparison("Settings", "settings", curves)));
    }

    private Findings rules(List<DecisionRule> rules) throws IOException {
        List<Tuning> tunings = new ArrayList<>(List.of(baseline));
        rules.forEach(rule -> tunings.add(baseline.with(rule.name(), settings -> settings.rule(rule))));
        tunings.add(baseline.with("", settings -> rules.forEach(settings.set(EncoderOptions.AUDIT_RULES, true)::rule)));
        List<Result> results = variants.measure(tunings);
        List<RdCurve> curves = curves(results.subList(0, 1 + rules.size()));
        return new Findings(
                curves,
                List.of(
                        comparison("Rules", "rule", curves),
                        assumptions(results.subList(curves.size(), results.size()))));
    }

    private Sheet comparison(String title, String heading, List<RdCurve> curves) {
        return new Sheet(
                title,
                "In percent, against " + baseline.name() + "." + TIMES,
                1,
                headings(heading),
                curves.stream().skip(1).map(curve -> row(curve, curves.get(0))).toList());
    }

    private Findings methods(List<String> only) throws IOException {
        // Only the preset reference has a choice of searches.
        boolean zonal = isPossible(baseline.with("", Method.ZONAL));
        List<Method> methods = Method.named(only).stream()
                .filter(method -> zonal || !only.isEmpty() || !method.options().contains(Method.ZONAL))
                .toList();
        List<Method> audits = only.isEmpty() || only.contains(Method.ASSUMPTIONS) ? Method.AUDITS : List.of();
        List<Result> results = variants.measure(Stream.concat(
                        Stream.of(baseline),
                        Stream.concat(methods.stream(), audits.stream())
                                .map(method -> baseline.with(method.name(), method.options())))
                .toList());
        List<RdCurve> curves = curves(results.subList(0, 1 + methods.size()));
        List<List<String>> rows = new ArrayList<>();
        for (int i = 0; i < methods.size(); i++) {
            Method paper = methods.get(i);
            int anchor = paper.anchor() == null ? 0 : 1 + methods.indexOf(paper.anchor());
            List<String> row = new ArrayList<>(row(curves.get(i + 1), curves.get(anchor)));
            row.addAll(
                    List.of(figure(paper.timeSaved(), 1), figure(paper.videoRate(), 2), figure(paper.synthRate(), 2)));
            rows.add(row);
        }
        Sheet sheet = new Sheet(
                "Methods",
                "In percent, against " + baseline.name()
                        + "; a rule in a zonal search or after qtl, against that alone." + TIMES,
                1,
                headings("method", "paper: time", "video", "synth"),
                rows);
        Sheet assumptions = assumptions(results.subList(curves.size(), results.size()));
        return new Findings(curves, audits.isEmpty() ? List.of(sheet) : List.of(sheet, assumptions));
    }

    private static Sheet assumptions(List<Result> audits) {
        Map<String, RuleCount> sums = new LinkedHashMap<>();
        for (Result audit : audits) {
            for (RuleCount count : audit.rules()) {
                sums.merge(
                        count.name()
                                + (count.name().startsWith("qt")
                                        ? ""
                                        : audit.curve().name()),
                        count,
                        RuleCount::plus);
            }
        }
        List<List<String>> rows = new ArrayList<>();
        sums.forEach((name, count) ->
                rows.add(List.of(name, figure(count.firedPercent(), 1), figure(count.rightPercent(), 1))));
        return new Sheet(
                "Assumptions",
                "The percentage of the baseline's coding units for which a rule would fire,"
                        + " and of those in which it would leave in what was chosen.",
                1,
                List.of("rule", "fires", "holds"),
                rows);
    }

    private Findings tools() throws IOException {
        EncoderSettings settings = baseline.settingsFor(footage).build();
        PresetParams params = new PresetParams(settings, Fitting.NONE);
        List<Tuning> tunings = new ArrayList<>(List.of(baseline));
        List<EncoderTool> tools = new ArrayList<>();
        for (EncoderTool tool : EncoderTool.values()) {
            boolean on = params.uses(tool);
            Tuning switched =
                    baseline.with((on ? "without " : "with ") + tool.label(), changed -> changed.tool(tool, !on));
            if (isPossible(switched)) {
                tunings.add(switched);
                tools.add(tool);
            }
        }
        List<RdCurve> curves = curves(variants.measure(tunings));
        List<List<String>> rows = IntStream.range(0, tools.size())
                .mapToObj(i -> params.uses(tools.get(i))
                        ? toolRow(tools.get(i), curves.get(0), curves.get(i + 1))
                        : toolRow(tools.get(i), curves.get(i + 1), curves.get(0)))
                .toList();
        Sheet sheet = new Sheet(
                "Tools",
                "In percent: " + baseline.name() + " with each tool, against the same without it." + TIMES,
                1,
                List.of("tool", "time", "video BD-rate", "synth BD-rate"),
                rows);
        return new Findings(curves, List.of(sheet));
    }

    /** Some tools need others, which the baseline may lack. */
    private boolean isPossible(Tuning tuning) {
        try {
            ClipEncoder.check(tuning.settingsFor(footage).build());
            return true;
        } catch (IllegalArgumentException e) {
            return false;
        }
    }

    private static List<RdCurve> curves(List<Result> results) {
        return results.stream().map(Result::curve).toList();
    }

    private static List<String> row(RdCurve curve, RdCurve anchor) {
        return List.of(
                curve.name(),
                figure(100 - 100 * curve.seconds() / anchor.seconds(), 1),
                rate(curve, anchor, Measure.VIDEO),
                rate(curve, anchor, Measure.SYNTH),
                figure(100 - 100 * curve.seconds(Shares::texture) / anchor.seconds(Shares::texture), 1),
                figure(100 - 100 * curve.seconds(Shares::depth) / anchor.seconds(Shares::depth), 1));
    }

    private static List<String> headings(String first, String... more) {
        return Stream.concat(
                        Stream.of(
                                first,
                                "time saved",
                                "video BD-rate",
                                "synth BD-rate",
                                "texture time saved",
                                "depth time saved"),
                        Stream.of(more))
                .toList();
    }

    private static List<String> toolRow(EncoderTool tool, RdCurve with, RdCurve without) {
        return List.of(
                tool.label(),
                figure(100 * with.seconds() / without.seconds() - 100, 1),
                rate(with, without, Measure.VIDEO),
                rate(with, without, Measure.SYNTH));
    }

    private static String rate(RdCurve curve, RdCurve anchor, Measure measure) {
        return figure(curve.bdRate(anchor, measure).orElse(Double.NaN), 2);
    }
}

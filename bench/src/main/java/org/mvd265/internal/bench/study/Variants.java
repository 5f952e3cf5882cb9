package org.mvd265.internal.bench.study;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.mvd265.api.encode.EncoderSettings;
import org.mvd265.internal.bench.common.Encode;
import org.mvd265.internal.bench.common.Footage;
import org.mvd265.internal.bench.common.Tuning;
import org.mvd265.internal.bench.rd.OurEncoder;
import org.mvd265.internal.bench.rd.RdCurve;
import org.mvd265.internal.bench.rd.RdMeter;
import org.mvd265.internal.host.rules.RuleCount;

/** Measures the curves of several settings, with times that can be compared closely. */
final class Variants {
    private static final int WARM_UP_FRAMES = 2;
    /** A generous guess at an encoder's memory for each luma sample of a view, and what each frame adds. */
    private static final int BYTES_PER_SAMPLE = 80;

    private static final int BYTES_PER_SAMPLE_AND_FRAME = 6;

    private final Footage footage;
    private final Consumer<String> progress;
    private final RdMeter meter;

    /**
     * One variant over all QPs.
     *
     * @param rules how its rules fared at each QP, one after another
     */
    record Result(RdCurve curve, List<RuleCount> rules) {}

    Variants(Footage footage, Consumer<String> progress) {
        this.footage = footage;
        this.progress = progress;
        meter = new RdMeter(footage);
    }

    /** The first is the baseline. Where memory does not hold all at once, it runs again beside each lot. */
    List<Result> measure(List<Tuning> tunings) throws IOException {
        List<Result> results = new ArrayList<>();
        for (int from = 1; from < tunings.size(); from += lotSize()) {
            List<Tuning> lot = new ArrayList<>(tunings.subList(from, Math.min(tunings.size(), from + lotSize())));
            lot.add(0, tunings.get(0));
            List<Result> measured = measureTogether(lot);
            if (results.isEmpty()) {
                results.add(measured.get(0));
            }
            double drift =
                    results.get(0).curve.seconds() / measured.get(0).curve.seconds();
            measured.stream()
                    .skip(1)
                    .forEach(result -> results.add(new Result(result.curve.slowedBy(drift), result.rules)));
        }
        return results;
    }

    private int lotSize() {
        long samples =
                (long) footage.width() * footage.height() * footage.format().views();
        long bytes = samples * (BYTES_PER_SAMPLE + (long) BYTES_PER_SAMPLE_AND_FRAME * footage.frames());
        return (int) Math.max(1, Math.min(64, Runtime.getRuntime().maxMemory() / 2 / bytes - 1));
    }

    private List<Result> measureTogether(List<Tuning> lot) throws IOException {
        progress.accept("warming up");
        SideBySide.run(
                footage.first(WARM_UP_FRAMES),
                settings(List.of(lot.get(0), lot.get(lot.size() - 1)), RdMeter.QPS.get(0)));
        Map<Integer, List<RdCurve.Point>> points = new HashMap<>();
        Map<Integer, List<RuleCount>> rules = new HashMap<>();
        for (int qp : RdMeter.QPS) {
            progress.accept(lot.size() + " encodes side by side at QP " + qp);
            List<Encode> encodes = SideBySide.run(footage, settings(lot, qp));
            for (int i = 0; i < lot.size(); i++) {
                points.computeIfAbsent(i, key -> new ArrayList<>())
                        .add(meter.point(qp, OurEncoder.coded(encodes.get(i))));
                rules.computeIfAbsent(i, key -> new ArrayList<>())
                        .addAll(encodes.get(i).rules());
            }
        }
        return IntStream.range(0, lot.size())
                .mapToObj(i -> new Result(
                        new RdCurve(lot.get(i).name(), points.getOrDefault(i, List.of())),
                        rules.getOrDefault(i, List.of())))
                .toList();
    }

    private List<EncoderSettings> settings(List<Tuning> tunings, int qp) {
        return tunings.stream()
                .map(tuning ->
                        tuning.settingsFor(footage).qp(qp).reconstruction(true).build())
                .toList();
    }
}

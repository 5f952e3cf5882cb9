package org.mvd265.internal.bench.study;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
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
import org.mvd265.internal.host.schedule.Stage;

/** Measures the curves of several settings, with times that can be compared closely. */
final class Variants {
    private static final int WARM_UP_FRAMES = 2;
    /** More at once would spare the baseline little work, and lose more at a stop. */
    private static final int LARGEST_LOT = 12;
    /** A generous guess at an encoder's memory for each luma sample of a view, and what each frame adds. */
    private static final int BYTES_PER_SAMPLE = 80;

    private static final int BYTES_PER_SAMPLE_AND_FRAME = 6;

    private final Footage footage;
    private final Consumer<String> progress;
    private final RdMeter meter;
    private final Checkpoint checkpoint;
    private boolean warm;

    /**
     * One variant over all QPs.
     *
     * @param rules how its rules fared at each QP, one after another
     */
    record Result(RdCurve curve, List<RuleCount> rules) {}

    Variants(Footage footage, Checkpoint checkpoint, Consumer<String> progress) {
        this.checkpoint = checkpoint;
        this.footage = footage;
        this.progress = progress;
        meter = new RdMeter(footage);
    }

    /** The first is the baseline, which runs again beside each lot. What the checkpoint holds is not encoded again. */
    List<Result> measure(List<Tuning> tunings) throws IOException {
        Tuning baseline = tunings.get(0);
        if (RdMeter.QPS.stream().anyMatch(qp -> !missing(tunings, qp).isEmpty())) {
            setAsideIfStale(baseline);
        }
        for (int qp : RdMeter.QPS) {
            List<Tuning> missing = missing(tunings, qp);
            for (int from = 0; from < missing.size(); from += lotSize()) {
                List<Tuning> lot = new ArrayList<>(missing.subList(from, Math.min(missing.size(), from + lotSize())));
                lot.add(0, baseline);
                progress.accept(lot.size() + " encodes side by side at QP " + qp);
                measureTogether(lot, qp);
            }
        }
        return tunings.stream().map(tuning -> result(tuning, baseline)).toList();
    }

    private List<Tuning> missing(List<Tuning> tunings, int qp) {
        return tunings.stream()
                .skip(1)
                .filter(tuning -> checkpoint.find(settings(tuning, qp), settings(tunings.get(0), qp)) == null)
                .toList();
    }

    private void setAsideIfStale(Tuning baseline) throws IOException {
        for (int qp : RdMeter.QPS) {
            if (!stillHolds(baseline, qp)) {
                progress.accept("the kept encodes are of a release that gave other results, so new ones cannot be"
                        + " compared with them; they stay in the file as superseded, and are measured again");
                RdMeter.QPS.forEach(each -> checkpoint.supersede(settings(baseline, each)));
                return;
            }
        }
    }

    /** Whether this encoder gives the baseline's kept figures, without which a gain might be the release's own. */
    private boolean stillHolds(Tuning baseline, int qp) throws IOException {
        EncoderSettings anchor = settings(baseline, qp);
        Checkpoint.Entry kept = checkpoint.find(anchor, anchor);
        if (kept == null || !checkpoint.hasForeign(anchor)) {
            return true;
        }
        progress.accept("checking another release's baseline at QP " + qp);
        RdCurve.Point now = meter.point(
                qp, OurEncoder.coded(SideBySide.run(footage, List.of(anchor)).get(0)));
        return now.bytes().equals(kept.point().bytes())
                && now.psnr().equals(kept.point().psnr())
                && Objects.equals(now.synthPsnr(), kept.point().synthPsnr());
    }

    /** Times are brought to the pace at which the machine ran the baseline first. */
    private Result result(Tuning tuning, Tuning baseline) {
        List<RdCurve.Point> points = new ArrayList<>();
        List<RuleCount> rules = new ArrayList<>();
        for (int qp : RdMeter.QPS) {
            EncoderSettings anchor = settings(baseline, qp);
            Checkpoint.Entry first = Objects.requireNonNull(checkpoint.find(anchor, anchor));
            Checkpoint.Entry entry = Objects.requireNonNull(checkpoint.find(settings(tuning, qp), anchor));
            points.add(entry.point().slowedBy(first.baselineSeconds() / entry.baselineSeconds()));
            rules.addAll(entry.rules());
        }
        return new Result(new RdCurve(tuning.name(), points), rules);
    }

    private int lotSize() {
        long samples =
                (long) footage.width() * footage.height() * footage.format().views();
        long bytes = samples * (BYTES_PER_SAMPLE + (long) BYTES_PER_SAMPLE_AND_FRAME * footage.frames());
        return (int) Math.max(1, Math.min(LARGEST_LOT, Runtime.getRuntime().maxMemory() / 2 / bytes - 1));
    }

    private void measureTogether(List<Tuning> lot, int qp) throws IOException {
        List<EncoderSettings> settings =
                lot.stream().map(tuning -> settings(tuning, qp)).toList();
        if (!warm) {
            SideBySide.run(footage.first(WARM_UP_FRAMES), List.of(settings.get(0), settings.get(lot.size() - 1)));
            warm = true;
        }
        List<Encode> encodes = SideBySide.run(footage, settings);
        checkpoint.add(IntStream.range(0, lot.size())
                // The baseline keeps its first measurement.
                .filter(i -> checkpoint.find(settings.get(i), settings.get(0)) == null)
                .mapToObj(i -> new Checkpoint.Entry(
                        Checkpoint.markOf(settings.get(i)),
                        Checkpoint.markOf(settings.get(0)),
                        encodes.get(0).seconds(),
                        meter.point(qp, OurEncoder.coded(encodes.get(i))).with(shares(encodes.get(i))),
                        encodes.get(i).rules()))
                .toList());
    }

    private static RdCurve.Shares shares(Encode encode) {
        Map<String, Duration> times = encode.statistics().stageTimes();
        double all = times.values().stream().mapToLong(Duration::toNanos).sum();
        return new RdCurve.Shares(
                times.getOrDefault(Stage.SEARCH.label, Duration.ZERO).toNanos() / all,
                times.getOrDefault(Stage.DEPTH_SEARCH.label, Duration.ZERO).toNanos() / all);
    }

    private EncoderSettings settings(Tuning tuning, int qp) {
        return tuning.settingsFor(footage).qp(qp).reconstruction(true).build();
    }
}

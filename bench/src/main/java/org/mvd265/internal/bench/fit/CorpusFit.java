package org.mvd265.internal.bench.fit;

import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.mvd265.api.encode.EncoderSettings;
import org.mvd265.api.encode.EncoderTool;
import org.mvd265.api.encode.Preset;
import org.mvd265.internal.bench.common.Encode;
import org.mvd265.internal.bench.common.Footage;
import org.mvd265.internal.bench.fit.GainFitter.Observed;
import org.mvd265.internal.bench.rd.OurEncoder;
import org.mvd265.internal.bench.rd.RdCurve;
import org.mvd265.internal.bench.rd.RdMeter;
import org.mvd265.internal.host.gain.Fitting;
import org.mvd265.internal.host.gain.GainModel;
import org.mvd265.internal.workflow.encode.ClipEncoder;

/** Fits one preset's gain model to a corpus, and scores each source by a fit that left it out. */
public final class CorpusFit {
    private static final List<Integer> QPS = List.of(25, 30, 37);
    private static final int WIDENED_QP = 30;

    /** Those that bring steps of their own, which a user may add to any preset. */
    private static final List<EncoderTool> OPTIONAL_TOOLS =
            List.of(EncoderTool.RECTANGLES, EncoderTool.AMP, EncoderTool.ARP, EncoderTool.ILLUMINATION);

    private final Preset preset;
    private final Consumer<String> progress;
    private final Map<Entry, Observed> observed = new LinkedHashMap<>();

    /** A clip of the corpus. Clips of one source are alike, so they are left out together. */
    public record Entry(String source, String name, Loader loader) {}

    /** Reads a clip when it is needed, since a corpus may not fit in memory. */
    public interface Loader {
        Footage load() throws IOException;
    }

    /**
     * A fit that has not seen a clip, against the preset's present model.
     *
     * @param bdRate of synthesised views, or of the textures if there is no depth
     * @param time processor time, as a ratio
     */
    public record Score(Entry clip, double bdRate, double time) {}

    /** Watches the search in every clip. */
    public CorpusFit(Preset preset, List<Entry> corpus, Consumer<String> progress) throws IOException {
        this.preset = preset;
        this.progress = progress;
        // Times taken before the JIT has finished would mislead the fit.
        observe(corpus.get(0));
        for (Entry clip : corpus) {
            observed.put(clip, observe(clip));
        }
    }

    /** The model of the whole corpus, as a table. */
    public String model() {
        return fit(clip -> true);
    }

    /** Deals the sources out to at most so many folds, and scores each fold by a fit to the others. */
    public List<Score> crossValidate(int folds) throws IOException {
        List<String> sources =
                observed.keySet().stream().map(Entry::source).distinct().toList();
        List<Score> scores = new ArrayList<>();
        for (int next = 0; next < Math.min(folds, sources.size()); next++) {
            int fold = next;
            Predicate<Entry> leftOut = clip -> sources.indexOf(clip.source) % folds == fold;
            GainModel model = new GainModel(fit(leftOut.negate()));
            for (Entry clip : observed.keySet().stream().filter(leftOut).toList()) {
                scores.add(score(clip, model));
            }
        }
        return scores;
    }

    private Observed observe(Entry clip) throws IOException {
        progress.accept("watching the search in " + clip.name);
        Footage footage = clip.loader.load();
        Observed samples = new Observed(new StepSamples(), new StepSamples());
        for (int qp : QPS) {
            encode(footage, settings(footage).qp(qp), new Fitting(samples.usual(), null));
        }
        EncoderSettings.Builder widened = settings(footage).qp(WIDENED_QP);
        OPTIONAL_TOOLS.forEach(tool -> widened.tool(tool, true));
        encode(footage, widened, new Fitting(samples.widened(), null));
        return samples;
    }

    private String fit(Predicate<Entry> included) {
        List<Observed> clips =
                observed.keySet().stream().filter(included).map(observed::get).toList();
        progress.accept("fitting to " + clips.size() + " of " + observed.size() + " clips");
        return GainFitter.fit(clips);
    }

    /** The two take turns, so that a change in the machine's load falls on both. */
    private Score score(Entry clip, GainModel model) throws IOException {
        progress.accept("scoring " + clip.name);
        Footage footage = clip.loader.load();
        RdMeter meter = new RdMeter(footage);
        List<RdCurve.Point> present = new ArrayList<>();
        List<RdCurve.Point> fitted = new ArrayList<>();
        for (int i = 0; i < RdMeter.QPS.size(); i++) {
            int qp = RdMeter.QPS.get(i);
            EncoderSettings.Builder settings =
                    settings(footage).qp(qp).depthQp(RdMeter.DEPTH_QPS.get(i)).reconstruction(true);
            present.add(meter.point(qp, OurEncoder.coded(encode(footage, settings, Fitting.NONE))));
            fitted.add(meter.point(qp, OurEncoder.coded(encode(footage, settings, new Fitting(null, model)))));
        }
        RdCurve anchor = new RdCurve("present", present);
        RdCurve curve = new RdCurve("fitted", fitted);
        RdCurve.Measure measure = footage.format().hasDepth() ? RdCurve.Measure.SYNTH : RdCurve.Measure.VIDEO;
        return new Score(clip, curve.bdRate(anchor, measure).orElse(Double.NaN), curve.seconds() / anchor.seconds());
    }

    private EncoderSettings.Builder settings(Footage footage) {
        return ClipEncoder.settingsFor(footage.format()).preset(preset);
    }

    private static Encode encode(Footage footage, EncoderSettings.Builder settings, Fitting fitting)
            throws IOException {
        return Encode.byProcessorTime(footage, settings.build(), fitting);
    }
}

package org.mvd265.internal.host.search.cost;

import org.jspecify.annotations.Nullable;
import org.mvd265.internal.core.cabac.Contexts;
import org.mvd265.internal.core.coding.CuPredictor;
import org.mvd265.internal.core.coding.CuStore;
import org.mvd265.internal.core.dsp.Dsp;
import org.mvd265.internal.host.search.ctu.Ctu;
import org.mvd265.internal.host.search.vso.RenderedRow;
import org.mvd265.internal.host.tuning.PresetParams;

/** What the searches of one thread share. Each takes the parts that it needs when it is made. */
public final class SearchContext {
    public final Dsp dsp;
    public final PresetParams params;
    public final Ctu ctu;
    public final Lambda lambda = new Lambda();
    public final Rates rates;
    public final SampleErrors sampleErrors;
    public final Distortion distortion;
    public final CuPredictor predictor;
    public final CuStore store = new CuStore();

    public SearchContext(Dsp dsp, PresetParams params) {
        this.dsp = dsp;
        this.params = params;
        ctu = new Ctu(params.depthGoal);
        rates = new Rates(ctu, lambda);
        sampleErrors = new SampleErrors(params.depthGoal, ctu, lambda);
        distortion = new Distortion(dsp, ctu, sampleErrors);
        predictor = new CuPredictor(dsp, ctu.availability);
    }

    /** Gets ready to search the CTU that {@link #ctu} has entered, at luma position (x, y). */
    public void prepare(int x, int y, Contexts contexts, @Nullable RenderedRow rendered) {
        lambda.enter(ctu);
        rates.trail.start(contexts);
        distortion.enter(x, y, rendered);
    }
}

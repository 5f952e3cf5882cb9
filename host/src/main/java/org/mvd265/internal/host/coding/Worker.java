package org.mvd265.internal.host.coding;

import org.mvd265.internal.core.cabac.CabacWriter;
import org.mvd265.internal.core.dsp.Dsp;
import org.mvd265.internal.core.filter.LoopFilter;
import org.mvd265.internal.host.sao.SaoDecision;
import org.mvd265.internal.host.search.CtuCoder;
import org.mvd265.internal.host.tuning.PresetParams;

/** The scratch that one thread owns. */
public final class Worker {
    public final Dsp dsp;

    final CtuCoder ctuCoder;
    final LoopFilter loopFilter;
    final SaoDecision saoDecision;
    final RowPrefetch prefetch = new RowPrefetch();
    final ErrorMeter errorMeter;
    final CabacWriter cabac = new CabacWriter();

    public Worker(Dsp dsp, boolean vectorised, PresetParams params) {

        this.dsp = dsp;
        ctuCoder = new CtuCoder(dsp, params);
        loopFilter = new LoopFilter(vectorised);
        saoDecision = new SaoDecision(vectorised, dsp.bitDepth);
        errorMeter = new ErrorMeter(dsp);
    }
}

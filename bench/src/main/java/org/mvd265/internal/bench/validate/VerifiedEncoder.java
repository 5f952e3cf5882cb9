package org.mvd265.internal.bench.validate;

import java.io.IOException;
import java.util.List;
import org.mvd265.api.encode.Backend;
import org.mvd265.api.encode.Encoder;
import org.mvd265.api.encode.EncoderListener;
import org.mvd265.api.encode.EncoderSettings;
import org.mvd265.api.encode.EncoderStatistics;
import org.mvd265.api.encode.View;
import org.mvd265.internal.bench.common.Placements;
import org.mvd265.internal.host.device.Placement;
import org.mvd265.internal.host.engine.PipelineEncoder;
import org.mvd265.internal.host.engine.Probe;

/** An encoder whose analysis is verified, and which says at the end how much of it there was. */
public final class VerifiedEncoder implements Encoder {
    private final Encoder encoder;
    private final Verifier verifier;
    private final EncoderListener listener;

    private VerifiedEncoder(Encoder encoder, Verifier verifier, EncoderListener listener) {
        this.encoder = encoder;
        this.verifier = verifier;
        this.listener = listener;
    }

    /** A mismatch or a failure of the device ends the encode with a DeviceException: there is no fallback. */
    public static Encoder open(EncoderSettings settings, EncoderListener listener, Probe probe, CaseFolder cases) {
        if (settings.backend() == Backend.SCALAR) {
            throw new IllegalArgumentException("--verify compares with the scalar back end, so it needs another");
        }
        Placement placement = Placements.of(settings.backend(), settings.device());
        listener.message("verifying the analysis on " + placement.description());
        Verifier verifier = new Verifier(placement.analyzer(), cases);
        return new VerifiedEncoder(
                PipelineEncoder.open(
                        settings, Placements.wrap(placement, inner -> verifier.analyzer()), listener, probe),
                verifier,
                listener);
    }

    @Override
    public void push(List<View> views) throws IOException {
        encoder.push(views);
    }

    @Override
    public EncoderStatistics finish() throws IOException {
        EncoderStatistics statistics = encoder.finish();
        listener.message(verifier.calls() + " calls of the analysis matched the scalar reference");
        return statistics;
    }

    @Override
    public void cancel() {
        encoder.cancel();
    }

    @Override
    public void close() {
        encoder.close();
    }
}

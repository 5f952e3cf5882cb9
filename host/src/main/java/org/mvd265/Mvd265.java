package org.mvd265;

import org.mvd265.api.encode.Encoder;
import org.mvd265.api.encode.EncoderListener;
import org.mvd265.api.encode.EncoderSettings;
import org.mvd265.internal.host.device.Backends;
import org.mvd265.internal.host.device.Placement;
import org.mvd265.internal.host.engine.PipelineEncoder;

/** Where programs start. */
public final class Mvd265 {
    private Mvd265() {}

    /**
     * Opens an encoder, and tells the listener where its analysis runs.
     *
     * @throws IllegalArgumentException if the settings contradict each other or name an unknown option
     */
    public static Encoder encoder(EncoderSettings settings, EncoderListener listener) {
        Placement placement = Backends.open(settings.backend(), settings.device(), listener::message);
        listener.message("analysis on " + placement.description());
        return PipelineEncoder.open(settings, placement, listener);
    }
}

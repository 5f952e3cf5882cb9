package org.mvd265;

import org.mvd265.api.encode.DecisionListener;
import org.mvd265.api.encode.Encoder;
import org.mvd265.api.encode.EncoderListener;
import org.mvd265.api.encode.EncoderSettings;
import org.mvd265.internal.host.engine.Encoders;
import org.mvd265.internal.host.engine.Probe;

/** Where programs start. */
public final class Mvd265 {
    private Mvd265() {}

    /**
     * Opens an encoder, and tells the listener where its analysis runs.
     *
     * @throws IllegalArgumentException if the settings contradict each other or name an unknown option
     */
    public static Encoder encoder(EncoderSettings settings, EncoderListener listener) {
        return Encoders.open(settings, listener, Probe.NONE);
    }

    /** The same, with a listener to what the search chooses. */
    public static Encoder encoder(EncoderSettings settings, EncoderListener listener, DecisionListener decisions) {
        return Encoders.open(settings, listener, Encoders.watching(decisions));
    }
}

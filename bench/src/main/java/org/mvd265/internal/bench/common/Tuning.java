package org.mvd265.internal.bench.common;

import java.util.function.Consumer;
import org.mvd265.api.encode.EncoderSettings;
import org.mvd265.internal.host.job.ClipEncoder;

/** Settings of our encoder, with the name that they go by in a report. */
public record Tuning(String name, Consumer<EncoderSettings.Builder> changes) {
    public EncoderSettings.Builder settingsFor(Footage footage) {
        EncoderSettings.Builder settings = ClipEncoder.settingsFor(footage.format());
        changes.accept(settings);
        return settings;
    }
}

package org.mvd265.internal.bench.common;

import java.util.function.Consumer;
import org.mvd265.api.encode.EncoderSettings;
import org.mvd265.internal.workflow.encode.ClipEncoder;

/** Settings of our encoder, with the name that they go by in a report. */
public record Tuning(String name, Consumer<EncoderSettings.Builder> changes) {
    /** These settings and more options, which are words such as {@code gop-size=8}. A word with no value means on. */
    public Tuning with(String newName, String options) {
        return with(newName, settings -> {
            for (String word : options.split(" ", -1)) {
                String[] parts = word.split("=", 2);
                settings.option(parts[0], parts.length == 1 ? "on" : parts[1]);
            }
        });
    }

    public Tuning with(String newName, Consumer<EncoderSettings.Builder> more) {
        return new Tuning(newName, changes.andThen(more));
    }

    public EncoderSettings.Builder settingsFor(Footage footage) {
        EncoderSettings.Builder settings = ClipEncoder.settingsFor(footage.format());
        changes.accept(settings);
        return settings;
    }
}

package org.mvd265.internal.workflow.options;

import org.mvd265.api.encode.EncoderSettings;
import org.mvd265.api.encode.Preset;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options of an MP4 or MOV file that rendered pictures are encoded to. */
public final class MovieOptions {
    /** Finer than the encoder's default, since the pictures have been through it once already. */
    @Option(
            names = "--qp",
            paramLabel = "QP",
            description = "The quality of .mp4 or .mov, from 0 (best) to 51. Default: 24.")
    private int qp = 24;

    @Option(names = "--preset", paramLabel = "NAME", description = "How hard their encoder searches. Default: fast.")
    private Preset preset = Preset.FAST;

    @Mixin
    public SoundOptions sound = new SoundOptions();

    public EncoderSettings.Builder applyTo(EncoderSettings.Builder settings) {
        return settings.qp(qp).preset(preset);
    }
}

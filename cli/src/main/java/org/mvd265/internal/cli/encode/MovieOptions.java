package org.mvd265.internal.cli.encode;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.mvd265.Mvd265;
import org.mvd265.api.encode.EncoderSettings;
import org.mvd265.api.encode.Preset;
import org.mvd265.internal.workflow.clip.Clip;
import org.mvd265.internal.workflow.console.Console;
import org.mvd265.internal.workflow.console.ProgressBar;
import org.mvd265.internal.workflow.encode.ClipEncoder;
import org.mvd265.internal.workflow.encode.Totals;
import org.mvd265.internal.workflow.file.Outputs;
import org.mvd265.internal.workflow.file.Storage;
import org.mvd265.internal.workflow.mp4.Spatial;
import org.mvd265.internal.workflow.mux.AnnexBWriter;
import org.mvd265.internal.workflow.mux.Container;
import org.mvd265.internal.workflow.mux.StreamWriter;
import org.mvd265.internal.workflow.options.SoundOptions;
import org.mvd265.internal.workflow.render.RenderedClip;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options of an MP4 or MOV file that rendered pictures are encoded to. */
public final class MovieOptions {

    @Option(
            names = "--qp",
            paramLabel = "QP",
            description = "The quality of .mp4 or .mov, from 0 (best) to 51. Default: 24.")
    private int qp = RenderedClip.USUAL_QP;

    @Option(names = "--preset", paramLabel = "NAME", description = "How hard their encoder searches. Default: fast.")
    private Preset preset = RenderedClip.USUAL_PRESET;

    @Mixin
    private SoundOptions sound;

    /** The files that the options name. */
    public List<Path> files() {
        return sound.files();
    }

    /** Starts a file among the outputs. */
    public StreamWriter open(Clip clip, Container container, Path file, Outputs outputs, Console console)
            throws IOException {
        return sound.settings(container, Path.of(""), Spatial.UNKNOWN, AnnexBWriter.Repeat.NEVER)
                .open(clip, Storage.LOCAL, file, outputs.create(file), console::message);
    }

    /** Returns the number of frames. */
    public int encode(Clip clip, int threads, StreamWriter writer, ProgressBar progress) throws IOException {
        EncoderSettings settings = ClipEncoder.settingsFor(clip.format())
                .qp(qp)
                .preset(preset)
                .threads(threads)
                .build();
        Totals totals = new Totals(clip.format());
        ClipEncoder.encode(Mvd265::encoder, clip, settings, unit -> {
            writer.write(unit);
            totals.add(unit);
            progress.advance(1);
        });
        writer.finish();
        return totals.frames();
    }
}

package org.mvd265.internal.workflow.job;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.mvd265.Mvd265;
import org.mvd265.api.encode.EncoderSettings;
import org.mvd265.internal.workflow.clip.Clip;
import org.mvd265.internal.workflow.clip.ClipFormat;
import org.mvd265.internal.workflow.encode.ClipEncoder;
import org.mvd265.internal.workflow.file.Outputs;
import org.mvd265.internal.workflow.file.Storage;
import org.mvd265.internal.workflow.mux.Container;
import org.mvd265.internal.workflow.mux.MuxSettings;
import org.mvd265.internal.workflow.options.MovieOptions;
import org.mvd265.internal.workflow.render.ClipRenderer;
import org.mvd265.internal.workflow.render.OutputFormat;
import org.mvd265.internal.workflow.render.PictureOutput;
import org.mvd265.internal.workflow.render.PngOutput;
import org.mvd265.internal.workflow.render.RenderedClip;
import org.mvd265.internal.workflow.render.Shot;
import org.mvd265.internal.workflow.render.UprightShot;

/**
 * Renders a clip to one output, for the command and the library.
 *
 * @param outputs starts a set of files; numbered images take one each
 */
public record FileRenderer(Path file, OutputFormat kind, Supplier<Outputs> outputs, Consumer<String> notes) {
    /** Calls {@code progress} for each frame, and returns how many there were. */
    public int render(Clip source, Shot wanted, MovieOptions movie, int threads, Runnable progress) throws IOException {
        UprightShot upright = UprightShot.of(source, wanted);
        try (Outputs files = outputs.get()) {
            int frames = kind.isMovie()
                    ? encode(new RenderedClip(upright.clip(), List.of(upright.shot())), movie, threads, files, progress)
                    : new ClipRenderer(pictures(upright.clip(), files), progress)
                            .render(upright.clip(), upright.shot(), threads);
            files.commit();
            return frames;
        }
    }

    private int encode(Clip clip, MovieOptions movie, int threads, Outputs files, Runnable progress)
            throws IOException {
        EncoderSettings settings = movie.applyTo(ClipEncoder.settingsFor(clip.format()))
                .threads(threads)
                .build();
        MuxSettings mux = movie.sound.settings(kind == OutputFormat.MOV ? Container.MOV : Container.MP4);
        try (FileEncoder encoder =
                new FileEncoder(clip.format(), mux.open(clip, Storage.LOCAL, file, files.create(file), notes))) {
            encoder.encode(Mvd265::encoder, clip, settings, null, unit -> progress.run());
            return encoder.totals().frames();
        }
    }

    private PictureOutput pictures(Clip clip, Outputs files) throws IOException {
        clip.presentation().noteLosses(notes);
        ClipFormat format = clip.format();
        return kind == OutputFormat.PNG
                ? new PngOutput(file, outputs, files, format)
                : PictureOutput.video(files.create(file), kind, format.rate(), format.display());
    }
}

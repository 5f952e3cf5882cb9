package org.mvd265.api.workflow;

import java.io.IOException;
import java.nio.file.CopyOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.mvd265.Mvd265;
import org.mvd265.api.decode.DamagedStreamException;
import org.mvd265.api.decode.Decoder;
import org.mvd265.api.decode.DecoderSettings;
import org.mvd265.api.encode.EncoderListener;
import org.mvd265.api.encode.EncoderSettings;
import org.mvd265.api.encode.EncoderStatistics;
import org.mvd265.internal.core.render.Arrangement;
import org.mvd265.internal.workflow.clip.Clip;
import org.mvd265.internal.workflow.decode.LayerFiles;
import org.mvd265.internal.workflow.encode.ClipEncoder;
import org.mvd265.internal.workflow.file.InputException;
import org.mvd265.internal.workflow.file.Outputs;
import org.mvd265.internal.workflow.file.Storage;
import org.mvd265.internal.workflow.job.FileEncoder;
import org.mvd265.internal.workflow.job.FileRenderer;
import org.mvd265.internal.workflow.mux.Container;
import org.mvd265.internal.workflow.mux.MuxSettings;
import org.mvd265.internal.workflow.options.MovieOptions;
import org.mvd265.internal.workflow.options.SoundOptions;
import org.mvd265.internal.workflow.render.OutputFormat;
import org.mvd265.internal.workflow.render.Shot;
import org.mvd265.internal.workflow.video.CodedStream;
import org.mvd265.internal.workflow.video.TrackTimes;

/** The work that leads to one output, with the command's defaults. */
final class FileJob {
    private final List<Path> inputs;
    private final Path target;
    private final Consumer<String> notes;
    private final boolean replace;
    private final SoundOptions sound;

    FileJob(List<Path> inputs, SoundOptions sound, Path target, Consumer<String> notes, CopyOption... options) {
        if (!List.of(options).stream().allMatch(StandardCopyOption.REPLACE_EXISTING::equals)) {
            throw new IllegalArgumentException("the only option is REPLACE_EXISTING");
        }
        this.inputs = Stream.concat(inputs.stream(), sound.files().stream()).toList();
        this.sound = sound;
        this.target = target;
        this.notes = notes;
        replace = options.length > 0;
    }

    EncoderStatistics encode(Clip clip, EncoderSettings settings, EncoderListener listener) throws IOException {
        ClipEncoder.checkBitDepth(clip.format(), settings, notes);
        MuxSettings mux = sound.settings(Container.of(target));
        try (Outputs outputs = outputs();
                FileEncoder file = new FileEncoder(
                        clip.format(), mux.open(clip, Storage.LOCAL, target, outputs.create(target), notes))) {
            EncoderStatistics statistics = file.encode(Mvd265::encoder, clip, settings, null, listener);
            outputs.commit();
            return statistics;
        }
    }

    int render(Clip clip, double position) throws IOException {
        Shot shot = Shot.of(clip.format(), position, Arrangement.MONO, null);
        MovieOptions movie = new MovieOptions();
        movie.sound = sound;
        return new FileRenderer(target, OutputFormat.of(target), this::outputs, notes)
                .render(clip, shot, movie, Runtime.getRuntime().availableProcessors(), () -> {});
    }

    int decode(Path stream) throws IOException {
        try (CodedStream in = CodedStream.open(stream);
                Decoder decoder = Decoder.open(in.bytes(), DecoderSettings.defaults());
                Outputs outputs = outputs()) {
            TrackTimes times = in.times();
            LayerFiles files = new LayerFiles(outputs, target, LayerFiles.Format.Y4M, times, null);
            int frames = 0;
            InputException damage;
            try {
                int decoded = 0;
                for (var unit = decoder.next(); unit.isPresent(); unit = decoder.next()) {
                    if (times == null || times.shows(decoded++)) {
                        files.write(unit.get());
                        frames++;
                    }
                    decoder.recycle(unit.get());
                }
                damage = in.damage();
            } catch (DamagedStreamException e) {
                damage = in.explain(e);
            }
            outputs.commit();
            if (damage != null) {
                throw damage.keeping(frames);
            }
            return frames;
        }
    }

    private Outputs outputs() {
        return new Outputs(inputs, replace);
    }
}

package org.mvd265.api.workflow;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.CopyOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;
import org.mvd265.api.encode.EncoderListener;
import org.mvd265.api.encode.EncoderSettings;
import org.mvd265.api.encode.EncoderStatistics;
import org.mvd265.api.media.Camera;
import org.mvd265.internal.workflow.clip.Clip;
import org.mvd265.internal.workflow.clip.ClipSpec;
import org.mvd265.internal.workflow.clip.Clips;
import org.mvd265.internal.workflow.encode.ClipEncoder;
import org.mvd265.internal.workflow.options.InputOptions;
import org.mvd265.internal.workflow.options.Parsers;
import org.mvd265.internal.workflow.options.SoundOptions;
import org.mvd265.internal.workflow.video.Size;
import picocli.CommandLine.Mixin;

/**
 * Views and their cameras, in any files that the command reads. For use by one thread at a time.
 *
 * <p>An output takes its name only once it is whole. It never replaces an input, and another file only with
 * {@link java.nio.file.StandardCopyOption#REPLACE_EXISTING}. Bad files give an IOException and bad settings an
 * IllegalArgumentException, with the command's messages.
 */
public final class VideoClip implements Closeable {
    private final Clip first;
    private final SoundOptions sound;
    private final Consumer<String> notes;
    private boolean started;

    /** What {@link Builder#option} may name. */
    private static final class Options {
        @Mixin
        final InputOptions input = new InputOptions();

        @Mixin
        final SoundOptions sound = new SoundOptions();
    }

    private interface Job<T> {
        T run(Clip clip) throws IOException;
    }

    private VideoClip(Clip first, SoundOptions sound, Consumer<String> notes) {
        this.sound = sound;
        this.first = first;
        this.notes = notes;
    }

    public static Builder builder() {
        return new Builder();
    }

    /** One file that needs no more said of it, such as a 3D-HEVC stream or a spatial video, with all its layers. */
    public static VideoClip open(Path file) throws IOException {
        return builder().view(file).open();
    }

    /** Those of the first frame, one for each view. */
    public List<Camera> cameras() {
        return first.cameras();
    }

    /** The default settings, with all that the clip determines: its size, views, frame rate and colour. */
    public EncoderSettings.Builder settings() {
        return ClipEncoder.settingsFor(first.format());
    }

    /** Writes an MP4 or MOV file, with the source's times and sound, or a raw stream such as .hevc. */
    public EncoderStatistics encode(EncoderSettings settings, Path file, CopyOption... options) throws IOException {
        return encode(settings, file, unit -> {}, options);
    }

    /** The same, with a listener that sees each access unit, and ends the work if it throws. */
    public EncoderStatistics encode(
            EncoderSettings settings, Path file, EncoderListener listener, CopyOption... options) throws IOException {
        return read(clip -> new FileJob(clip.files(), sound, file, notes, options).encode(clip, settings, listener));
    }

    /**
     * Writes the view from a place along the cameras as .y4m, .yuv, .mp4, .mov, or PNGs such as {@code %04d.png}.
     *
     * @param position 0 at the leftmost camera, 1 at the next, and so on
     */
    public void render(double position, Path file, CopyOption... options) throws IOException {
        read(clip -> new FileJob(clip.files(), sound, file, notes, options).render(clip, position));
    }

    /**
     * Writes what each layer of a stream shows, raw or in MP4 or MOV, as {@code layer_N.y4m}, and checks its picture
     * hashes. At damage it throws, and keeps the frames before it.
     *
     * @return the number of frames
     */
    public static int decode(Path stream, Path folder, CopyOption... options) throws IOException {
        return new FileJob(List.of(stream), new SoundOptions(), folder, note -> {}, options).decode(stream);
    }

    @Override
    public void close() throws IOException {
        first.close();
    }

    /** The first job takes the reader that is open, since a pipe has no other. */
    private <T> T read(Job<T> job) throws IOException {
        if (!started) {
            started = true;
            return job.run(first);
        }
        try (Clip again = first.reopen(0)) {
            return job.run(again);
        }
    }

    /** Collects what is known of a clip. docs/inputs.md says what each kind of file needs. */
    public static final class Builder {
        private final List<ClipSpec.ViewFiles> views = new ArrayList<>();
        private final ClipSpec spec = new ClipSpec();
        private final List<String> options = new ArrayList<>();
        private Consumer<String> notes = note -> {};

        private Builder() {}

        /** Adds a view with depth. The first is the base view. */
        public Builder view(Path texture, Path depth) {
            views.add(new ClipSpec.ViewFiles(texture, depth));
            return this;
        }

        /** Adds a view without depth. */
        public Builder view(Path texture) {
            views.add(new ClipSpec.ViewFiles(texture, null));
            return this;
        }

        /** A camera file in HTM's format or a calibration, and each view's number in it. */
        public Builder cameras(Path file, double... numbers) {
            spec.cameraFiles = List.of(file);
            spec.cameraNumbers = DoubleStream.of(numbers).boxed().toList();
            return this;
        }

        /** The picture size of raw files. */
        public Builder size(int width, int height) {
            spec.size = new Size(width, height);
            return this;
        }

        /** Only so many frames, from one on. */
        public Builder frames(int first, int count) {
            spec.firstFrame = first;
            spec.frames = count;
            return this;
        }

        /**
         * Any input or sound option of the command, without its dashes: {@code option("depth-values", "distance")}
         * or {@code option("no-audio", "true")}. It overrides the methods above.
         */
        public Builder option(String name, String value) {
            options.add("--" + name + "=" + value);
            return this;
        }

        /** Takes what a user should know, such as a conversion, a line at a time. */
        public Builder notes(Consumer<String> reader) {
            notes = reader;
            return this;
        }

        /** Checks all that the files' headers and lengths can show. */
        public VideoClip open() throws IOException {
            spec.views = List.copyOf(views);
            Options given = Parsers.parse(new Options(), options);
            return new VideoClip(Clips.open(given.input.applyTo(spec.copy()), notes), given.sound, notes);
        }
    }
}

package org.mvd265.internal.workflow.mux;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.mvd265.internal.workflow.clip.Presentation;
import org.mvd265.internal.workflow.file.InputException;
import org.mvd265.internal.workflow.file.Outputs;
import org.mvd265.internal.workflow.file.SeekableFile;
import org.mvd265.internal.workflow.file.Storage;
import org.mvd265.internal.workflow.mp4.Edit;
import org.mvd265.internal.workflow.mp4.Movie;
import org.mvd265.internal.workflow.mp4.MovieTrack;
import org.mvd265.internal.workflow.mp4.Sample;
import org.mvd265.internal.workflow.video.Ffmpeg;
import org.mvd265.internal.workflow.video.ProbedFile;
import org.mvd265.internal.workflow.video.Timeline;

/** The sound of an output, copied from an MP4 or MOV file. FFmpeg first moves any other sound into one. */
final class Soundtracks implements Closeable {
    /** A decoder needs some samples before the first that is heard. */
    private static final double PRE_ROLL_SECONDS = 0.1;

    final boolean quickTime;
    private final Path scratch;
    private final List<MovieTrack> tracks = new ArrayList<>();
    private final List<SeekableFile> files = new ArrayList<>();
    private boolean cut;

    /** Whether the source's edit list has several stretches, which only decoding can join. */
    private boolean inPieces;

    private Soundtracks(boolean quickTime, Path scratch) {
        this.quickTime = quickTime;
        this.scratch = scratch;
    }

    static Soundtracks open(
            MuxSettings settings, Presentation video, Storage storage, Path scratch, Consumer<String> notes)
            throws IOException {
        Soundtracks sound = new Soundtracks(settings.container() == Container.MOV, scratch);
        Path own = settings.silent() ? null : video.extras().sound();
        Path file = settings.audio() != null ? settings.audio() : own;
        if (file == null) {
            return sound;
        }
        if (storage.isLocal()
                && (file.equals(Outputs.STANDARD) || (Files.exists(file) && !Files.isRegularFile(file)))) {
            throw new InputException(file, "sound can be copied only from a file; name one, or give --no-audio");
        }
        if (settings.audio() == null && video.retimed()) {
            throw new IllegalArgumentException("--fps puts the pictures out of step with the sound of " + file
                    + "; --no-audio leaves that out, and --audio FILE takes it all the same");
        }
        try {
            boolean sameClock = own != null && file.normalize().equals(own.normalize());
            sound.cut = video.endsEarly() || !sameClock;
            if (!sound.copyFromMovie(storage, file, sameClock ? video.times().origin() : video.skipped())) {
                double start = sound.convertIfInstalled(storage, file, notes);
                sound.shift(sameClock ? video.times().origin() - start : video.skipped());
            }
            if (sound.tracks.isEmpty()) {
                throw new InputException(file, "has no sound");
            }
            sound.checkSamples(video.times());
            return sound;
        } catch (IOException | RuntimeException e) {
            sound.close();
            throw e;
        }
    }

    /** False if it is another kind of file, or has sound that the output cannot take as it is. */
    private boolean copyFromMovie(Storage storage, Path path, double start) throws IOException {
        SeekableFile file;
        if (storage.isLocal()) {
            file = SeekableFile.open(path, path.toString());
        } else {
            try (InputStream in = storage.open(path)) {
                file = SeekableFile.copyOf(in, path.toString());
            }
        }
        boolean copied = take(file);
        shift(start);
        return copied;
    }

    private boolean take(SeekableFile file) throws IOException {
        files.add(file);
        if (!Movie.isMovie(file.range(0, file.size()).readNBytes(Movie.MARK_BYTES))) {
            return false;
        }
        Movie movie = new Movie(file);
        if (movie.cutsSound()) {
            inPieces = true;
            return false;
        }
        List<MovieTrack> found = movie.sound(quickTime);
        return found != null && (found.isEmpty() || tracks.addAll(found));
    }

    private double convertIfInstalled(Storage storage, Path file, Consumer<String> notes) throws IOException {
        if (!storage.isLocal()) {
            throw new InputException(file, "is remote, so its sound must be in a file of the output's kind");
        }
        try {
            return convert(file, notes);
        } catch (Ffmpeg.Missing e) {
            throw new InputException(
                    file,
                    "copying its sound into this kind of file needs ffmpeg and"
                            + " ffprobe: install them, or give --no-audio");
        }
    }

    /** Returns the time, by the file's clock, from which the tracks now count. */
    private double convert(Path file, Consumer<String> notes) throws IOException {
        ProbedFile probed = new ProbedFile(file, "ffmpeg finds no sound in it");
        if (probed.mapSound().isEmpty()) {
            throw new InputException(file, "has no sound");
        }
        Path copy = Files.createTempFile(scratch, ".mvd265-", ".sound");
        copy.toFile().deleteOnExit();
        try {
            Ffmpeg.Result result = inPieces ? null : remux(file, probed, "copy", copy);
            if (result != null && result.succeeded() && take(SeekableFile.open(copy, file + " (its sound)"))) {
                return result.start();
            }
            result = remux(file, probed, "aac", copy);
            if (!result.succeeded() || !take(SeekableFile.open(copy, file + " (its sound)"))) {
                throw new InputException(
                        file,
                        "ffmpeg finds no sound in it that it can read (" + result.lastLine()
                                + "); --no-audio goes on without");
            }
            notes.accept(file + ": its sound " + (inPieces ? "has cuts" : "cannot stand in this kind of file as it is")
                    + ", and is converted to AAC");
            return result.start();
        } finally {
            // It stays readable while it is open, and so a killed run leaves nothing behind.
            Files.deleteIfExists(copy);
        }
    }

    private Ffmpeg.Result remux(Path file, ProbedFile probed, String codec, Path copy) throws IOException {
        return Ffmpeg.run(
                Ffmpeg::ignore,
                "-y",
                Ffmpeg.input(file),
                probed.mapSound(),
                List.of("-c:a", codec, "-f", quickTime ? "mov" : "mp4", "file:" + copy.toAbsolutePath()),
                probed.mapAll(),
                List.of("-c", "copy", "-copyinkf", "-f", "null", "-"));
    }

    /** Makes a time of the sound the start of the movie. */
    private void shift(double seconds) {
        tracks.replaceAll(
                track -> with(track, track.edit().from(Math.round(seconds * track.timescale())), track.samples()));
    }

    private void checkSamples(Timeline times) throws IOException {
        for (MovieTrack track : until(times.frames() < 0 ? Double.POSITIVE_INFINITY : times.seconds(times.frames()))) {
            Sample.Cursor samples = track.samples().open();
            for (Sample sample = samples.next(); sample != null; ) {
                sample = samples.next();
            }
        }
    }

    /** The tracks for a video of some length. The source's own sound may outlast it, unless that too is cut short. */
    List<MovieTrack> until(double seconds) throws IOException {
        List<MovieTrack> heard = new ArrayList<>();
        for (MovieTrack track : tracks) {
            Edit edit = cut ? track.edit().until(Math.round(seconds * track.timescale())) : track.edit();
            long from = edit.start() - Math.round(PRE_ROLL_SECONDS * track.timescale());
            long to = cut ? edit.end() : Long.MAX_VALUE;
            Sample.Source samples = () -> between(track.samples().open(), from, to);
            Sample first = samples.open().next();
            if (first != null && edit.duration() > 0) {
                // The new track's clock starts with its first sample.
                long late = Math.max(0, first.time() - edit.start());
                Edit moved = new Edit(edit.delay() + late, edit.start() + late - first.time(), edit.duration() - late);
                heard.add(with(track, moved, () -> earlier(samples.open(), first.time())));
            }
        }
        return heard;
    }

    private static Sample.Cursor between(Sample.Cursor all, long from, long to) {
        return new Sample.Cursor() {
            private boolean ended;

            @Override
            public @Nullable Sample next() throws IOException {
                Sample sample = ended ? null : all.next();
                while (sample != null && sample.time() + sample.duration() <= from) {
                    sample = all.next();
                }
                ended = sample == null || sample.time() + sample.duration() >= to;
                return sample;
            }
        };
    }

    private static Sample.Cursor earlier(Sample.Cursor samples, long ticks) {
        return () -> {
            Sample s = samples.next();
            return s == null
                    ? null
                    : new Sample(s.offset(), s.size(), s.time() - ticks, s.duration(), 0, s.sync(), s.entry());
        };
    }

    private static MovieTrack with(MovieTrack track, Edit edit, Sample.Source samples) {
        return new MovieTrack(track.kind(), track.timescale(), edit, track.entries(), track.file(), samples);
    }

    @Override
    public void close() throws IOException {
        for (SeekableFile file : files) {
            file.close();
        }
    }
}

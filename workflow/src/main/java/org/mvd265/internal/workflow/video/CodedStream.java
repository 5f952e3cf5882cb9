package org.mvd265.internal.workflow.video;

import java.io.Closeable;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PushbackInputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.mvd265.api.media.HdrDescription;
import org.mvd265.internal.core.bitstream.BitstreamException;
import org.mvd265.internal.core.bitstream.NalBytes;
import org.mvd265.internal.core.header.ParameterSets;
import org.mvd265.internal.core.header.Sps;
import org.mvd265.internal.core.header.SpsSyntax;
import org.mvd265.internal.core.header.Vui;
import org.mvd265.internal.workflow.file.InputException;
import org.mvd265.internal.workflow.file.Outputs;
import org.mvd265.internal.workflow.file.SeekableFile;
import org.mvd265.internal.workflow.mp4.Demuxer;
import org.mvd265.internal.workflow.mp4.DolbyVision;
import org.mvd265.internal.workflow.mp4.HevcTrack;
import org.mvd265.internal.workflow.mp4.Movie;
import org.mvd265.internal.workflow.mp4.MovieTrack;
import org.mvd265.internal.workflow.mp4.Spatial;
import org.mvd265.internal.workflow.mp4.VisualEntry;

/** The HEVC in a file, a pipe or standard input: an Annex B byte stream, or a track of an MP4 or MOV file. */
public final class CodedStream implements Closeable {

    private static final Pattern ANNEX_B = Pattern.compile("(?s)\\x00{2,3}\\x01[\\x40\\x46\\x4e]\\x01.*");
    private static final String MATROSKA = "\u001AE\u00DF\u00A3";
    private static final int HEAD_BYTES = 1 << 16;

    private final Path path;
    private final Closeable file;
    private final InputStream bytes;
    private final @Nullable Movie movie;
    private final @Nullable HevcTrack track;
    private final @Nullable Demuxer demuxer;

    private CodedStream(Path path, InputStream in) {
        this.path = path;
        file = in;
        bytes = in;
        movie = null;
        track = null;
        demuxer = null;
    }

    private CodedStream(Path path, SeekableFile boxes) throws IOException {
        this.path = path;
        file = boxes;
        movie = new Movie(boxes);
        track = movie.hevc();
        demuxer = new Demuxer(track);
        bytes = demuxer.asByteStream();
    }

    /** Opens it so that a failure to read, then or later, names it. */
    public static CodedStream open(Path path) throws IOException {
        PushbackInputStream in = new PushbackInputStream(openBytes(path), Movie.MARK_BYTES);
        Closeable opened = in;
        try {
            byte[] start = in.readNBytes(Movie.MARK_BYTES);
            in.unread(start);
            if (new String(start, StandardCharsets.ISO_8859_1).startsWith(MATROSKA)) {
                throw new InputException(
                        name(path), "is a Matroska file; 'ffmpeg -i FILE -c copy out.hevc' takes the stream out");
            }
            if (!Movie.isMovie(start)) {
                return new CodedStream(path, in);
            }
            SeekableFile boxes =
                    isFile(path) ? SeekableFile.open(path, name(path)) : SeekableFile.copyOf(in, name(path));
            opened = boxes;
            in.close();
            return new CodedStream(path, boxes);
        } catch (IOException e) {
            opened.close();
            throw e;
        }
    }

    private static boolean isFile(Path path) {
        return !path.equals(Outputs.STANDARD) && Files.isRegularFile(path);
    }

    private static InputStream openBytes(Path path) throws InputException {
        if (Files.isDirectory(path)) {
            throw new InputException(path, "is a folder");
        }
        try {
            return new FilterInputStream(path.equals(Outputs.STANDARD) ? System.in : Files.newInputStream(path)) {
                @Override
                public int read(byte[] into, int at, int length) throws InputException {
                    try {
                        return super.read(into, at, length);
                    } catch (IOException e) {
                        throw new InputException(name(path), e);
                    }
                }
            };
        } catch (IOException e) {
            throw new InputException(path, e);
        }
    }

    private static String name(Path path) {
        return path.equals(Outputs.STANDARD) ? "standard input" : path.toString();
    }

    /** The first {@link NalBytes} of a regular file, among which its parameter sets are; none if it holds no HEVC. */
    static List<byte[]> parameterSets(Path path) throws IOException {
        if (!isFile(path)) {
            return List.of();
        }
        try (CodedStream stream = open(path)) {
            byte[] head = stream.bytes.readNBytes(HEAD_BYTES);
            boolean hevc = stream.track != null
                    || ANNEX_B.matcher(new String(head, StandardCharsets.ISO_8859_1))
                            .matches();
            return hevc ? NalBytes.split(head) : List.of();
        } catch (InputException notOurs) {
            return List.of();
        }
    }

    /** Whether a regular file holds a second view or depth, in samples that our decoder takes. */
    public static boolean isLayered(Path path) throws IOException {
        List<byte[]> sets = parameterSets(path);
        try {
            Sps sps = SpsSyntax.readBase(sets);
            return new StreamStart(sets).stereo() instanceof Stereo.Layered
                    && sps.chromaFormatIdc == 1
                    && (sps.bitDepth() == 8 || sps.bitDepth() == 10)
                    && sps.bitDepthChromaMinus8 == sps.bitDepthLumaMinus8;
        } catch (BitstreamException e) {
            return false;
        }
    }

    public String name() {
        return name(path);
    }

    /** As an Annex B byte stream. After its end, {@link #damage} says whether that came too early. */
    public InputStream bytes() {
        return bytes;
    }

    /** Null unless it is in a container. */
    public @Nullable HevcTrack track() {
        return track;
    }

    /** The damage in the container at which the bytes have ended, if any. */
    public @Nullable InputException damage() {
        return demuxer == null ? null : demuxer.damage();
    }

    public void checkWhole() throws InputException {
        InputException damage = damage();
        if (damage != null) {
            throw damage;
        }
    }

    /** Names the file in a decoder's failure. If the container gave it nothing to decode, that is the cause. */
    public InputException explain(IOException failure) {
        InputException damage = damage();
        if (damage != null && demuxer != null && !demuxer.hasStarted()) {
            return damage;
        }
        return failure instanceof InputException named ? named : new InputException(name(), failure);
    }

    /** The container's times; null without one. */
    public @Nullable TrackTimes times() throws IOException {
        return track == null ? null : new TrackTimes(track);
    }

    /** Refuses pictures that cannot be shown as they are decoded. */
    void requireOrdinaryColours() throws InputException {
        DolbyVision dolby =
                track == null ? null : track.entries().get(0).visual().dolbyVision();
        if (dolby != null) {
            dolby.requireOrdinaryColours(name());
        }
    }

    public Extras extras() throws IOException {
        Stereo coded = start().stereo();
        if (movie == null || track == null) {
            return new Extras(null, Spatial.UNKNOWN, coded, Framing.NONE, null);
        }
        VisualEntry entry = track.entries().get(0).visual();
        return new Extras(
                movie.hasSound() ? path : null,
                entry.spatial(),
                coded instanceof Stereo.Layered
                        ? coded
                        : Stereo.ofMode(entry.stereoMode()).or(coded),
                new Framing(entry.margins(), ((MovieTrack.Video) track.track().kind()).orientation()),
                timecode(movie));
    }

    /** Damage in its track must not cost the pictures. */
    private static @Nullable Double timecode(Movie movie) throws IOException {
        try {
            return movie.timecode();
        } catch (InputException damaged) {
            return null;
        }
    }

    /** A pipe cannot be read again for it. */
    private StreamStart start() throws IOException {
        return new StreamStart(
                isFile(path) || track == null
                        ? parameterSets(path)
                        : track.entries().get(0).parameterSets());
    }

    /** Of the pictures as they are stored. As in players, the container wins, but in colour the stream does. */
    Display display(ParameterSets base, @Nullable TrackTimes times) throws IOException {
        Vui vui = base.sps().vui;
        VisualEntry entry = track == null ? null : track.entries().get(0).visual();
        Vui labels = entry == null ? vui : entry.labels();
        Vui shape = labels.sarWidth > 0 && labels.sarHeight > 0 ? labels : vui;
        Ratio stated = Ratio.ifStated(base.timing().timeScale, base.timing().numUnitsInTick);
        FieldOrder fields = base.sps().profileTierLevel.interlacedSource() ? FieldOrder.OTHER : FieldOrder.PROGRESSIVE;
        return new Display(
                times == null ? stated : times.rate(stated),
                Ratio.ifStated(shape.sarWidth, shape.sarHeight),
                (vui.videoSignalTypePresentFlag ? vui : labels).videoFullRangeFlag,
                Colour.of(vui.colourDescriptionPresentFlag ? vui : labels, vui.chromaSampleLocTypeTopField)
                        .with(start().hdr().or(entry == null ? HdrDescription.NONE : entry.hdr())),
                fields.unless(entry));
    }

    @Override
    public void close() throws IOException {
        file.close();
    }
}

package org.mvd265.internal.workflow.video;

import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.Closeable;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.mvd265.internal.workflow.file.InputException;
import org.mvd265.internal.workflow.file.Outputs;
import org.mvd265.internal.workflow.file.Pipes;
import org.mvd265.internal.workflow.file.Storage;
import org.mvd265.internal.workflow.image.NpyHeader;
import org.mvd265.internal.workflow.image.NumberImage;

/**
 * A file, pipe or set of numbered images, whose kind is told from its first bytes and its name. Making one never
 * blocks, so that all of a job's pipes are being drained before the first is read.
 */
public final class VideoSource implements Closeable {
    /** Says how a source without a header is laid out. */
    public interface RawLayout {
        Layout of(VideoSource source) throws IOException;
    }

    private enum Kind {
        Y4M,
        IMAGE,
        STACK,
        CODED,
        RAW
    }

    private static final Pattern IMAGE = Pattern.compile("(?s)\\x89PNG\r\n.*|\\xFF\\xD8\\xFF[\\xE0\\xE1\\xDB]\\x00.*");
    private static final Pattern IMAGE_NAME = Pattern.compile("(?is).*\\.(png|jpe?g|bmp|tiff?)");
    private static final Pattern CODED =
            Pattern.compile("(?s)(....(ftyp|moov|mdat)|\\x1A\\x45\\xDF\\xA3|RIFF....(AVI|WEBP)|OggS|DKIF|GIF8[79]a).*");
    private static final Pattern CODED_NAME = Pattern.compile("(?is).*\\.(mp4|m4v|mov|mkv|webm|avi|ts|mts|m2ts|mpe?g"
            + "|mxf|flv|wmv|ogv|nut|ivf|obu|3gp|h?26[456]|hevc|avc|bit|gif|webp|heic|avif|npy|exr|dpx|p[bfgp]m)");

    private final Storage storage;
    private final Path path;
    private final Role role;
    private final Consumer<String> notes;
    private final NavigableMap<BigDecimal, Path> images;
    private final InputStream in;
    private final long length;
    private @Nullable VideoReader reader;
    private @Nullable CodedFile coded;
    private int view;

    public VideoSource(Storage storage, Path path, Role role, Pipes pipes, Consumer<String> notes)
            throws InputException {
        this.role = role;
        this.storage = storage;
        this.path = path;
        this.notes = notes;
        try {
            boolean standard = path.equals(Outputs.STANDARD);
            boolean local = storage.isLocal();
            images = local && NumberedFiles.isPattern(path) ? NumberedFiles.list(path, notes) : new TreeMap<>();
            if (!images.isEmpty()) {
                in = InputStream.nullInputStream();
                length = -1;
            } else if (local && !standard && Files.isDirectory(path)) {
                throw new InputException(path, "is a folder; name its frames, as in " + path.resolve("frame%04d.png"));
            } else if (standard || (local && Files.exists(path) && !Files.isRegularFile(path))) {
                Pipes.Opener opener = () -> standard ? System.in : new FileInputStream(path.toFile());
                in = new BufferedInputStream(pipes.add(name(), opener));
                length = -1;
            } else {
                Storage.Status status = storage.status(path);
                if (status == null) {
                    throw new InputException(path, "no such file");
                }
                length = status.size();
                in = new BufferedInputStream(storage.open(path));
            }
        } catch (IOException e) {
            throw named(e);
        }
    }

    public String name() {
        return path.equals(Outputs.STANDARD) ? "standard input" : path.toString();
    }

    public Path path() {
        return path;
    }

    /** A second source of the same files, which says nothing. Not for a pipe. */
    public VideoSource again() throws InputException {
        return new VideoSource(storage, path, role, new Pipes(said -> {}), said -> {});
    }

    /** A source of another of its {@link Stereo.Layered} views, which says nothing. */
    public VideoSource otherView(int number) throws InputException {
        VideoSource other = again();
        other.coded = coded;
        other.view = number;
        return other;
    }

    /** What it says of the views in it. Only files of coded video do. */
    public Stereo stereo() throws InputException {
        try {
            return length > 0 && storage.isLocal() && kind() == Kind.CODED ? coded().stereo : Stereo.SINGLE;
        } catch (IOException e) {
            throw named(e);
        }
    }

    /** The files that are read. */
    public List<Path> files() {
        return images.isEmpty() ? List.of(path) : List.copyOf(images.values());
    }

    /** Whether both are images whose numbers have gaps, but not the same ones. */
    public boolean isNumberedUnlike(VideoSource other) {
        return hasGaps() && other.hasGaps() && !steps().equals(other.steps());
    }

    public boolean isNumbered() {
        return !images.isEmpty();
    }

    private boolean hasGaps() {
        return isNumbered() && NumberedFiles.hasGaps(images.navigableKeySet());
    }

    private List<BigDecimal> steps() {
        return images.keySet().stream()
                .map(number -> number.subtract(images.firstKey()))
                .toList();
    }

    /** Whether it can be read only once. */
    public boolean isPipe() {
        return length < 0 && images.isEmpty();
    }

    /** In bytes, or negative if that is not known. */
    public long length() {
        return length;
    }

    /** The first bytes, or as many as there are. They are read again later. */
    public byte[] peek(int count) throws IOException {
        in.mark(count);
        byte[] bytes = in.readNBytes(count);
        in.reset();
        return bytes;
    }

    /** Starts reading. The reader is closed with this source. */
    public VideoReader open(RawLayout raw, Packing packing, Y4mIndexes indexes) throws InputException {
        try {
            if (role.track() != null
                    && !CODED.matcher(new String(peek(16), StandardCharsets.ISO_8859_1))
                            .matches()
                    && !CODED_NAME.matcher(name()).matches()) {
                throw new InputException(name(), "has no tracks for --depth-track to choose from");
            }
            reader = images.isEmpty() ? openStream(raw, packing, indexes) : new ImageSequence(images, packing, role);
            return reader;
        } catch (IOException e) {
            throw named(e);
        }
    }

    private VideoReader openStream(RawLayout raw, Packing packing, Y4mIndexes indexes) throws IOException {
        if (peek(1).length == 0) {
            throw new InputException(name(), "is empty");
        }
        Kind kind = kind();
        if (kind == Kind.Y4M) {
            Y4mHeader header = Y4mHeader.read(name(), in);
            return new Y4mReader(name(), in, header, length < 0 ? null : indexes.of(storage, path, header));
        }
        if (kind == Kind.RAW) {
            return new RawReader(name(), in, raw.of(this), length);
        }
        if (kind == Kind.STACK) {
            return new StackReader(name(), in, length);
        }
        if (length < 0 || !storage.isLocal()) {
            throw new InputException(name(), "holds coded pictures; pipes and remote files must be raw video or Y4M");
        }
        return kind == Kind.IMAGE
                ? new ImageSequence(new TreeMap<>(Map.of(BigDecimal.ZERO, path)), packing, role)
                : coded().open(view, notes);
    }

    private Kind kind() throws IOException {
        String start = new String(peek(16), StandardCharsets.ISO_8859_1);
        if (start.startsWith(Y4mHeader.MAGIC)) {
            return Kind.Y4M;
        }
        if (name().matches("(?is).*\\.y4m")) {
            throw new InputException(name(), "does not start with a Y4M header");
        }
        if (role.depth()
                && start.startsWith(NpyHeader.MAGIC)
                && NpyHeader.read(name(), new ByteArrayInputStream(peek(NpyHeader.MAX_BYTES)))
                        .isStack()) {
            return Kind.STACK;
        }
        if (IMAGE.matcher(start).matches()
                || IMAGE_NAME.matcher(name()).matches()
                || (role.depth() && NumberImage.isNamed(path))) {
            return Kind.IMAGE;
        }
        return CODED.matcher(start).matches() || CODED_NAME.matcher(name()).matches() ? Kind.CODED : Kind.RAW;
    }

    private CodedFile coded() throws IOException {
        coded = coded == null ? new CodedFile(path, role) : coded;
        return coded;
    }

    /** Makes a failure name this source. */
    public InputException named(IOException failure) {
        return failure instanceof InputException named ? named : new InputException(name(), failure);
    }

    @Override
    public void close() throws IOException {
        try (in) {
            if (reader != null) {
                reader.close();
            }
        }
    }
}

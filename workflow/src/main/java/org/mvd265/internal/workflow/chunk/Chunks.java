package org.mvd265.internal.workflow.chunk;

import java.io.DataInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import java.util.regex.Pattern;
import org.mvd265.api.encode.EncoderListener;
import org.mvd265.api.encode.EncoderSettings;
import org.mvd265.api.encode.EncoderStatistics;
import org.mvd265.internal.workflow.clip.Clip;
import org.mvd265.internal.workflow.clip.ClipFormat;
import org.mvd265.internal.workflow.encode.ClipEncoder;
import org.mvd265.internal.workflow.file.InputException;
import org.mvd265.internal.workflow.file.OutputException;
import org.mvd265.internal.workflow.file.Storage;

/**
 * The chunks of one stream, in a folder beside it. Each is a run of the encoder of its own, starting with parameter
 * sets and IDR pictures, so they can be made in any order and anywhere, and joined.
 */
public final class Chunks {
    private static final Pattern FILE_NAME = Pattern.compile("\\.?chunk-\\d+(\\.\\w+\\.part)?");

    private final ClipEncoder.Opener opener;
    private final Storage storage;
    private final Path folder;
    private final EncoderSettings settings;
    private final int chunkFrames;
    private final HdrInserter hdr;
    private Recipe recipe;

    public Chunks(ClipEncoder.Opener opener, Storage storage, Path stream, EncoderSettings settings, int chunkFrames) {
        if (chunkFrames < 1) {
            throw new IllegalArgumentException("--chunk-frames must be at least 1");
        }
        this.opener = opener;
        this.storage = storage;
        this.folder = stream.resolveSibling(stream.getFileName() + ".chunks");
        // A job that names no length is one chunk, which is joined to nothing.
        int partFrames = chunkFrames == Integer.MAX_VALUE ? 0 : chunkFrames;

        this.chunkFrames = chunkFrames;
        // Of the settings as they were given: the length of a part follows from that of a chunk.
        recipe = new Recipe(settings, chunkFrames);
        this.settings = recipe.settings().toBuilder().partFrames(partFrames).build();
        hdr = new HdrInserter(settings.hdr());
    }

    public Path folder() {
        return folder;
    }

    /** How many chunks a clip of so many frames has. */
    public int count(int frames) {
        return (frames - 1) / chunkFrames + 1;
    }

    /** Whether an earlier run left finished chunks. */
    public boolean exist() throws IOException {
        return !finishedFiles().isEmpty();
    }

    /**
     * Settles how a source of over 8 bits is reduced: as for the chunks that are kept, or else by dithering. Refuses to
     * code in 10 bits what was begun in 8, which would throw those chunks away.
     */
    public void settle(ClipFormat source) throws IOException {
        if (source.bitDepth() == 8) {
            return;
        }
        Recipe wanted = settings.bitDepth() == 8 ? recipe.in8Bits(true) : recipe;
        recipe = firstKept(List.of(wanted, wanted.in8Bits(true), wanted.in8Bits(false)))
                .orElse(wanted);
        if (recipe.settings().bitDepth() != settings.bitDepth()) {
            throw new OutputException(
                    folder,
                    "holds chunks of this job in 8 bits, which cannot be joined with chunks"
                            + " in 10; --bit-depth 8 goes on with them, or delete the folder to start again in 10");
        }
    }

    private Optional<Recipe> firstKept(List<Recipe> candidates) throws IOException {
        for (Path file : finishedFiles().stream().sorted().toList()) {
            try (DataInputStream in = new DataInputStream(storage.open(file))) {
                Optional<Recipe> kept = ChunkFile.readMark(in).flatMap(mark -> candidates.stream()
                        .filter(one -> one.fits(mark))
                        .findFirst());
                if (kept.isPresent()) {
                    return kept;
                }
            }
        }
        return Optional.empty();
    }

    private void prepare(Clip clip) throws IOException {
        settle(clip.format());
        if (settings.bitDepth() == 8 && !recipe.dithered()) {
            clip.roundTo8Bits();
        }
    }

    /** Encodes a clip chunk by chunk, as {@link ClipEncoder#encode} does in one, reusing each that still fits. */
    public EncoderStatistics encodeAll(Clip clip, EncoderListener listener) throws IOException {
        prepare(clip);
        Relay relay = relay(listener, largestNeeds());
        for (int index = 0; ; index++) {
            relay.start(index * chunkFrames);
            try (ClipPart part = new ClipPart(clip, index * chunkFrames, chunkFrames)) {
                if (part.isEmpty()) {
                    return relay.statistics();
                }
                if (!make(index, part, relay)) {
                    replay(index, relay);
                }
            }
        }
    }

    /** Makes sure of one chunk, reading only its own frames of the clip. */
    public void encodeOne(Clip clip, int index, EncoderListener listener) throws IOException {
        prepare(clip);
        try (Clip rest = clip.reopen(index * chunkFrames);
                ClipPart part = new ClipPart(rest, 0, chunkFrames)) {
            Relay relay = relay(listener, DpbNeeds.of(settings));
            relay.start(index * chunkFrames);
            make(index, part, relay);
        }
    }

    /** Hands over the access units of chunks that {@link #encodeOne} has made. */
    public void join(ClipFormat source, int frames, EncoderListener listener) throws IOException {
        settle(source);
        Relay relay = relay(listener, largestNeeds());
        for (int index = 0; index < count(frames); index++) {
            relay.start(index * chunkFrames);
            replay(index, relay);
        }
    }

    /** Removes the chunks, and their folder unless it holds something else. */
    public void delete() throws IOException {
        for (Path file : ownFiles()) {
            storage.delete(file);
        }
        if (storage.list(folder).isEmpty()) {
            storage.delete(folder);
        }
    }

    private Relay relay(EncoderListener listener, DpbNeeds needs) {
        return new Relay(listener, new Splicer(needs, settings.partFrames()), hdr);
    }

    /** Of the kept chunks, and of those still to come. */
    private DpbNeeds largestNeeds() throws IOException {
        DpbNeeds largest = DpbNeeds.of(settings);
        for (Path file : finishedFiles()) {
            largest = needsOf(file).map(largest::max).orElse(largest);
        }
        return largest;
    }

    /** Empty for a chunk that will not be reused. One that cannot be read is reported when its turn comes. */
    private Optional<DpbNeeds> needsOf(Path file) {
        AtomicReference<byte[]> first = new AtomicReference<>();
        try {
            return read(file, unit -> first.compareAndSet(null, unit.bytes()))
                    .map(sound -> first.get())
                    .map(DpbNeeds::of);
        } catch (IOException e) {
            return Optional.empty();
        }
    }

    /** Encodes the part, unless its chunk is there already; returns whether it did. */
    private boolean make(int index, ClipPart part, Relay relay) throws IOException {
        if (storage.status(file(index)) == null) {
            encode(index, part, relay);
            return true;
        }
        Optional<ChunkFile.Origin> kept = read(file(index), unit -> {});
        if (kept.isEmpty()) {
            relay.message("kept chunks that are damaged, or were made with other settings, are encoded again");
            encode(index, part, relay);
            return true;
        }
        if (isMadeOf(kept.get(), part, relay)) {
            return false;
        }
        relay.message("the input has changed, so some kept chunks are encoded again");

        try (ClipPart again = part.reopen(0)) {
            encode(index, again, relay);
        }
        return true;
    }

    private boolean isMadeOf(ChunkFile.Origin kept, ClipPart part, Relay relay) throws IOException {
        boolean same = kept.inputChecksum() == part.finishAs(kept.mark());
        if (same
                && Recipe.ignoresMeasurements(kept.mark())
                && settings.depthTolerance().isPresent()) {
            relay.message("kept chunks of 0.1.0 are reused, whose depth has 8 bits and no measurements;"
                    + " for a bound on every frame, delete " + folder + " and start again");
        }
        return same;
    }

    private void encode(int index, ClipPart part, Relay relay) throws IOException {
        if (chunkFrames == 1 && part.format().layers() > 1) {
            throw new IllegalArgumentException(
                    "--chunk-frames must be at least 2 for several layers, or HTM's decoder aborts on the stream");
        }
        if (index > 0) {
            keepToSizesOfFirst(part);
        }
        storage.write(file(index), out -> {
            ChunkFile chunk = new ChunkFile(out, recipe);
            relay.addEncoded(ClipEncoder.encode(opener, part, settings, relay.recordingTo(chunk)));
            chunk.finish(part.finish());
        });
    }

    /** A chunk of 0.1.0 decodes at the size of its coded pictures, and one stream should have one size. */
    private void keepToSizesOfFirst(ClipPart part) throws IOException {
        Optional<String> mark = markOf(file(0));
        if (mark.filter(Recipe::ignoresCaptures).isPresent()) {
            part.keepPadding();
        }
        if (mark.filter(Recipe::ignoresMeasurements).isPresent()) {
            part.resizeMeasurements();
        }
    }

    private Optional<String> markOf(Path file) throws IOException {
        return storage.status(file) == null
                ? Optional.empty()
                : read(file, unit -> {}).map(ChunkFile.Origin::mark);
    }

    private void replay(int index, Relay relay) throws IOException {
        if (storage.status(file(index)) == null || read(file(index), relay).isEmpty()) {
            throw new InputException(file(index), "is missing or damaged; run the job again to encode it");
        }
        relay.addReused();
    }

    private Optional<ChunkFile.Origin> read(Path file, EncoderListener listener) throws IOException {
        try (InputStream in = storage.open(file)) {
            return ChunkFile.read(in, recipe, listener);
        }
    }

    private Path file(int index) {
        return folder.resolve(String.format(Locale.ROOT, "chunk-%06d", index));
    }

    private List<Path> finishedFiles() throws IOException {
        return ownFiles().stream()
                .filter(file -> !file.toString().endsWith(".part"))
                .toList();
    }

    private List<Path> ownFiles() throws IOException {
        return storage.list(folder).stream()
                .filter(file -> FILE_NAME.matcher(file.getFileName().toString()).matches())
                .toList();
    }
}

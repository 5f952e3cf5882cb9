package org.mvd265.internal.workflow.clip;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mvd265.api.media.Camera;
import org.mvd265.api.media.Frame;
import org.mvd265.internal.workflow.camera.CameraTrack;
import org.mvd265.internal.workflow.depth.DepthSurvey;
import org.mvd265.internal.workflow.file.InputException;
import org.mvd265.internal.workflow.file.Limits;
import org.mvd265.internal.workflow.file.Pipes;
import org.mvd265.internal.workflow.file.ReaderThreads;
import org.mvd265.internal.workflow.video.Display;
import org.mvd265.internal.workflow.video.Extras;
import org.mvd265.internal.workflow.video.Framing;
import org.mvd265.internal.workflow.video.Packing;
import org.mvd265.internal.workflow.video.Raster;
import org.mvd265.internal.workflow.video.Role;
import org.mvd265.internal.workflow.video.VideoReader;
import org.mvd265.internal.workflow.video.VideoSource;

/**
 * A clip read from the user's files and pipes. Opening it checks everything that headers and lengths can show, so that
 * a bad job fails before any work is done.
 */
public final class FileClip implements Clip {
    private final ClipSpec given;
    /** With the views that the files state. */
    private final ClipSpec spec;

    private final Consumer<String> notes;
    private final Pipes pipes;
    private final List<VideoSource> sources;
    private final List<Track> tracks = new ArrayList<>();
    private final CameraTrack cameraTrack;
    private final List<Camera> cameras;

    private final Presentation presentation;
    private final @Nullable DepthSurvey survey;
    private final DepthLenders lenders;
    private final ReaderThreads readers = new ReaderThreads("mvd265-track");
    private ClipFormat format;
    private boolean rounds;
    private @Nullable List<Frame> spare;
    private int position;

    /**
     * Opens every source of a clip.
     *
     * @param notes takes what the user should know, such as a conversion, one line at a time
     * @throws IllegalArgumentException if the specification contradicts itself
     */
    public static Clip open(ClipSpec spec, Consumer<String> notes) throws IOException {
        spec.check();
        Pipes pipes = new Pipes(notes);
        List<VideoSource> sources = new ArrayList<>();
        Role depth = new Role(true, spec.depthTrack);
        try {
            for (ClipSpec.ViewFiles view : spec.views) {
                sources.add(new VideoSource(
                        spec.storage, view.texture(), spec.isDepthAlone() ? depth : Role.TEXTURE, pipes, notes));
                if (view.depth() != null) {
                    sources.add(new VideoSource(spec.storage, view.depth(), depth, pipes, notes));
                }
            }
            return new FileClip(spec, notes, pipes, sources);
        } catch (IOException | RuntimeException e) {
            close(pipes, sources);
            throw e;
        }
    }

    private FileClip(ClipSpec given, Consumer<String> notes, Pipes pipes, List<VideoSource> sources)
            throws IOException {
        this.given = given;
        spec = StatedViews.of(given, sources, notes);
        this.notes = notes;
        this.pipes = pipes;
        this.sources = sources;
        openTracks();
        boolean aligned = spec.rate == null && tracks.size() > 1 && pairTracks();
        Track base = tracks.get(0);
        int frames = countFrames();
        int bitDepth = tracks.stream().anyMatch(Track::hasDeepTexture) ? 10 : 8;
        for (Track track : tracks) {
            track.checkSamples(base.region(), bitDepth, notes);
            track.matchColour(base, notes);
        }
        DepthSetup depth = DepthSetup.of(spec, tracks, frames, notes);
        survey = depth.survey();
        cameraTrack = depth.cameras().track();
        int last = spec.firstFrame + Math.max(frames, 1) - 1;
        cameraTrack.require(spec.firstFrame, last);
        cameras = cameraTrack.at(spec.firstFrame);
        boolean moving = cameraTrack.moves(spec.firstFrame, frames == VideoReader.UNKNOWN ? Integer.MAX_VALUE : last);
        Extras extras = base.reader().extras();
        // What the source says of two eyes does not hold for other views.
        boolean ownEyes = given.views.size() == 1 && spec.viewCount() == 2 && !spec.hasDepth();
        Extras left = extras.with(Framing.NONE)
                .with(ownEyes ? extras.spatial() : extras.spatial().projectionOnly());
        presentation = Presentation.of(base.reader().timeline(), left, spec)
                .with(depth.cameras().geometry())
                .endingEarly(aligned);
        Display display = base.display().unpacked(spec.packing);
        format = new ClipFormat(
                base.region().even(),
                bitDepth,
                spec.viewCount(),
                spec.hasDepth(),
                presentation.times().rate(),
                display,
                frames,
                moving,
                depth.representation());
        lenders = new DepthLenders(spec, cameras, notes);
    }

    private void openTracks() throws InputException {
        RawLayouts raw = new RawLayouts(spec, tracks);
        Iterator<VideoSource> next = sources.iterator();
        int perView = spec.hasDepth() ? 2 : 1;
        for (int i = 0; i < spec.views.size(); i++) {
            int first = i * spec.packing.views() * perView;
            VideoSource source = next.next();
            boolean rightFirst = StatedViews.isRightFirst(source, spec.packing);
            Track texture = spec.isDepthAlone()
                    ? add(source, raw::depth, 1, false)
                    : add(source, raw::texture, first, rightFirst);
            if (spec.views.get(i).depth() != null) {
                add(next.next(), raw::depth, first + 1, rightFirst).frameLike(texture, notes);
            }
        }
        if (!spec.pixelFormats.isEmpty()
                && tracks.stream().noneMatch(track -> track.reader().isRaw())) {
            throw new IllegalArgumentException("--pixel-format is given, but no file is raw video");
        }
    }

    /** Returns whether time codes have cut them. */
    private boolean pairTracks() throws InputException {
        boolean aligned = Takes.align(tracks, notes);
        for (Track track : tracks.subList(1, tracks.size())) {
            track.pairWith(tracks.get(0), notes);
        }
        return aligned;
    }

    private Track add(VideoSource source, VideoSource.RawLayout raw, int layer, boolean rightFirst)
            throws InputException {
        int second = layer + (spec.hasDepth() && spec.packing != Packing.TEXTURE_DEPTH ? 2 : 1);
        Track track = spec.packing == Packing.NONE
                ? new Track(source, raw, spec, layer)
                : new Track(source, raw, spec, rightFirst ? second : layer, rightFirst ? layer : second);
        tracks.add(track);
        Track base = tracks.get(0);
        if (!track.isDepth(0) && !track.region().equals(base.region())) {
            throw new InputException(
                    track.name(),
                    "its pictures are " + track.region() + ", but those of " + base.name() + " are " + base.region());
        }
        checkEnd(track);
        return track;
    }

    /** A damaged end is refused, unless the user asks for frames that lie before it. */
    private void checkEnd(Track track) throws InputException {
        String damage = track.reader().damage();
        if (damage == null) {
            return;
        }
        if (spec.frames == null
                || spec.firstFrame + spec.frames > track.reader().frames()) {
            throw new InputException(track.name(), damage);
        }
        notes.accept(track.name() + ": " + damage);
    }

    private int countFrames() throws InputException {
        Track longest = Collections.max(
                tracks, Comparator.comparingInt(track -> track.reader().frames()));
        int available = longest.reader().frames();
        if (spec.frames == null && available == VideoReader.UNKNOWN) {
            return VideoReader.UNKNOWN;
        }
        int end = spec.frames == null ? Math.max(available, spec.firstFrame + 1) : spec.firstFrame + spec.frames;
        for (Track track : tracks) {
            int frames = track.reader().frames();
            if (frames != VideoReader.UNKNOWN && frames < end) {
                throw missing(track, frames, available >= end ? longest : null);
            }
        }
        checkLimit(longest, end - spec.firstFrame);
        return end - spec.firstFrame;
    }

    private static void checkLimit(Track track, int frames) throws InputException {
        if (frames > Limits.MAX_FRAMES) {
            throw new InputException(track.name(), "is longer than the limit of " + Limits.MAX_FRAMES + " frames");
        }
    }

    private InputException missing(Track track, int frame, @Nullable Track longer) {
        String reason = spec.frames != null
                ? "frames up to " + (spec.firstFrame + spec.frames - 1) + " are asked for"
                : longer != null ? longer.name() + " goes on; --frames encodes a part" : "there is nothing to encode";
        return new InputException(track.name(), "ends before frame " + frame + ", but " + reason);
    }

    @Override
    public ClipFormat format() {
        return format;
    }

    @Override
    public Presentation presentation() {
        return presentation;
    }

    @Override
    public List<Camera> cameras() {
        return cameras;
    }

    @Override
    public @Nullable DepthSurvey depthSurvey() {
        return survey;
    }

    @Override
    public void requireAllDepth() throws InputException {
        for (Track track : spec.dropsDepthFrames ? List.<Track>of() : tracks) {
            track.requireAllDepth(tracks.get(0));
        }
    }

    @Override
    public List<Path> files() {
        // Further views of one file add none.
        Stream<Path> videos = sources.stream()
                .limit(given.views.size() == spec.views.size() ? sources.size() : 1)
                .flatMap(source -> source.files().stream());
        return Stream.concat(videos, spec.cameraFiles.stream()).toList();
    }

    @Override
    public Clip reopen(int frame) throws IOException {
        for (VideoSource source : sources) {
            if (source.isPipe()) {
                throw new InputException(source.name(), "has to be read a second time, which a pipe cannot be");
            }
        }
        ClipSpec rest = given.after(frame);
        rest.depthSurvey = survey;
        Clip again = open(rest, alreadySaid -> {});
        if (rounds) {
            again.roundTo8Bits();
        }
        return again;
    }

    @Override
    public void roundTo8Bits() {
        rounds = true;
        format = format.withBitDepth(8);
    }

    @Override
    public @Nullable InputAu next() throws IOException {
        for (; position < spec.firstFrame; position++) {
            for (Track track : tracks) {
                if (!track.skip()) {
                    throw missing(track, position, null);
                }
            }
        }
        if (spec.frames != null && position == spec.firstFrame + spec.frames) {
            return null;
        }
        List<Raster> rasters = readAll();
        if (rasters.isEmpty()) {
            return null;
        }
        checkLimit(tracks.get(0), position + 1 - spec.firstFrame);
        List<Frame> layers = spare != null
                ? spare
                : IntStream.range(0, format.layers()).mapToObj(format::newFrame).toList();
        spare = null;
        InputAu au = new InputAu(
                layers,
                cameraTrack.at(position),
                format.depth() != null && format.depth().holes(),
                new ConcurrentHashMap<>());
        cutAll(rasters, au);
        lenders.complete(au);
        MadeUpLayers.complete(au.layers(), spec.isDepthAlone());
        position++;
        return au;
    }

    @Override
    public void recycle(InputAu au) {
        spare = au.layers();
    }

    /** A picture of every track, or of none at the end. The tracks are read side by side. */
    private List<Raster> readAll() throws IOException {
        List<ReaderThreads.Read<Optional<Raster>>> reads = new ArrayList<>();
        for (Track track : tracks) {
            // A source that is paired by time may outlast the base view.
            boolean outlasts = track.isPaired() && reads.get(0).result().isEmpty();
            reads.add(readers.start(() -> Optional.ofNullable(outlasts ? null : track.next())));
        }
        List<Raster> rasters = new ArrayList<>();
        Track ended = null;
        Track going = null;
        for (int i = 0; i < tracks.size(); i++) {
            Optional<Raster> raster = reads.get(i).result();
            if (raster.isPresent()) {
                rasters.add(raster.get());
                going = tracks.get(i);
            } else if (ended == null) {
                ended = tracks.get(i);
            }
        }
        if (ended != null && (going != null || spec.frames != null || position == spec.firstFrame)) {
            throw missing(ended, position, going);
        }
        return rasters;
    }

    /** Converts the tracks' pictures side by side. */
    private void cutAll(List<Raster> rasters, InputAu au) throws IOException {
        List<ReaderThreads.Read<InputAu>> cuts = IntStream.range(0, tracks.size())
                .mapToObj(i -> readers.start(() -> {
                    tracks.get(i).cut(rasters.get(i), format, tracks.get(0).region(), au, position);
                    return au;
                }))
                .toList();
        for (ReaderThreads.Read<InputAu> cut : cuts) {
            cut.result();
        }
    }

    @Override
    public void close() throws IOException {
        readers.close();
        close(pipes, sources);
    }

    private static void close(Pipes pipes, List<VideoSource> sources) throws IOException {
        pipes.close();
        for (VideoSource source : sources) {
            source.close();
        }
    }
}

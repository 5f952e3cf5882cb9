package org.mvd265.internal.workflow.clip;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.mvd265.api.media.Camera;
import org.mvd265.internal.core.decode.DecodeOptions;
import org.mvd265.internal.workflow.file.InputException;
import org.mvd265.internal.workflow.mp4.Margins;
import org.mvd265.internal.workflow.mp4.Orientation;
import org.mvd265.internal.workflow.video.Extras;
import org.mvd265.internal.workflow.video.Framing;

/** The frames of a stream that a specification selects, at the rate that it states, and as they are shown. */
public final class Excerpt implements Clip {
    private final StreamClip stream;
    private final ClipSpec part;
    private final boolean salvages;
    private final Framing framing;
    private final Presentation presentation;
    private @Nullable InputException damage;
    private long read;

    private Excerpt(StreamClip stream, ClipSpec part, boolean salvages) {
        this.stream = stream;
        this.part = part;
        this.salvages = salvages;
        Extras extras = stream.source.extras();
        Framing asked = extras.framing();
        // Depth shifts samples between views along the stored rows, so such views can be turned only once they are
        // rendered.
        boolean turnsLater = stream.format().hasDepth() && stream.format().views() > 1;
        framing = turnsLater ? new Framing(asked.margins(), Orientation.UPRIGHT) : asked;
        Framing left = turnsLater ? new Framing(Margins.NONE, asked.orientation()) : Framing.NONE;
        presentation = Presentation.of(stream.source.timeline(), extras.with(left), part);
    }

    /** One that fails at damage, at once where a container's index shows it. */
    static Excerpt whole(Path path, ClipSpec part) throws IOException {
        StreamClip stream = StreamClip.open(path, DecodeOptions.defaults());
        try {
            stream.source.requireWhole(part.frames == null ? null : part.firstFrame + part.frames);
        } catch (InputException e) {
            stream.close();
            throw e;
        }
        return new Excerpt(stream, part, false);
    }

    /** One that ends at damage after its first frame, so that what came before can be kept. */
    public static Excerpt untilDamage(Path path, ClipSpec part, DecodeOptions options) throws IOException {
        if (part.firstFrame < 0 || (part.frames != null && part.frames < 1)) {
            throw new IllegalArgumentException("--skip must be at least 0, and --frames at least 1");
        }
        return new Excerpt(StreamClip.open(path, options), part, true);
    }

    /** What has ended it early, if anything. */
    public @Nullable InputException damage() {
        return damage;
    }

    @Override
    public ClipFormat format() {
        ClipFormat whole = stream.format();
        return new ClipFormat(
                framing.shown(whole.size()),
                whole.bitDepth(),
                whole.views(),
                whole.hasDepth(),
                presentation.times().rate(),
                part.colour.applyTo(framing.shown(whole.display())),
                Objects.requireNonNullElse(part.frames, whole.frames()),
                whole.movingCameras(),
                whole.depth());
    }

    @Override
    public Presentation presentation() {
        return presentation;
    }

    @Override
    public List<Camera> cameras() {
        return stream.cameras();
    }

    @Override
    public List<Path> files() {
        return stream.files();
    }

    @Override
    public Clip reopen(int frame) throws IOException {
        return salvages ? Clip.super.reopen(frame) : whole(files().get(0), part.after(frame));
    }

    @Override
    public @Nullable InputAu next() throws IOException {
        long needed = (long) part.firstFrame + Objects.requireNonNullElse(part.frames, 1);
        while (damage == null && (part.frames == null || read < needed)) {
            InputAu au;
            try {
                au = stream.next();
            } catch (InputException e) {
                if (!salvages || read <= part.firstFrame) {
                    throw e;
                }
                damage = e;
                return null;
            }
            if (au == null && read < needed) {
                throw new InputException(files().get(0), "has " + read + " frames, but " + needed + " are needed");
            }
            if (au == null || read++ >= part.firstFrame) {
                return au == null ? null : shown(au);
            }
        }
        return null;
    }

    private InputAu shown(InputAu stored) {
        return new InputAu(
                stored.layers().stream().map(framing::shown).toList(),
                stored.cameras(),
                stored.holes(),
                stored.sourceDepth());
    }

    @Override
    public void close() throws IOException {
        stream.close();
    }
}

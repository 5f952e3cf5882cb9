package org.mvd265.internal.workflow.render;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.mvd265.api.media.Camera;
import org.mvd265.internal.host.lookahead.Instant;
import org.mvd265.internal.workflow.clip.Clip;
import org.mvd265.internal.workflow.clip.ClipFormat;
import org.mvd265.internal.workflow.clip.ClipSpec;
import org.mvd265.internal.workflow.file.InputException;

/** The frames of a stream that a specification selects, at the rate that it states. */
public final class Excerpt implements Clip {
    private final StreamClip stream;
    private final ClipSpec part;
    private long read;

    /** The specification must have passed {@link #check}. */
    public Excerpt(StreamClip stream, ClipSpec part) {
        this.stream = stream;
        this.part = part;
    }

    public static void check(ClipSpec part) {
        if (part.firstFrame < 0 || (part.frames != null && part.frames < 1)) {
            throw new IllegalArgumentException("--skip must be at least 0, and --frames at least 1");
        }
    }

    @Override
    public ClipFormat format() {
        ClipFormat whole = stream.format();
        return new ClipFormat(
                whole.size(),
                whole.views(),
                whole.hasDepth(),
                Objects.requireNonNullElse(part.rate, whole.rate()),
                whole.display(),
                Objects.requireNonNullElse(part.frames, whole.frames()),
                whole.movingCameras());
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
    public @Nullable Instant next() throws IOException {
        long needed = (long) part.firstFrame + Objects.requireNonNullElse(part.frames, 1);
        while (part.frames == null || read < needed) {
            Instant instant = stream.next();
            if (instant == null && read < needed) {
                throw new InputException(files().get(0), "has " + read + " frames, but " + needed + " are needed");
            }
            if (instant == null || read++ >= part.firstFrame) {
                return instant;
            }
        }
        return null;
    }

    @Override
    public void close() throws IOException {
        stream.close();
    }
}

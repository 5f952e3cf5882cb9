package org.mvd265.internal.workflow.encode;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.mvd265.api.media.Camera;
import org.mvd265.internal.host.lookahead.Instant;
import org.mvd265.internal.workflow.clip.Clip;
import org.mvd265.internal.workflow.clip.ClipFormat;
import org.mvd265.internal.workflow.depth.DepthErrors;

/** A clip that shows its source's depth to a meter as it is read. It does not own the other clip. */
public final class MeasuredClip implements Clip {
    private final Clip clip;
    private final DepthErrors errors;
    private int frame;

    public MeasuredClip(Clip clip, DepthErrors errors) {
        this.clip = clip;
        this.errors = errors;
    }

    @Override
    public @Nullable Instant next() throws IOException {
        Instant instant = clip.next();
        if (instant != null) {
            instant.sourceDepth()
                    .forEach((view, map) ->
                            errors.expect(view, frame, map, instant.cameras().get(view)));
            frame++;
        }
        return instant;
    }

    @Override
    public ClipFormat format() {
        return clip.format();
    }

    @Override
    public List<Camera> cameras() {
        return clip.cameras();
    }

    @Override
    public List<Path> files() {
        return clip.files();
    }

    @Override
    public Clip reopen(int first) throws IOException {
        return clip.reopen(first);
    }

    @Override
    public void recycle(Instant instant) {
        clip.recycle(instant);
    }

    @Override
    public void close() {}
}

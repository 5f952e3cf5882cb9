package org.mvd265.internal.workflow.encode;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.mvd265.api.media.Camera;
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
    public @Nullable InputAu next() throws IOException {
        InputAu au = clip.next();
        if (au != null) {
            au.sourceDepth()
                    .forEach((view, map) ->
                            errors.expect(view, frame, map, au.cameras().get(view)));
            frame++;
        }
        return au;
    }

    @Override
    public ClipFormat format() {
        return clip.format();
    }

    @Override
    public void requireAllDepth() throws IOException {
        clip.requireAllDepth();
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
    public void recycle(InputAu au) {
        clip.recycle(au);
    }

    @Override
    public void close() {}
}

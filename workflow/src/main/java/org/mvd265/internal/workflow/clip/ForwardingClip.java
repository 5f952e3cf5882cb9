package org.mvd265.internal.workflow.clip;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.mvd265.api.media.Camera;

/** A clip that gives all that another does, for those that change a part of it. */
public abstract class ForwardingClip implements Clip {
    protected final Clip source;

    protected ForwardingClip(Clip source) {
        this.source = source;
    }

    @Override
    public ClipFormat format() {
        return source.format();
    }

    @Override
    public List<Camera> cameras() {
        return source.cameras();
    }

    @Override
    public Presentation presentation() {
        return source.presentation();
    }

    @Override
    public void requireAllDepth() throws IOException {
        source.requireAllDepth();
    }

    @Override
    public List<Path> files() {
        return source.files();
    }

    @Override
    public void recycle(InputAu au) {
        source.recycle(au);
    }

    /** It does not own the other clip. */
    @Override
    public void close() {}
}

package org.mvd265.internal.workflow.clip;

import java.io.IOException;
import org.jspecify.annotations.Nullable;
import org.mvd265.internal.workflow.video.Raster;
import org.mvd265.internal.workflow.video.Timeline;
import org.mvd265.internal.workflow.video.VideoReader;

/** A stretch of a source's frames, whose count may be {@link #UNKNOWN} for all the rest. */
final class TrimmedReader extends ForwardingReader {
    private final int first;
    private final int count;
    /** Negative before the stretch. */
    private int position;

    TrimmedReader(VideoReader source, int first, int count) {
        super(source);
        this.count = count;
        this.first = first;
        position = -first;
    }

    @Override
    public int frames() {
        return count;
    }

    @Override
    public @Nullable Timeline timeline() {
        Timeline whole = source.timeline();
        return whole == null ? null : whole.part(first, count == UNKNOWN ? null : count);
    }

    @Override
    public @Nullable Raster next() throws IOException {
        return advance() ? source.next() : null;
    }

    @Override
    public boolean skip() throws IOException {
        return advance() && source.skip();
    }

    private boolean advance() throws IOException {
        for (; position < 0; position++) {
            if (!source.skip()) {
                return false;
            }
        }
        return count == UNKNOWN || position++ < count;
    }
}

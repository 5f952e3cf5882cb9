package org.mvd265.internal.workflow.clip;

import java.io.IOException;
import org.jspecify.annotations.Nullable;
import org.mvd265.internal.workflow.video.Display;
import org.mvd265.internal.workflow.video.Extras;
import org.mvd265.internal.workflow.video.Layout;
import org.mvd265.internal.workflow.video.RangeTag;
import org.mvd265.internal.workflow.video.Raster;
import org.mvd265.internal.workflow.video.Timeline;
import org.mvd265.internal.workflow.video.VideoReader;

/** A reader that gives all that another does, for those that change a part of it. */
abstract class ForwardingReader implements VideoReader {
    final VideoReader source;

    ForwardingReader(VideoReader source) {
        this.source = source;
    }

    @Override
    public Layout layout() {
        return source.layout();
    }

    @Override
    public Display display() {
        return source.display();
    }

    @Override
    public int frames() {
        return source.frames();
    }

    @Override
    public @Nullable Timeline timeline() {
        return source.timeline();
    }

    @Override
    public Extras extras() {
        return source.extras();
    }

    @Override
    public @Nullable String damage() {
        return source.damage();
    }

    @Override
    public @Nullable Raster next() throws IOException {
        return source.next();
    }

    @Override
    public boolean isImages() {
        return source.isImages();
    }

    @Override
    public boolean isRaw() {
        return source.isRaw();
    }

    @Override
    public RangeTag rangeTag() {
        return source.rangeTag();
    }

    @Override
    public boolean skip() throws IOException {
        return source.skip();
    }

    @Override
    public void close() throws IOException {
        source.close();
    }
}

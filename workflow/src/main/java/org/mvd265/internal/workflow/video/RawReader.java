package org.mvd265.internal.workflow.video;

import java.io.IOException;
import java.io.InputStream;
import org.jspecify.annotations.Nullable;
import org.mvd265.internal.workflow.file.InputException;
import org.mvd265.internal.workflow.file.Limits;

/** Pictures of a known layout, one after the other. */
class RawReader implements VideoReader {
    final String name;
    final InputStream in;
    private final Layout layout;
    private final long length;
    private @Nullable Raster raster;
    private int position;

    /** Frames that were skipped, and that the next read seeks past at once. */
    private int skipped;

    /** The length is in bytes, and negative for a pipe. */
    RawReader(String name, InputStream in, Layout layout, long length) {
        this.name = name;
        this.in = in;
        this.layout = layout;
        this.length = length;
    }

    @Override
    public Layout layout() {
        return layout;
    }

    @Override
    public Display display() {
        return Display.UNSTATED;
    }

    @Override
    public boolean isRaw() {
        return true;
    }

    @Override
    public int frames() {
        return length < 0 ? UNKNOWN : (int) Math.min(length / layout.bytes(), Limits.MAX_FRAMES + 1);
    }

    @Override
    public @Nullable String damage() {
        long rest = length < 0 ? 0 : length % layout.bytes();
        return rest == 0 ? null : cutShort(frames(), rest);
    }

    @Override
    public @Nullable Raster next() throws IOException {
        if (skipped > 0) {
            in.skipNBytes(offsetOf(position) - offsetOf(position - skipped));
            skipped = 0;
        }
        if (!startFrame(position)) {
            return null;
        }
        if (raster == null) {
            raster = new Raster(layout);
        }
        int count = in.readNBytes(raster.data(), 0, layout.bytes());
        if (count < layout.bytes()) {
            throw new InputException(name, cutShort(position, count));
        }
        position++;
        return raster;
    }

    @Override
    public boolean skip() throws IOException {
        if (position >= frames()) {
            return next() != null;
        }
        position++;
        skipped++;
        return true;
    }

    /** Where a frame starts in a file. */
    long offsetOf(int frame) {
        return (long) frame * layout.bytes();
    }

    /** Reads up to a frame's samples; false at the end. */
    boolean startFrame(int frame) throws IOException {
        in.mark(1);
        boolean more = in.read() >= 0;
        in.reset();
        return more;
    }

    String cutShort(int frame, long bytes) {
        return incomplete(frame, bytes, layout) + "; the file is cut short, or --size " + layout.size() + " is wrong";
    }

    static String incomplete(int frame, long bytes, Layout layout) {
        return "frame " + frame + " has only " + bytes + " of its " + layout.bytes() + " bytes";
    }

    @Override
    public void close() throws IOException {
        in.close();
    }
}

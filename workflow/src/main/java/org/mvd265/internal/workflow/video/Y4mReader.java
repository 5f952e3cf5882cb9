package org.mvd265.internal.workflow.video;

import java.io.IOException;
import java.io.InputStream;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.mvd265.internal.workflow.file.InputException;

/** A YUV4MPEG2 stream, after its header. */
class Y4mReader extends RawReader {
    private final Y4mHeader header;
    private final @Nullable Y4mIndex index;

    /** For a pipe. */
    Y4mReader(String name, InputStream in, Y4mHeader header) {
        this(name, in, header, null);
    }

    Y4mReader(String name, InputStream in, Y4mHeader header, @Nullable Y4mIndex index) {
        super(name, in, header.layout(), -1);
        this.header = header;
        this.index = index;
    }

    @Override
    public Display display() {
        return header.display();
    }

    @Override
    public boolean isRaw() {
        return false;
    }

    @Override
    public int frames() {
        return index == null ? UNKNOWN : index.frames();
    }

    @Override
    public @Nullable String damage() {
        return index == null ? null : index.damage();
    }

    @Override
    long offsetOf(int frame) {
        return Objects.requireNonNull(index).offsetOf(frame);
    }

    @Override
    boolean startFrame(int frame) throws IOException {
        String line = Y4mHeader.readLine(in);
        if (!line.isEmpty() && !isFrameHeader(line)) {
            throw new InputException(name, unmarked(frame));
        }
        return !line.isEmpty();
    }

    @Override
    String cutShort(int frame, long bytes) {
        return cutShort(frame, bytes, layout());
    }

    static String cutShort(int frame, long bytes, Layout layout) {
        return incomplete(frame, bytes, layout) + "; the file is cut short";
    }

    static boolean isFrameHeader(String line) {
        return line.startsWith("FRAME") && line.endsWith("\n");
    }

    static String unmarked(int frame) {
        return "frame " + frame + " does not start with a FRAME line; the file is damaged";
    }
}

package org.mvd265.internal.workflow.video;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import org.jspecify.annotations.Nullable;
import org.mvd265.internal.workflow.file.InputException;

/** A YUV4MPEG2 stream, after its header. */
class Y4mReader extends RawReader {
    private final Y4mHeader header;
    private int frames = UNKNOWN;
    private @Nullable String damage;

    Y4mReader(String name, InputStream in, Y4mHeader header) {
        super(name, in, header.layout(), -1);
        this.header = header;
    }

    /** Steps through a second stream of the same file, since frames' own headers may be of any length. */
    final void countFrames(InputStream again, long length) throws IOException {
        long left = length - header.bytes();
        try (InputStream scan = new BufferedInputStream(again, 64)) {
            scan.skipNBytes(header.bytes());
            for (frames = 0; left > 0; frames++) {
                String line = Y4mHeader.readLine(scan);
                left -= line.length();
                if (!isFrameHeader(line) || left < layout().bytes()) {
                    damage = isFrameHeader(line) ? cutShort(frames, left) : unmarked(frames);
                    return;
                }
                scan.skipNBytes(layout().bytes());
                left -= layout().bytes();
            }
        }
    }

    @Override
    public Display display() {
        return header.display();
    }

    @Override
    public int frames() {
        return frames;
    }

    @Override
    public @Nullable String damage() {
        return damage;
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
        return incomplete(frame, bytes) + "; the file is cut short";
    }

    private static boolean isFrameHeader(String line) {
        return line.startsWith("FRAME") && line.endsWith("\n");
    }

    private static String unmarked(int frame) {
        return "frame " + frame + " does not start with a FRAME line; the file is damaged";
    }
}

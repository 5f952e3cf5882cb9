package org.mvd265.internal.workflow.video;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.Serializable;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Where the frames of a Y4M file start. Only a look at each can tell, since their FRAME lines may be of any length.
 *
 * @param frames the number of whole frames
 * @param damage what is wrong after them, if anything
 * @param runs by their first frames
 */
record Y4mIndex(int frames, @Nullable String damage, TreeMap<Integer, Run> runs) implements Serializable {
    /** Frames of one length, from an offset on. Most files are a single run. */
    record Run(long offset, long frameBytes) implements Serializable {}

    /** Steps through a file of a known length, from its start. */
    static Y4mIndex scan(InputStream file, Y4mHeader header, long length) throws IOException {
        InputStream in = new BufferedInputStream(file, 64);
        in.skipNBytes(header.bytes());
        int samples = header.layout().bytes();
        TreeMap<Integer, Run> runs = new TreeMap<>();
        long frameBytes = 0;
        int frame = 0;
        for (long offset = header.bytes(); offset < length; offset += frameBytes, frame++) {
            String line = Y4mHeader.readLine(in);
            long left = length - offset - line.length();
            if (!Y4mReader.isFrameHeader(line)) {
                return new Y4mIndex(frame, Y4mReader.unmarked(frame), runs);
            }
            if (left < samples) {
                return new Y4mIndex(frame, Y4mReader.cutShort(frame, left, header.layout()), runs);
            }
            if (frameBytes != (long) line.length() + samples) {
                frameBytes = (long) line.length() + samples;
                runs.put(frame, new Run(offset, frameBytes));
            }
            in.skipNBytes(samples);
        }
        return new Y4mIndex(frame, null, runs);
    }

    /** The offset of a frame's FRAME line; for {@link #frames}, of the end of the last whole frame. */
    long offsetOf(int frame) {
        Map.Entry<Integer, Run> run = runs.floorEntry(frame);
        return run.getValue().offset + (frame - run.getKey()) * run.getValue().frameBytes;
    }
}

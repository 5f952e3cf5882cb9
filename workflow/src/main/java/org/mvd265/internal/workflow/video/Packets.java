package org.mvd265.internal.workflow.video;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;
import org.mvd265.internal.workflow.file.Limits;

/** The time stamps of a video's packets, from the list that FFmpeg's {@code framecrc} format gives without decoding. */
final class Packets {
    private static final Pattern TIME_BASE = Pattern.compile("#tb 0: ([1-9]\\d*)/([1-9]\\d*)");
    private static final Pattern PACKET =
            Pattern.compile("0, *-?\\d+, *(-?\\d+), *(-?\\d+), *\\d+, 0x\\w+(?:, F=0x(\\w+))?.*");
    private static final long NO_TIME = Long.MIN_VALUE;
    private static final int KEY = 1;
    private static final int DISCARDED = 4;

    private final LongStream.Builder starts = LongStream.builder();
    private double timescale = 1;
    private long latest = NO_TIME;
    private long lastDuration;
    private boolean allStamped = true;
    private int count;
    private int firstKey = -1;

    void read(InputStream list) throws IOException {
        BufferedReader lines = new BufferedReader(new InputStreamReader(list, StandardCharsets.US_ASCII));
        for (String line = lines.readLine(); line != null; line = lines.readLine()) {
            Matcher base = TIME_BASE.matcher(line);
            Matcher packet = PACKET.matcher(line);
            if (base.matches()) {
                timescale = Double.parseDouble(base.group(2)) / Double.parseDouble(base.group(1));
            } else if (packet.matches() && count < Limits.MAX_FRAMES) {
                int flags = packet.group(3) == null ? KEY : Integer.parseInt(packet.group(3), 16);
                add(Long.parseLong(packet.group(1)), Long.parseLong(packet.group(2)), flags);
            }
        }
    }

    private void add(long start, long duration, int flags) {
        firstKey = firstKey < 0 && (flags & KEY) != 0 ? count : firstKey;
        count++;
        allStamped &= start != NO_TIME;
        if ((flags & DISCARDED) == 0) {
            starts.add(start);
            lastDuration = start > latest ? duration : lastDuration;
            latest = Math.max(latest, start);
        }
    }

    /** Whether the first packets need earlier ones, as where a broadcast was recorded. */
    boolean startWithinGroup() {
        return firstKey > 0;
    }

    /** How many there are up to the first whole picture, with it. */
    int throughFirstKey() {
        return Math.max(0, firstKey) + 1;
    }

    /** Those from a time on, in seconds; null if they are not known. To be called once. */
    Timeline.@Nullable Stamps from(double first) {
        long[] shown = starts.build()
                .filter(start -> start >= Math.round(first * timescale))
                .sorted()
                .toArray();
        return allStamped && shown.length > 0 ? new Timeline.Stamps(shown, lastDuration, timescale) : null;
    }
}

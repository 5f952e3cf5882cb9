package org.mvd265.internal.workflow.chunk;

import java.io.IOException;
import java.time.Duration;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mvd265.api.encode.AccessUnit;
import org.mvd265.api.encode.EncoderListener;
import org.mvd265.api.encode.EncoderStatistics;
import org.mvd265.api.media.Frame;

/** Makes the runs of several chunks look like one: frames count on, messages come once, and statistics add up. */
final class Relay implements EncoderListener {
    private record Statistics(Map<String, Duration> stageTimes, Duration analysisWait, List<String> notes)
            implements EncoderStatistics {}

    private static final int START_CODE_BYTES = 4;

    private final EncoderListener listener;
    private final Set<String> said = Collections.synchronizedSet(new HashSet<>());
    private final Map<String, Duration> stageTimes = new LinkedHashMap<>();
    private Duration analysisWait = Duration.ZERO;
    private List<String> lastNotes = List.of();
    private byte @Nullable [] vps;
    private int firstFrame;
    private int encoded;
    private int reused;

    Relay(EncoderListener listener) {
        this.listener = listener;
    }

    /** Turns to the chunk that starts at a frame. */
    void start(int frame) {
        firstFrame = frame;
    }

    /** This listener, with the access units also going into a chunk's file. */
    EncoderListener recordingTo(ChunkFile chunk) {
        return new EncoderListener() {
            @Override
            public void accessUnit(AccessUnit unit) throws IOException {
                chunk.add(unit);
                Relay.this.accessUnit(unit);
            }

            @Override
            public void reconstruction(int layer, int frame, Frame picture) throws IOException {
                listener.reconstruction(layer, firstFrame + frame, picture);
            }

            @Override
            public void message(String line) {
                Relay.this.message(line);
            }
        };
    }

    void addEncoded(EncoderStatistics chunk) {
        encoded++;
        chunk.stageTimes().forEach((stage, time) -> stageTimes.merge(stage, time, Duration::plus));
        analysisWait = analysisWait.plus(chunk.analysisWait());
        lastNotes = chunk.notes();
    }

    void addReused() {
        reused++;
    }

    EncoderStatistics statistics() {
        Stream<String> notes = lastNotes.stream().map(note -> "last chunk: " + note);
        String chunks = "chunks: " + encoded + " encoded, " + reused + " reused";
        return new Statistics(
                stageTimes,
                analysisWait,
                Stream.concat(notes, Stream.of(chunks)).toList());
    }

    @Override
    public void accessUnit(AccessUnit unit) throws IOException {
        byte[] bytes = unit.frame() == 0 ? splice(unit.bytes()) : unit.bytes();
        listener.accessUnit(
                new AccessUnit(firstFrame + unit.frame(), bytes, unit.pictures(), firstFrame + unit.decodingTime()));
    }

    /** Fits a chunk's first access unit to the stream before it: HTM's decoder crashes at a VPS that is sent again. */
    private byte[] splice(byte[] bytes) {
        // The VPS is the first NAL unit.
        int end = START_CODE_BYTES;
        while (bytes[end] != 0 || bytes[end + 1] != 0 || (bytes[end + 2] & 0xFE) != 0) {
            end++;
        }
        byte[] earlier = vps;
        vps = Arrays.copyOf(bytes, end);
        return Arrays.equals(vps, earlier) ? Arrays.copyOfRange(bytes, end, bytes.length) : bytes;
    }

    @Override
    public void message(String line) {
        if (said.add(line)) {
            listener.message(line);
        }
    }
}

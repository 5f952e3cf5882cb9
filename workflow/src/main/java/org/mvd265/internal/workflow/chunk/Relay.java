package org.mvd265.internal.workflow.chunk;

import java.io.IOException;
import java.time.Duration;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.mvd265.api.encode.AccessUnit;
import org.mvd265.api.encode.EncoderListener;
import org.mvd265.api.encode.EncoderStatistics;
import org.mvd265.api.media.Frame;

/** Makes the runs of several chunks look like one: frames count on, messages come once, and statistics add up. */
final class Relay implements EncoderListener {
    private final EncoderListener listener;
    private final Set<String> said = Collections.synchronizedSet(new HashSet<>());
    private final Map<String, Duration> stageTimes = new LinkedHashMap<>();
    private final Splicer splicer;
    private final HdrInserter hdr;
    private Duration analysisWait = Duration.ZERO;
    private List<String> lastNotes = List.of();
    private int firstFrame;
    private int encoded;
    private int reused;

    Relay(EncoderListener listener, Splicer splicer, HdrInserter hdr) {
        this.hdr = hdr;
        this.listener = listener;
        this.splicer = splicer;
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
        return new EncoderStatistics(
                stageTimes,
                analysisWait,
                Stream.concat(notes, Stream.of(chunks)).toList(),
                List.of());
    }

    @Override
    public void accessUnit(AccessUnit unit) throws IOException {
        byte[] bytes = splicer.splice(unit);
        listener.accessUnit(hdr.complete(
                new AccessUnit(firstFrame + unit.frame(), bytes, unit.pictures(), firstFrame + unit.decodingTime())));
    }

    @Override
    public void message(String line) {
        if (said.add(line)) {
            listener.message(line);
        }
    }
}

package org.mvd265.internal.workflow.video;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.mvd265.internal.core.decode.DecodeOptions;
import org.mvd265.internal.core.decode.OutputUnit;
import org.mvd265.internal.core.decode.StreamDecoder;
import org.mvd265.internal.core.header.Sps;
import org.mvd265.internal.workflow.file.InputException;

/** The access units of a {@link CodedStream} that a player would show, from our own decoder. */
public final class DecodedStream implements Closeable {
    private final CodedStream stream;
    private final StreamDecoder decoder;
    private final @Nullable TrackTimes times;
    private final OutputUnit first;
    private final Display display;
    private final Extras extras;
    private int decoded;
    private boolean started;

    private DecodedStream(CodedStream stream, StreamDecoder decoder) throws IOException {
        this.stream = stream;
        this.decoder = decoder;
        stream.requireOrdinaryColours();
        times = stream.times();
        if (times != null && !times.isInOrder()) {
            throw new InputException(
                    stream.name(),
                    "its edit list repeats or reorders frames; 'mvd265 extract' gives them all as they were recorded");
        }

        OutputUnit unit = decode();
        if (unit == null) {
            throw new InputException(stream.name(), "holds no pictures");
        }
        first = unit;
        display = stream.display(first.baseSets(), times);
        extras = fitted(stream.extras(), first.baseSets().sps());
    }

    private static Extras fitted(Extras stated, Sps sps) {
        return stated.with(stated.framing().fitted(new Size(sps.croppedWidth(), sps.croppedHeight())));
    }

    /** Opens a file, or standard input for {@code -}, and decodes its first access unit. */
    public static DecodedStream open(Path path, DecodeOptions options) throws IOException {
        CodedStream stream = CodedStream.open(path);
        StreamDecoder decoder = new StreamDecoder(stream.bytes(), options);
        try {
            return new DecodedStream(stream, decoder);
        } catch (IOException | RuntimeException e) {
            decoder.close();
            stream.close();
            throw e;
        }
    }

    /** What {@link #next} returns first. */
    public OutputUnit first() {
        return first;
    }

    public Display display() {
        return display;
    }

    public Extras extras() {
        return extras;
    }

    /** Null if neither stream nor container has times. */
    public @Nullable Timeline timeline() {
        Ratio rate = display.rate();
        return times != null
                ? times.timeline(rate)
                : rate == null ? null : Timeline.steady(rate, VideoReader.UNKNOWN, 0);
    }

    /** Refuses a file whose index shows damage within its first frames; within any, if the count is null. */
    public void requireWhole(@Nullable Integer frames) throws InputException {
        InputException damage = times == null ? null : times.damage();
        Timeline whole = timeline();
        if (damage != null && (frames == null || whole == null || frames > whole.frames())) {
            throw damage;
        }
    }

    /** Null at the end. Its pictures are valid until the next call. */
    public @Nullable OutputUnit next() throws InputException {
        OutputUnit unit = started ? decode() : first;
        started = true;
        return unit;
    }

    private @Nullable OutputUnit decode() throws InputException {
        while (times == null || !times.endsBefore(decoded)) {
            OutputUnit unit;
            try {
                unit = decoder.next();
            } catch (IOException e) {
                throw stream.explain(e);
            }
            if (unit == null) {
                stream.checkWhole();
                return null;
            }
            if (times == null || !times.isHidden(decoded++)) {
                return unit;
            }
        }
        return null;
    }

    @Override
    public void close() throws IOException {
        decoder.close();
        stream.close();
    }
}

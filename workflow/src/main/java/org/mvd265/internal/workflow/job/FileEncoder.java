package org.mvd265.internal.workflow.job;

import java.io.Closeable;
import java.io.IOException;
import org.jspecify.annotations.Nullable;
import org.mvd265.api.encode.AccessUnit;
import org.mvd265.api.encode.EncoderListener;
import org.mvd265.api.encode.EncoderSettings;
import org.mvd265.api.encode.EncoderStatistics;
import org.mvd265.api.media.Frame;
import org.mvd265.internal.workflow.chunk.Chunks;
import org.mvd265.internal.workflow.clip.Clip;
import org.mvd265.internal.workflow.clip.ClipFormat;
import org.mvd265.internal.workflow.encode.ClipEncoder;
import org.mvd265.internal.workflow.encode.Totals;
import org.mvd265.internal.workflow.mux.StreamWriter;

/** Encodes a clip into one file, which it completes, and sums up. The caller then gives the file its name. */
public final class FileEncoder implements Closeable {
    private final StreamWriter writer;
    private final Totals totals;

    /** It closes the writer. */
    public FileEncoder(ClipFormat format, StreamWriter writer) {
        this.writer = writer;
        totals = new Totals(format);
    }

    /** Codes the clip in one piece, or else by way of chunks, which have their own opener and settings. */
    public EncoderStatistics encode(
            ClipEncoder.Opener opener,
            Clip clip,
            EncoderSettings settings,
            @Nullable Chunks chunks,
            EncoderListener observer)
            throws IOException {
        Tee tee = new Tee(writer, totals, observer);
        EncoderStatistics statistics =
                chunks == null ? ClipEncoder.encode(opener, clip, settings, tee) : chunks.encodeAll(clip, tee);
        totals.addBytes(writer.finish());
        return statistics;
    }

    /** Makes the file of chunks that were all encoded elsewhere. */
    public void join(Chunks chunks, ClipFormat format, int frames) throws IOException {
        chunks.join(format, frames, new Tee(writer, totals, unit -> {}));
        totals.addBytes(writer.finish());
    }

    public Totals totals() {
        return totals;
    }

    @Override
    public void close() throws IOException {
        writer.close();
    }

    private record Tee(StreamWriter writer, Totals totals, EncoderListener observer) implements EncoderListener {
        @Override
        public void accessUnit(AccessUnit unit) throws IOException {
            writer.write(unit);
            totals.add(unit);
            observer.accessUnit(unit);
        }

        @Override
        public void reconstruction(int layer, int frame, Frame picture) throws IOException {
            observer.reconstruction(layer, frame, picture);
        }

        @Override
        public void message(String line) {
            observer.message(line);
        }
    }
}

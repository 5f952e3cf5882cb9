package org.mvd265.internal.workflow.mp4;

import java.io.DataOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Writes tracks as one file with its index at the front. It goes through their samples twice, first for the index and
 * then for the bytes, so its output need not be seekable and its memory does not grow with the length.
 */
public final class MovieWriter {
    /** The tracks take turns this often, so that a player reads nearly straight through. */
    private static final double TURN_SECONDS = 0.5;

    private static final int LONG_HEADER = 16;
    private static final long MAX_32_BITS = 0xffff_ffffL;

    private final List<MovieTrack> tracks;
    private final HeaderBoxes headers;
    private final List<TrackIndex> indexes = new ArrayList<>();
    private long dataBytes;

    private interface Visitor {
        void visit(int track, Sample sample, boolean startsChunk) throws IOException;
    }

    private MovieWriter(List<MovieTrack> tracks, boolean quickTime) {
        this.tracks = tracks;
        headers = new HeaderBoxes(quickTime, tracks.get(0).timescale());
    }

    /** The first track gives the movie its time scale. The tables wait in the folder {@code scratch}. */
    public static void write(List<MovieTrack> tracks, boolean quickTime, Path scratch, OutputStream out)
            throws IOException {
        MovieWriter writer = new MovieWriter(tracks, quickTime);
        try {
            tracks.forEach(track -> writer.indexes.add(new TrackIndex(track, scratch)));
            writer.interleave(writer::place);
            writer.writeFront(out);
            writer.writeData(out);
        } finally {
            for (TrackIndex index : writer.indexes) {
                index.close();
            }
        }
    }

    private void place(int track, Sample sample, boolean startsChunk) throws IOException {
        if (startsChunk) {
            indexes.get(track).startChunk(dataBytes);
        }
        indexes.get(track).add(sample);
        dataBytes += sample.size();
    }

    private void writeFront(OutputStream out) throws IOException {
        BoxBuilder type = headers.fileType();
        boolean wide = type.size() + index(0, false).size() + LONG_HEADER + dataBytes > MAX_32_BITS;
        int header = wide ? LONG_HEADER : LONG_HEADER / 2;
        type.writeTo(out);
        index(type.size() + index(0, wide).size() + header, wide).writeTo(out);
        DataOutputStream numbers = new DataOutputStream(out);
        numbers.writeInt(wide ? 1 : (int) (header + dataBytes));
        numbers.writeBytes("mdat");
        if (wide) {
            numbers.writeLong(header + dataBytes);
        }
    }

    private BoxBuilder index(long dataStart, boolean wide) throws IOException {
        long duration = IntStream.range(0, tracks.size())
                .mapToLong(i -> headers.duration(tracks.get(i), indexes.get(i)))
                .max()
                .orElseThrow();
        BoxBuilder box = new BoxBuilder("moov").add(headers.movie(duration, tracks.size()));
        for (int i = 0; i < tracks.size(); i++) {
            box.add(headers.track(
                    i + 1, tracks.get(i), indexes.get(i), indexes.get(i).toBox(dataStart, wide)));
        }
        return box;
    }

    private void writeData(OutputStream out) throws IOException {
        Copier copier = new Copier(out);
        interleave(copier);
        copier.flush();
    }

    /** Visits all samples in the order of the file. The track that is furthest behind has the next turn. */
    private void interleave(Visitor visitor) throws IOException {
        List<Sample.Cursor> cursors = new ArrayList<>();
        @Nullable Sample[] next = new Sample[tracks.size()];
        for (int track = 0; track < next.length; track++) {
            cursors.add(tracks.get(track).samples().open());
            next[track] = cursors.get(track).next();
        }
        while (true) {
            int track = IntStream.range(0, next.length)
                    .boxed()
                    .min(Comparator.comparingDouble(i -> seconds(i, next[i])))
                    .orElseThrow();
            Sample first = next[track];
            if (first == null) {
                return;
            }
            Sample sample = first;
            long turn = Math.round(TURN_SECONDS * tracks.get(track).timescale());
            boolean starts = true;
            do {
                visitor.visit(track, sample, starts);
                starts = false;
                sample = cursors.get(track).next();
            } while (sample != null && sample.entry() == first.entry() && sample.time() - first.time() < turn);
            next[track] = sample;
        }
    }

    private double seconds(int track, @Nullable Sample sample) {
        Edit edit = tracks.get(track).edit();
        return sample == null
                ? Double.POSITIVE_INFINITY
                : (double) (sample.time() - edit.start() + edit.delay())
                        / tracks.get(track).timescale();
    }

    /** Copies neighbouring samples as one, since those of uncompressed sound have only a few bytes each. */
    private final class Copier implements Visitor {
        private final OutputStream out;
        private final byte[] buffer = new byte[1 << 16];
        private int track;
        private long from;
        private long to;

        Copier(OutputStream out) {
            this.out = out;
        }

        @Override
        public void visit(int sampleTrack, Sample sample, boolean startsChunk) throws IOException {
            if (startsChunk || sample.offset() != to) {
                flush();
                track = sampleTrack;
                from = sample.offset();
            }
            to = sample.offset() + sample.size();
        }

        void flush() throws IOException {
            InputStream in = tracks.get(track).file().range(from, to);
            for (int count = in.read(buffer); count > 0; count = in.read(buffer)) {
                out.write(buffer, 0, count);
            }
        }
    }
}
